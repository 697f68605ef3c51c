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
} I2C_HandleTypeDef;

#define HAL_MAX_DELAY 0xffffffffU
#define I2C_MEMADD_SIZE_8BIT 0x01U
#define I2C_MEMADD_SIZE_16BIT 0x10U

/* The test defines this. */
extern segdrv_display* simulated_lcd;

/* The HAL takes the address already shifted left, and sets the read bit itself. */
static inline HAL_StatusTypeDef stand_in_write(I2C_HandleTypeDef* i2c, uint16_t address,
                                               const uint8_t* prefix, size_t prefix_size,
                                               const uint8_t* data, size_t size) {
  segdrv_set_speed(simulated_lcd, i2c->Init.ClockSpeed);
  segdrv_begin(simulated_lcd);
  segdrv_status status = segdrv_send(simulated_lcd, (uint8_t)(address & 0xfe));
  for (size_t i = 0; status == SEGDRV_OK && i < prefix_size + size; ++i) {
    status = segdrv_send(simulated_lcd, i < prefix_size ? prefix[i] : data[i - prefix_size]);
  }
  segdrv_end(simulated_lcd);
  return status == SEGDRV_OK ? HAL_OK : HAL_ERROR;
}

static inline HAL_StatusTypeDef HAL_I2C_Master_Transmit(I2C_HandleTypeDef* i2c, uint16_t address,
                                                        uint8_t* data, uint16_t size,
                                                        uint32_t timeout_ms) {
  (void)timeout_ms;
  return stand_in_write(i2c, address, NULL, 0, data, size);
}

static inline HAL_StatusTypeDef HAL_I2C_Mem_Write(I2C_HandleTypeDef* i2c, uint16_t address,
                                                  uint16_t memory, uint16_t memory_size,
                                                  uint8_t* data, uint16_t size,
                                                  uint32_t timeout_ms) {
  (void)timeout_ms;
  const uint8_t prefix[] = {(uint8_t)(memory >> 8), (uint8_t)memory};
  const size_t skipped = memory_size == I2C_MEMADD_SIZE_8BIT ? 1 : 0;
  return stand_in_write(i2c, address, prefix + skipped, 2 - skipped, data, size);
}

static inline HAL_StatusTypeDef HAL_I2C_IsDeviceReady(I2C_HandleTypeDef* i2c, uint16_t address,
                                                      uint32_t trials, uint32_t timeout_ms) {
  do {
    if (HAL_I2C_Master_Transmit(i2c, address, NULL, 0, timeout_ms) == HAL_OK) return HAL_OK;
  } while (trials-- > 1);
  return HAL_ERROR;
}

static inline void HAL_Delay(uint32_t ms) { segdrv_wait_ms(simulated_lcd, ms); }

#endif
