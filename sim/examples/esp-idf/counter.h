/* A driver on ESP-IDF: four digits on a GDC04212 glass behind a BU9796A. */
#ifndef COUNTER_H
#define COUNTER_H

#include "driver/i2c_master.h"

esp_err_t counter_add(i2c_master_bus_handle_t bus, i2c_master_dev_handle_t* device);
esp_err_t counter_start(i2c_master_dev_handle_t device);
esp_err_t counter_show(i2c_master_dev_handle_t device, unsigned count);

#endif
