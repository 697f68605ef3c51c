/* Tests counter.c, unchanged, with the display missing and then present, and short timeouts. */
#include "counter.h"

#include <stdio.h>
#include <stdlib.h>

static segdrv_display* lcd;

static void check(bool passed, const char* what) {
  if (passed) return;
  fprintf(stderr, "failed: %s\n%s%s\n", what, segdrv_log(lcd), segdrv_error(lcd));
  exit(EXIT_FAILURE);
}
#define CHECK(condition) check(condition, #condition)

int main(void) {
  lcd = segdrv_create("bu9796afs");
  segdrv_set_glass(lcd, "gdc04212");
  static i2c_master_dev_handle_t device;

  segdrv_refuse_byte(lcd, 0, 1);
  CHECK(counter_add(lcd, &device) == ESP_ERR_NOT_FOUND);

  CHECK(counter_add(lcd, &device) == ESP_OK && counter_start(device) == ESP_OK);
  CHECK(counter_show(device, 1234) == ESP_OK && segdrv_expect_text(lcd, "1234"));
  CHECK(counter_show(device, 56) == ESP_OK && segdrv_expect_text(lcd, "0056"));
  CHECK(segdrv_warning_count(lcd) == 0 && segdrv_ok(lcd));

  /* 9 ms are no whole tick, and 10 ms end at the very next one. */
  const uint8_t zeros[31] = {0};
  CHECK(i2c_master_transmit(device, zeros, 5, 9) == ESP_ERR_TIMEOUT);
  CHECK(segdrv_expect_text(lcd, "0056") && segdrv_warning_count(lcd) > 0);
  segdrv_wait_ns(lcd, 19900000 - segdrv_time_ns(lcd) % 10000000);
  CHECK(i2c_master_transmit(device, zeros, sizeof zeros, 10) == ESP_ERR_TIMEOUT);
  CHECK(i2c_master_transmit(device, zeros, sizeof zeros, 10) == ESP_OK);
  CHECK(i2c_master_transmit(device, zeros, sizeof zeros, -1) == ESP_OK);

  i2c_master_bus_rm_device(device);
  segdrv_destroy(lcd);
  return EXIT_SUCCESS;
}
