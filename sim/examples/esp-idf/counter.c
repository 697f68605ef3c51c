#include "counter.h"

enum { ADDRESS = 0x3e, RAM_START = 0x00, TIMEOUT_MS = 50 };

esp_err_t counter_add(i2c_master_bus_handle_t bus, i2c_master_dev_handle_t* device) {
  const i2c_device_config_t config = {
      .dev_addr_length = I2C_ADDR_BIT_LEN_7, .device_address = ADDRESS, .scl_speed_hz = 400000};
  const esp_err_t error = i2c_master_probe(bus, ADDRESS, TIMEOUT_MS);
  return error != ESP_OK ? error : i2c_master_bus_add_device(bus, &config, device);
}

esp_err_t counter_start(i2c_master_dev_handle_t device) {
  const uint8_t reset_and_blank[] = {0xea, RAM_START, 0, 0, 0, 0};
  const uint8_t display_on = 0x48;
  const esp_err_t error =
      i2c_master_transmit(device, reset_and_blank, sizeof reset_and_blank, TIMEOUT_MS);
  return error != ESP_OK ? error : i2c_master_transmit(device, &display_on, 1, TIMEOUT_MS);
}

esp_err_t counter_show(i2c_master_dev_handle_t device, unsigned count) {
  static const uint8_t digits[] = {0xaf, 0x06, 0x6d, 0x4f, 0xc6, 0xcb, 0xeb, 0x0e, 0xef, 0xcf};
  uint8_t frame[5] = {RAM_START};
  for (int place = 4; place > 0; --place, count /= 10) frame[place] = digits[count % 10];
  return i2c_master_transmit(device, frame, sizeof frame, TIMEOUT_MS);
}
