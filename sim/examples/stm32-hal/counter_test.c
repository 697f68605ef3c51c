/* Tests counter.c, unchanged, with its second try and its timeout. */
#include "counter.h"

#include <stdio.h>
#include <stdlib.h>

segdrv_display* simulated_lcd;

static void check(bool passed, const char* what) {
  if (passed) return;
  fprintf(stderr, "failed: %s\n%s%s\n", what, segdrv_log(simulated_lcd),
          segdrv_error(simulated_lcd));
  exit(EXIT_FAILURE);
}
#define CHECK(condition) check(condition, #condition)

int main(void) {
  segdrv_display* lcd = simulated_lcd = segdrv_create("bu9796afs");
  segdrv_set_glass(lcd, "gdc04212");
  I2C_HandleTypeDef i2c = {.Init.ClockSpeed = 400000};

  CHECK(counter_start(&i2c) == HAL_OK);
  CHECK(counter_show(&i2c, 1234) == HAL_OK && segdrv_expect_text(lcd, "1234"));

  /* Byte 0 is the address and byte 1 is ADSET, so byte 4 is the third digit. */
  segdrv_refuse_byte(lcd, 4, 1);
  CHECK(counter_show(&i2c, 5678) == HAL_OK && segdrv_expect_text(lcd, "5678"));
  segdrv_refuse_byte(lcd, 4, 2);
  CHECK(counter_show(&i2c, 9012) == HAL_ERROR && segdrv_expect_text(lcd, "9078"));

  CHECK(segdrv_warning_count(lcd) == 0 && segdrv_ok(lcd));

  /* At 4 kHz the frame takes 13.5 ms, and the driver allows 10. The retry finds the bus busy. */
  i2c.Init.ClockSpeed = 4000;
  CHECK(counter_show(&i2c, 3456) == HAL_BUSY && segdrv_expect_text(lcd, "3458"));
  CHECK(i2c.ErrorCode == HAL_I2C_ERROR_TIMEOUT && segdrv_warning_count(lcd) > 0);

  segdrv_destroy(lcd);
  return EXIT_SUCCESS;
}
