/* An Uno in simavr, with a BU9796AFS and a GDC04212 glass on its I2C bus.
 *
 *     uno FIRMWARE.elf MS TEXT [MS TEXT]...
 *
 * Passes if the glass shows each TEXT when the firmware has run for MS milliseconds. */
#include <avr_twi.h>
#include <segdrv/segdrv.h>
#include <sim_avr.h>
#include <sim_elf.h>
#include <stdio.h>
#include <stdlib.h>

enum { CYCLES_PER_US = 16, TWBR = 0xb8 };

static avr_t* avr;
static segdrv_display* lcd;

/* Lets the time pass for the display that has passed for the processor. */
static void catch_up(void) {
  static uint64_t passed_us;
  const uint64_t now_us = avr->cycle / CYCLES_PER_US;
  segdrv_wait_us(lcd, now_us - passed_us);
  passed_us = now_us;
}

static void answer(uint8_t condition, uint8_t address, uint8_t data) {
  avr_raise_irq(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_INPUT),
                avr_twi_irq_msg(condition, address, data));
}

/* simavr's I2C controller deals in whole bytes. The library puts them on the part's pins. */
static void on_twi(avr_irq_t* irq, uint32_t value, void* unused) {
  (void)irq, (void)unused;
  const avr_twi_msg_t twi = ((avr_twi_msg_irq_t){.u.v = value}).u.twi;
  catch_up();
  if (twi.msg & TWI_COND_START) {
    segdrv_set_speed(lcd, (double)avr->frequency / (16 + 2 * avr->data[TWBR]));
    segdrv_begin(lcd);
    answer(TWI_COND_ACK, twi.addr, segdrv_send(lcd, twi.addr) == SEGDRV_OK);
  } else if (twi.msg & TWI_COND_WRITE) {
    answer(TWI_COND_ACK, twi.addr, segdrv_send(lcd, twi.data) == SEGDRV_OK);
  } else if (twi.msg & TWI_COND_READ) {
    uint8_t byte = 0;
    segdrv_receive(lcd, &byte, twi.msg & TWI_COND_ACK);
    answer(TWI_COND_READ, twi.addr, byte);
  } else if (twi.msg & TWI_COND_STOP) {
    segdrv_end(lcd);
  }
}

static bool shows_at(uint64_t ms, const char* text) {
  while (avr->cycle < ms * 1000 * CYCLES_PER_US) {
    const int state = avr_run(avr);
    if (state == cpu_Done || state == cpu_Crashed) {
      puts("The firmware stopped");
      return false;
    }
  }
  catch_up();
  return segdrv_expect_text(lcd, text);
}

int main(int argc, char** argv) {
  static elf_firmware_t firmware;
  if (argc < 4 || argc % 2 != 0 || elf_read_firmware(argv[1], &firmware) != 0) {
    fputs("usage: uno FIRMWARE.elf MS TEXT [MS TEXT]...\n", stderr);
    return 2;
  }
  firmware.frequency = CYCLES_PER_US * 1000000;
  avr = avr_make_mcu_by_name("atmega328p");
  avr_init(avr);
  avr_load_firmware(avr, &firmware);
  avr_irq_register_notify(avr_io_getirq(avr, AVR_IOCTL_TWI_GETIRQ(0), TWI_IRQ_OUTPUT), on_twi,
                          NULL);

  lcd = segdrv_create("bu9796afs");
  segdrv_set_glass(lcd, "gdc04212");
  bool passed = segdrv_in_lockstep(lcd);
  for (int i = 2; passed && i < argc; i += 2) {
    passed = shows_at(strtoull(argv[i], NULL, 10), argv[i + 1]);
  }
  const int warnings = segdrv_warning_count(lcd);
  segdrv_warning warning;
  for (int i = 0; i < warnings; ++i) {
    if (segdrv_get_warning(lcd, i, &warning) == SEGDRV_OK) puts(warning.message);
  }
  passed = passed && warnings == 0 && segdrv_ok(lcd);
  printf("%s %s\n", passed ? "Passed" : "Failed", segdrv_error(lcd));
  segdrv_destroy(lcd);
  return passed ? EXIT_SUCCESS : EXIT_FAILURE;
}
