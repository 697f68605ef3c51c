// on_layer SKETCH PART RECORD: runs a sketch on our layer. The linker sends the layer's calls of
// the display through the functions here, which note them.
#include <iostream>
#include <segdrv/arduino.hpp>

#include "record.hpp"

using segdrv::Display;
using Setup = void (*)();
Setup find_sketch(const std::string& name);

namespace {

Record record;
double i2c_hz;

}  // namespace

#define WRAP(Result, member, ...)                                   \
  extern "C" Result __real__ZN6segdrv7Display##member(__VA_ARGS__); \
  extern "C" Result __wrap__ZN6segdrv7Display##member(__VA_ARGS__)
#define REAL(member) __real__ZN6segdrv7Display##member

WRAP(void, 9set_speedEd, Display* lcd, double hz) { REAL(9set_speedEd)(lcd, i2c_hz = hz); }

WRAP(void, 5beginEv, Display* lcd) {
  record.i2c_start(i2c_hz);
  REAL(5beginEv)(lcd);
}

WRAP(bool, 4sendEh, Display* lcd, std::uint8_t value) {
  const bool acknowledged = REAL(4sendEh)(lcd, value);
  record.i2c_byte(value, acknowledged);
  return acknowledged;
}

WRAP(std::uint8_t, 7receiveEb, Display* lcd, bool acknowledge) {
  const std::uint8_t value = REAL(7receiveEb)(lcd, acknowledge);
  record.i2c_byte(value, acknowledge);
  return value;
}

WRAP(void, 3endEv, Display* lcd) {
  record.i2c_stop();
  REAL(3endEv)(lcd);
}

WRAP(void, 7set_pinE10segdrv_pinb, Display* lcd, segdrv_pin pin, bool high) {
  static std::chrono::nanoseconds last_clock;
  const bool moves = !lcd->is_i2c() && lcd->pin(pin) != high;
  if (moves && pin == SEGDRV_CSB) record.select(high, lcd->pin(SEGDRV_SCL));
  if (moves && pin == SEGDRV_SCL && high) {
    record.clock(lcd->pin(SEGDRV_SD), static_cast<double>((lcd->time() - last_clock).count()));
    last_clock = lcd->time();
  }
  REAL(7set_pinE10segdrv_pinb)(lcd, pin, high);
}

int main(int argc, char** argv) try {
  if (argc != 4) throw std::runtime_error("usage: on_layer SKETCH PART RECORD");
  Display lcd(argv[2]);
  segdrv::arduino::Board board(lcd);
  if (!board.run_setup(find_sketch(argv[1]), std::chrono::seconds(10))) {
    throw std::runtime_error("the sketch hangs");
  }
  record.serial(board.take_serial_output());
  return record.save(argv[3]) ? 0 : 2;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
