/* Stands in for ESP-IDF's I2C master driver (5.2 and later) on the host: a device's blocking calls,
 * played on a simulated part. */
#ifndef STAND_IN_I2C_MASTER_H
#define STAND_IN_I2C_MASTER_H

#include <segdrv/segdrv.h>
#include <stdlib.h>

typedef int esp_err_t;
#define ESP_OK 0
#define ESP_ERR_NO_MEM 0x101
#define ESP_ERR_INVALID_ARG 0x102
#define ESP_ERR_NOT_FOUND 0x105
#define ESP_ERR_TIMEOUT 0x107
#define ESP_ERR_INVALID_RESPONSE 0x108

/* ESP-IDF's default. Define it as your sdkconfig does. */
#ifndef CONFIG_FREERTOS_HZ
#define CONFIG_FREERTOS_HZ 100
#endif

typedef enum { I2C_ADDR_BIT_LEN_7 } i2c_addr_bit_len_t;

typedef struct {
  i2c_addr_bit_len_t dev_addr_length;
  uint16_t device_address; /* Without the read bit. */
  uint32_t scl_speed_hz;
} i2c_device_config_t;

/* The test passes its display as the bus. */
typedef segdrv_display* i2c_master_bus_handle_t;

typedef struct stand_in_device {
  i2c_master_bus_handle_t bus;
  i2c_device_config_t config;
} * i2c_master_dev_handle_t;

static inline esp_err_t i2c_master_bus_add_device(i2c_master_bus_handle_t bus,
                                                  const i2c_device_config_t* config,
                                                  i2c_master_dev_handle_t* device) {
  if (config->scl_speed_hz == 0) return ESP_ERR_INVALID_ARG;
  *device = (i2c_master_dev_handle_t)malloc(sizeof **device);
  if (*device == NULL) return ESP_ERR_NO_MEM;
  (*device)->bus = bus;
  (*device)->config = *config;
  return ESP_OK;
}

static inline esp_err_t i2c_master_bus_rm_device(i2c_master_dev_handle_t device) {
  free(device);
  return ESP_OK;
}

static inline uint64_t stand_in_tick(i2c_master_bus_handle_t bus) {
  return segdrv_time_ns(bus) / (1000000000 / CONFIG_FREERTOS_HZ);
}

/* A timeout is rounded down to whole ticks, of which the first may come at once. -1 is none. */
static inline bool stand_in_is_late(i2c_master_bus_handle_t bus, uint64_t start, int timeout_ms) {
  return timeout_ms >= 0 &&
         stand_in_tick(bus) - start >= (uint64_t)timeout_ms * CONFIG_FREERTOS_HZ / 1000;
}

static inline esp_err_t stand_in_write(i2c_master_bus_handle_t bus, uint16_t address, uint32_t hz,
                                       const uint8_t* data, size_t size, int timeout_ms) {
  enum { FIFO_BYTES = 32 }; /* The driver waits anew for each filling. */
  if (address > 0x7f || !segdrv_is_i2c(bus)) {
    segdrv_i2c_write(bus, 0xff, NULL, 0); /* It is refused, and segdrv_error() then says why. */
    return ESP_ERR_INVALID_ARG;
  }
  segdrv_set_speed(bus, hz);
  segdrv_status status = segdrv_begin(bus);
  uint64_t start = stand_in_tick(bus);
  bool late = stand_in_is_late(bus, start, timeout_ms);
  for (size_t i = 0; i <= size && status == SEGDRV_OK && !late; ++i) {
    if (i % FIFO_BYTES == 0) start = stand_in_tick(bus);
    status = segdrv_send(bus, (uint8_t)(i == 0 ? address << 1 : data[i - 1]));
    late = stand_in_is_late(bus, start, timeout_ms);
  }
  segdrv_end(bus);
  if (late) {
    segdrv_warn(bus, "i2c-timeout",
                "A transfer outlasted the timeout given to ESP-IDF, which counts whole FreeRTOS "
                "ticks; allow two ticks more than its bytes take");
    return ESP_ERR_TIMEOUT;
  }
  if (status == SEGDRV_NACK) return ESP_ERR_INVALID_RESPONSE;
  return status == SEGDRV_OK ? ESP_OK : ESP_ERR_INVALID_ARG;
}

static inline esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address,
                                         int timeout_ms) {
  const esp_err_t error = stand_in_write(bus, address, 100000, NULL, 0, timeout_ms);
  return error == ESP_ERR_INVALID_RESPONSE ? ESP_ERR_NOT_FOUND : error;
}

/* Some releases give ESP_ERR_INVALID_STATE for a NACK and for a timeout, so a driver should compare
 * only with ESP_OK. */
static inline esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t* data,
                                            size_t size, int timeout_ms) {
  if (data == NULL || size == 0) return ESP_ERR_INVALID_ARG;
  return stand_in_write(device->bus, device->config.device_address, device->config.scl_speed_hz,
                        data, size, timeout_ms);
}

#endif
