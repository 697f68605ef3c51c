/* A simulated segment-LCD driver and its glass, for testing firmware.
 *
 *     segdrv_display* lcd = segdrv_create("bu9796afs");
 *     segdrv_set_glass(lcd, "gdc04212");
 *     segdrv_i2c_write(lcd, SEGDRV_I2C_ADDRESS, bytes, sizeof bytes);
 *     bool passed = segdrv_expect_text(lcd, "12:34");
 *     segdrv_destroy(lcd);
 *
 * Errors. A call that fails returns a status, false, 0 or "", and segdrv_error() says why. A null
 * pointer is an error like any other. Drivers often ignore statuses, so end a test with
 * segdrv_ok().
 *
 * Strings. None is ever null. Each belongs to its display, and lasts until the function that
 * returned it is called on that display again.
 *
 * Threads. Displays share nothing. Each may be used by one thread at a time. */
#ifndef SEGDRV_SEGDRV_H
#define SEGDRV_SEGDRV_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
extern "C" {
#endif

/** The 7-bit address of every I2C part. Its address bytes are 7Ch and 7Dh. */
#define SEGDRV_I2C_ADDRESS 0x3e

typedef struct segdrv_display segdrv_display;

typedef enum segdrv_status {
  SEGDRV_OK = 0,
  SEGDRV_NACK = 1,    /**< No acknowledge. That is an answer, and does not count as a failure. */
  SEGDRV_ERROR = 2,   /**< A wrong argument, a file that cannot be read or written, or no memory. */
  SEGDRV_MISMATCH = 3 /**< The RTL and the model disagreed. Only the reports work after that. */
} segdrv_status;

typedef enum segdrv_pin {
  SEGDRV_SCL = 0,
  SEGDRV_SDA = 1, /**< Open drain: high lets go of the line. */
  SEGDRV_SD = SEGDRV_SDA,
  SEGDRV_CSB = 2,
  SEGDRV_OSCIN = 3,
  SEGDRV_INHB = 4,
  /* The HT1621 family's. */
  SEGDRV_WR = SEGDRV_SCL,
  SEGDRV_DATA = SEGDRV_SDA, /**< Set it high before a read. */
  SEGDRV_CS = SEGDRV_CSB,
  SEGDRV_OSCI = SEGDRV_OSCIN,
  SEGDRV_RD = 5,
  SEGDRV_IRQ = 6 /**< An output, read as with a pull-up. */
} segdrv_pin;

/** What the commands have set, in the words of the JSON report. What a part lacks is "" or 0, and
 * segdrv_state() has the rest. */
typedef struct segdrv_settings {
  bool display_on;
  const char* bias;      /**< "1/3", "1/2" or "static" */
  const char* duty;      /**< "1/4", "1/3" or "static" */
  const char* inversion; /**< "line" or "frame" */
  int frame_divider;     /**< The datasheet's number. */
  const char* power;     /**< "save1", "save2", "normal" or "high" */
  double blink_period_s; /**< 0 when not blinking. */
  bool all_on;
  bool all_off;
  bool external_clock;
  int leds;    /**< LED1 in bit 0. */
  int address; /**< Where the next nibble goes. */
} segdrv_settings;

typedef enum segdrv_oscillator {
  SEGDRV_SLOW = -1,
  SEGDRV_TYPICAL = 0,
  SEGDRV_FAST = 1
} segdrv_oscillator;

/** An estimate from the datasheet, averaged over the run so far, without the glass's load. */
typedef struct segdrv_current {
  double typical_ua;
  double max_ua;
  double lowest_mode_ua; /**< What typical_ua would be in power mode save1. */
} segdrv_current;

/** RMS volts on the faintest lit pixel and on the strongest dark one; 0 without such a pixel. */
typedef struct segdrv_volts {
  double lit_v;
  double dark_v;
} segdrv_volts;

/** Something that the datasheet forbids or advises against. */
typedef struct segdrv_warning {
  const char* code;    /**< Such as "no-reset". */
  const char* message; /**< What happened, and what to change. */
  uint64_t time_ns;    /**< Of the first occurrence. */
  uint64_t count;
} segdrv_warning;

/** From a START to its STOP, or one CSB-low window, whichever target it was for. */
typedef struct segdrv_transfer {
  uint64_t time_ns;    /**< Of its start. */
  const uint8_t* sent; /**< The whole bytes from the host, with the I2C address bytes. */
  size_t sent_count;
  const char* acks;        /**< 'A' or 'N' for each byte sent; "" on 3-wire. */
  const uint8_t* received; /**< Bytes, or the nibbles read on RD. */
  size_t received_count;
  const char* meaning; /**< What the part made of it, in words. */
} segdrv_transfer;

/** Another device on the I2C bus. Each callback gets `context`, and may be null: the target then
 * acknowledges, or sends FFh. Of this display's functions, a callback may call segdrv_time_ns(). */
typedef struct segdrv_i2c_target {
  void* context;
  /** Its address has come, after a START or a repeated START. Returns whether to acknowledge. */
  bool (*start)(void* context, bool read);
  /** Returns whether to acknowledge. After a NACK it hears no more of that message. */
  bool (*write)(void* context, uint8_t byte);
  uint8_t (*read)(void* context);
  /** The STOP of a transfer in which it acknowledged its address. */
  void (*stop)(void* context);
} segdrv_i2c_target;

/* ---- Life and errors ---- */

const char* segdrv_version(void);

/** The part, once its wait after power-on is over. Case and ordering suffixes are ignored. Null on
 * failure. */
segdrv_display* segdrv_create(const char* part);
void segdrv_destroy(segdrv_display* display);

/** Whether no call on this display has failed. */
bool segdrv_ok(const segdrv_display* display);
/** The last failure, or "". For a null display, why this thread's last segdrv_create() failed. */
const char* segdrv_error(const segdrv_display* display);

/** Whether the RTL runs beside the model, as it does with a lockstep library. */
bool segdrv_in_lockstep(const segdrv_display* display);
/** False for a 3-wire part. */
bool segdrv_is_i2c(const segdrv_display* display);

/* ---- The board: before any traffic, pin or wait ---- */

/** A built-in glass, or the path of a glass file. Text and icons need one. */
segdrv_status segdrv_set_glass(segdrv_display* display, const char* name_or_path);
/** The volts on those pins, for the warnings and segdrv_get_volts(). Those that leave the part
 * or the glass less than 1 V are refused. */
segdrv_status segdrv_set_supply(segdrv_display* display, double vdd, double vlcd);
/** Runs the internal oscillator at one of the datasheet's limits. Frames and blinking follow it. */
segdrv_status segdrv_set_oscillator(segdrv_display* display, segdrv_oscillator rate);
/** RAM is random after each power-on, as on silicon. The same seed gives the same RAM. */
segdrv_status segdrv_set_power_up(segdrv_display* display, uint64_t seed);

/* ---- Transfers. Each takes the time that it would on the wires ---- */

/** The bus clock. It starts at the part's top rated speed. */
segdrv_status segdrv_set_speed(segdrv_display* display, double hz);
/** 0, as at first, or 3. */
segdrv_status segdrv_set_spi_mode(segdrv_display* display, int mode);

/** START, the 7-bit address, the bytes, STOP. A NACK ends the transfer. No bytes make a probe. */
segdrv_status segdrv_i2c_write(segdrv_display* display, uint8_t address, const uint8_t* bytes,
                               size_t count);
/** Reads at least one byte. After a NACK `buffer` is unchanged. */
segdrv_status segdrv_i2c_read(segdrv_display* display, uint8_t address, uint8_t* buffer,
                              size_t size);
/** A write, a repeated START and a read. */
segdrv_status segdrv_i2c_write_read(segdrv_display* display, uint8_t address, const uint8_t* bytes,
                                    size_t count, uint8_t* buffer, size_t size);
/** 3-wire: the bytes in one CSB-low window. If the driver already holds CSB low, it stays low. */
segdrv_status segdrv_spi_write(segdrv_display* display, const uint8_t* bytes, size_t count);

/* ---- A transfer byte by byte, on either bus ---- */

/** START or repeated START; on 3-wire, CSB falls. */
segdrv_status segdrv_begin(segdrv_display* display);
/** An I2C address goes as its whole byte, 7Ch or 7Dh. 3-wire has no NACK. */
segdrv_status segdrv_send(segdrv_display* display, uint8_t byte);
/** 3-wire only: the low `count` bits, from 1 to 32, the highest first. */
segdrv_status segdrv_send_bits(segdrv_display* display, uint32_t bits, int count);
/** Four pulses of RD. The first bit that is read has the value 8. */
segdrv_status segdrv_receive_nibble(segdrv_display* display, uint8_t* nibble);
/** I2C only. Acknowledge every byte but the last. */
segdrv_status segdrv_receive(segdrv_display* display, uint8_t* byte, bool acknowledge);
/** STOP; on 3-wire, CSB rises. */
segdrv_status segdrv_end(segdrv_display* display);

/* ---- Other targets, and faults. I2C only ---- */

/** Puts a copy of `target` on the part's bus, at a 7-bit address. Single pins reach it too. */
segdrv_status segdrv_add_i2c_target(segdrv_display* display, uint8_t address,
                                    const segdrv_i2c_target* target);
/** The part refuses byte `index` in each of the next `times` messages to it that have such a byte.
 * A message begins at a START or a repeated START, and its byte 0 is the address.
 *
 * The part has then received, and acted on, the bytes before that one. It receives no bit of the
 * refused byte or of the rest of the message, all of which get a NACK. It sees the STOP or START
 * that follows. A new call replaces the last, so 0 times cancels it. It is an error to pull SCL low
 * with segdrv_set_pin() while a refusal is due, because only whole bytes can be refused. */
segdrv_status segdrv_refuse_byte(segdrv_display* display, size_t index, unsigned times);

/* ---- Single pins. OSCIN starts low, and the others high ---- */

/** Sets the pin, then lets the pin time pass. */
segdrv_status segdrv_set_pin(segdrv_display* display, segdrv_pin pin, bool high);
/** The level on the wire, so SDA is low while the part pulls it. Takes no time. */
bool segdrv_get_pin(segdrv_display* display, segdrv_pin pin);
/** As the datasheet spells it; "" for a pin that the part lacks. */
const char* segdrv_pin_name(segdrv_display* display, segdrv_pin pin);
/** How long segdrv_set_pin() takes. The first value is 2000 ns, or more for a slow part, and keeps
 * a driver without delays within every datasheet limit. Give your processor's figure to have the
 * driver's own timing checked. */
segdrv_status segdrv_set_pin_time(segdrv_display* display, uint64_t ns);
/** A square wave on OSCIN; 0 stops it. */
segdrv_status segdrv_set_oscin(segdrv_display* display, double hz);

/** Cuts the supply, or brings it back. This takes no time, so wait after each. */
segdrv_status segdrv_set_power(segdrv_display* display, bool on);

/* ---- Simulated time, up to 24 hours ---- */

segdrv_status segdrv_wait_ns(segdrv_display* display, uint64_t ns);
segdrv_status segdrv_wait_us(segdrv_display* display, uint64_t us);
segdrv_status segdrv_wait_ms(segdrv_display* display, uint64_t ms);
/** Since power-on. */
uint64_t segdrv_time_ns(const segdrv_display* display);

/* ---- Inside the part. These take no time ---- */

/** A hex digit for each address from 00h; 8 is COM0. */
const char* segdrv_ram(segdrv_display* display);
segdrv_status segdrv_get_settings(segdrv_display* display, segdrv_settings* settings);
/** A field of the JSON report's `state`, as `expect state` spells it: "true" for "tone_on". */
const char* segdrv_state(segdrv_display* display, const char* field);
segdrv_status segdrv_get_current(segdrv_display* display, segdrv_current* current);
/** How the part and the glass file were taken, a line for each; "" if there is nothing to say. */
const char* segdrv_notes(segdrv_display* display);

/** The warnings if the run ended now, in order of time; -1 on failure. Asking changes nothing. */
int segdrv_warning_count(segdrv_display* display);
segdrv_status segdrv_get_warning(segdrv_display* display, int index, segdrv_warning* warning);
/** Adds a finding of the test's own to the warnings and the HTML report. */
segdrv_status segdrv_warn(segdrv_display* display, const char* code, const char* message);
/** Why the host's signals miss the part, which the part cannot know. Until it is set to "", it is
 * the reason for a dark glass and the message of `never-addressed`. */
segdrv_status segdrv_set_wiring_fault(segdrv_display* display, const char* explanation);

/* ---- The log of transfers. It keeps the last 20,000, or fewer if they are very long ---- */

/** How many have ended since the display was made, kept or not. */
size_t segdrv_transfer_count(segdrv_display* display);
/** Counted from 0. Its pointers last until this function is called on that display again. */
segdrv_status segdrv_get_transfer(segdrv_display* display, size_t index, segdrv_transfer* transfer);
/** A line for each, with its time and meaning. */
const char* segdrv_log(segdrv_display* display);

/* ---- The glass, measured from the COM and SEG pins ----
 *
 * The first of these calls after any traffic, pin or wait lets time pass until two whole frames
 * with the present settings have been measured. Further ones see that same picture. */

/** Blank digits at the ends of a row are dropped, and rows are joined by a space. */
const char* segdrv_text(segdrv_display* display);
/** Compares by shape, so "HELO" equals "HEL0". */
bool segdrv_shows(segdrv_display* display, const char* text);
/** As the two above, but blank digits count, so "12  " differs from "  12". */
const char* segdrv_digits(segdrv_display* display);
bool segdrv_shows_digits(segdrv_display* display, const char* text);
/** As segdrv_shows() and segdrv_shows_digits(), but a failure is explained on standard error: what
 * was expected and found, the slip in the driver if one fits, the drawing and the warnings. */
bool segdrv_expect_text(segdrv_display* display, const char* text);
bool segdrv_expect_digits(segdrv_display* display, const char* text);
/** Whether the icon is lit. A name that the glass lacks is an error. */
bool segdrv_icon(segdrv_display* display, const char* name);
/** The names of the lit icons, sorted and joined by ", ". */
const char* segdrv_icons(segdrv_display* display);
/** Whether the pixel between those two pins is lit. */
bool segdrv_pixel(segdrv_display* display, int com, int seg);
/** Every pixel, in the form of segdrv_ram(). */
const char* segdrv_lit(segdrv_display* display);
segdrv_status segdrv_get_volts(segdrv_display* display, segdrv_volts* volts);
/** UTF-8 lines for a terminal or a log. */
const char* segdrv_drawing(segdrv_display* display);
/** One line on why nothing is lit; "" when something is. */
const char* segdrv_why_dark(segdrv_display* display);

/** A picture of the glass, and a page with the run, or the latest part of a long one. A file
 * appears whole or not at all. */
segdrv_status segdrv_write_svg(segdrv_display* display, const char* path);
segdrv_status segdrv_write_html(segdrv_display* display, const char* path);

#ifdef __cplusplus
}
#endif

#endif
