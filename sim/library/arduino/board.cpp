#include <utility>

#include "Wire.h"
#include "segdrv/arduino.hpp"
#include "sim/library/arduino/mcu.hpp"

namespace segdrv::arduino {

Board::Board(Display& display) : before_(std::make_unique<Mcu>(mcu())) {
  if (mcu().display != nullptr) throw Error(SEGDRV_ERROR, "there is a board already");
  display.set_pin_time({});

  Mcu wired = mcu();
  wired.display = &display;
  wired.started = display.time();
  wired.wiring[SEGDRV_SCL] = display.is_i2c() ? SCL : SCK;
  wired.wiring[SEGDRV_SDA] = display.is_i2c() ? SDA : MOSI;
  if (!display.is_i2c()) wired.wiring[SEGDRV_CSB] = SS;
  wired.drive_part();
  mcu() = std::move(wired);
}

// The next board starts as this one did, with what static constructors set up.
Board::~Board() {
  mcu() = std::move(*before_);
  Wire.clearWriteError();
}

void Board::connect(segdrv_pin part_pin, std::uint8_t board_pin) {
  mcu().lcd().pin(part_pin);  // Throws for a pin that the part lacks.
  mcu().wiring[part_pin] = board_pin;
  mcu().drive_part();
}

void Board::run(const std::function<void()>& loop, std::chrono::nanoseconds duration) {
  for (const auto start = mcu().now(); mcu().now() - start < duration; yield()) loop();
}

void Board::set_input(std::uint8_t board_pin, int value) { mcu().pins[board_pin].outside = value; }

void Board::type(const std::string& text) {
  mcu().serial_input.insert(mcu().serial_input.end(), text.begin(), text.end());
}

std::string Board::take_serial_output() { return std::exchange(mcu().serial_output, {}); }

}  // namespace segdrv::arduino
