/* Tests clock.c, unchanged, by what the glass shows. */
#include "clock.h"

#include <segdrv/segdrv.h>
#include <stdio.h>
#include <stdlib.h>

static segdrv_display* lcd;

bool board_i2c_write(uint8_t address, const uint8_t* bytes, size_t count) {
  return segdrv_i2c_write(lcd, address, bytes, count) == SEGDRV_OK;
}

static void check(bool passed, const char* what) {
  if (passed) return;
  fprintf(stderr, "failed: %s\n%s\nSee clock.html\n", what, segdrv_error(lcd));
  segdrv_write_html(lcd, "clock.html");
  exit(EXIT_FAILURE);
}
#define CHECK(condition) check(condition, #condition)

int main(void) {
  lcd = segdrv_create("bu9796afs");
  segdrv_set_glass(lcd, "gdc04212");

  CHECK(clock_start());
  CHECK(segdrv_expect_text(lcd, ""));
  CHECK(clock_show(12, 34) && segdrv_expect_text(lcd, "12:34"));
  CHECK(clock_show(7, 56) && segdrv_expect_text(lcd, "07:56"));
  CHECK(clock_show(18, 9) && segdrv_expect_text(lcd, "18:09"));
  CHECK(segdrv_warning_count(lcd) == 0);
  CHECK(segdrv_ok(lcd));

  printf("%sPassed on %s\n", segdrv_drawing(lcd),
         segdrv_in_lockstep(lcd) ? "the RTL and the golden model" : "the golden model");
  segdrv_destroy(lcd);
  return EXIT_SUCCESS;
}
