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
#define ESP_ERR_INVALID_RESPONSE 0x108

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

static inline esp_err_t stand_in_result(segdrv_status status, esp_err_t after_nack) {
  return status == SEGDRV_OK ? ESP_OK : status == SEGDRV_NACK ? after_nack : ESP_ERR_INVALID_ARG;
}

static inline esp_err_t i2c_master_probe(i2c_master_bus_handle_t bus, uint16_t address,
                                         int timeout_ms) {
  (void)timeout_ms;
  return stand_in_result(segdrv_i2c_write(bus, (uint8_t)address, NULL, 0), ESP_ERR_NOT_FOUND);
}

/* Some releases give another code for a NACK, so a driver should compare only with ESP_OK. */
static inline esp_err_t i2c_master_transmit(i2c_master_dev_handle_t device, const uint8_t* data,
                                            size_t size, int timeout_ms) {
  (void)timeout_ms;
  if (size == 0) return ESP_ERR_INVALID_ARG;
  segdrv_set_speed(device->bus, device->config.scl_speed_hz);
  const uint8_t address = (uint8_t)device->config.device_address;
  return stand_in_result(segdrv_i2c_write(device->bus, address, data, size),
                         ESP_ERR_INVALID_RESPONSE);
}

#endif
