/* Stands in for ST's HAL on the host: its blocking I2C writes and its delay, played on a simulated
 * part. Name the file after the header that your driver includes. */
#ifndef STAND_IN_STM32_HAL_H
#define STAND_IN_STM32_HAL_H

#include <segdrv/segdrv.h>

typedef enum { HAL_OK, HAL_ERROR, HAL_BUSY, HAL_TIMEOUT } HAL_StatusTypeDef;

typedef struct {
  struct {
    uint32_t ClockSpeed;
  } Init;
  uint32_t ErrorCode;
} I2C_HandleTypeDef;

#define HAL_MAX_DELAY 0xffffffffU
#define HAL_I2C_ERROR_NONE 0x00U
#define HAL_I2C_ERROR_AF 0x04U
#define HAL_I2C_ERROR_TIMEOUT 0x20U
#define I2C_MEMADD_SIZE_8BIT 0x01U
#define I2C_MEMADD_SIZE_16BIT 0x10U

/* The test defines this. */
extern segdrv_display* simulated_lcd;

static inline uint32_t HAL_GetTick(void) {
  return (uint32_t)(segdrv_time_ns(simulated_lcd) / 1000000);
}

/* It ends on a tick, and so lasts up to 1 ms longer. */
static inline void HAL_Delay(uint32_t ms) {
  segdrv_wait_ns(simulated_lcd, (ms + 1ULL) * 1000000 - segdrv_time_ns(simulated_lcd) % 1000000);
}

/* A timeout is for the whole call, and counts ticks. One of 0 runs out at once. */
static inline bool stand_in_is_late(uint32_t start, uint32_t timeout_ms) {
  return timeout_ms == 0 || HAL_GetTick() - start > timeout_ms;
}

/* The HAL takes the address already shifted left, and sets the read bit itself. */
static inline HAL_StatusTypeDef stand_in_write(I2C_HandleTypeDef* i2c, uint16_t address,
                                               const uint8_t* prefix, size_t prefix_size,
                                               const uint8_t* data, size_t size,
                                               uint32_t timeout_ms) {
  if (!segdrv_get_pin(simulated_lcd, SEGDRV_SCL) || !segdrv_get_pin(simulated_lcd, SEGDRV_SDA)) {
    HAL_Delay(25); /* The HAL's own limit on a busy bus. */
    i2c->ErrorCode = HAL_I2C_ERROR_TIMEOUT;
    return HAL_BUSY;
  }
  const uint32_t start = HAL_GetTick();
  segdrv_set_speed(simulated_lcd, i2c->Init.ClockSpeed);
  segdrv_status status = segdrv_begin(simulated_lcd);
  for (size_t i = 0; i <= prefix_size + size; ++i) {
    if (status != SEGDRV_OK || stand_in_is_late(start, timeout_ms)) break;
    status = segdrv_send(simulated_lcd, i == 0             ? (uint8_t)(address & 0xfe)
                                        : i <= prefix_size ? prefix[i - 1]
                                                           : data[i - 1 - prefix_size]);
  }
  if (stand_in_is_late(start, timeout_ms)) {
    /* The F4's HAL then sends no STOP, so the bus stays busy. */
    segdrv_warn(simulated_lcd, "i2c-timeout",
                "A transfer outlasted the timeout given to the HAL, which left it without a STOP; "
                "allow time for all of its bytes");
    i2c->ErrorCode = HAL_I2C_ERROR_TIMEOUT;
    return HAL_ERROR;
  }
  segdrv_end(simulated_lcd);
  i2c->ErrorCode = status == SEGDRV_OK ? HAL_I2C_ERROR_NONE : HAL_I2C_ERROR_AF;
  return status == SEGDRV_OK ? HAL_OK : HAL_ERROR;
}

static inline HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef* i2c, uint16_t address,
                                                        uint8_t* data, uint16_t size,
                                                        uint32_t timeout_ms) {
  return stand_in_write(i2c, address, NULL, 0, data, size, timeout_ms);
}

static inline HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef* i2c, uint16_t address,
                                                  uint16_t memory, uint16_t memory_size,
                                                  uint8_t* data, uint16_t size,
                                                  uint32_t timeout_ms) {
  const uint8_t prefix[] = {(uint8_t)(memory >> 8), (uint8_t)memory};
  const size_t skipped = memory_size == I2C_MEMADD_SIZE_8BIT ? 1 : 0;
  return stand_in_write(i2c, address, prefix + skipped, 2 - skipped, data, size, timeout_ms);
}

static inline HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef* i2c, uint16_t address,
                                                      uint32_t trials, uint32_t timeout_ms) {
  do {
    const HAL_StatusTypeDef status = HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout_ms);
    if (status != HAL_ERROR) return status;
    if (i2c->ErrorCode == HAL_I2C_ERROR_TIMEOUT) return HAL_TIMEOUT;
  } while (trials-- > 1);
  return HAL_ERROR;
}

#endif
