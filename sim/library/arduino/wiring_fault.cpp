#include "sim/library/arduino/wiring_fault.hpp"

#include <algorithm>
#include <vector>

#include "Arduino.h"
#include "sim/base/text.hpp"

namespace segdrv::arduino {
namespace {

std::string name_of_pin(int pin) {
  return pin >= A0 && pin <= A7 ? "A" + std::to_string(pin - A0) : std::to_string(pin);
}

std::string place_of(const Mcu& board, segdrv_pin line) {
  return board.lcd().pin_name(line) + " is on pin " + name_of_pin(board.wiring[line].value_or(0));
}

std::string call_to_connect(const Mcu& board, segdrv_pin line, const std::string& pin) {
  return "Board::connect(SEGDRV_" + board.lcd().pin_name(line) + ", " + pin + ")";
}

// Setting a pin up can move it twice: low as it becomes an output, and then high.
bool is_unused(const Mcu& board, segdrv_pin line) {
  const std::optional<std::uint8_t> pin = board.wiring[line];
  if (!pin) return false;
  const int moves = board.pins[*pin].moves;
  if (moves != 2) return moves < 2;
  if (line != SEGDRV_CSB) return line == SEGDRV_SCL;
  return !board.clocked_while_selected && !is_unused(board, SEGDRV_SCL);
}

std::string explain_missed_wire(const Mcu& board, const Mcu::Twi& twi) {
  const std::string sda = name_of_pin(twi.sda);
  const std::string scl = name_of_pin(twi.scl);
  const std::string sent = "The sketch sent I2C on pins " + sda + " (SDA) and " + scl + " (SCL)";
  if (!board.lcd().is_i2c()) {
    return sent + ", but this part has a 3-wire bus. Choose an I2C part, or use SPI.";
  }
  return sent + ", but the part's " + place_of(board, SEGDRV_SDA) + " and its " +
         place_of(board, SEGDRV_SCL) + ". Move the part with " +
         call_to_connect(board, SEGDRV_SDA, sda) + " and " +
         call_to_connect(board, SEGDRV_SCL, scl) + ".";
}

}  // namespace

std::string explain_wiring_fault(const Mcu& board) {
  for (const Mcu::Twi& twi : board.twi) {
    if (twi.missed_part && is_unused(board, SEGDRV_SCL)) return explain_missed_wire(board, twi);
  }

  std::vector<std::string> unused;
  segdrv_pin last_unused = SEGDRV_SCL;
  for (const segdrv_pin line : {SEGDRV_SCL, SEGDRV_SDA, SEGDRV_CSB}) {
    if (!is_unused(board, line)) continue;
    unused.push_back(place_of(board, line));
    last_unused = line;
  }
  std::vector<std::string> moved;
  std::size_t spare = 0;
  for (int pin = 0; pin < std::ssize(board.pins); ++pin) {
    if (board.pins[pin].moves < 2) continue;
    moved.push_back(name_of_pin(pin));
    if (std::ranges::count(board.wiring, std::optional<std::uint8_t>(pin)) == 0) ++spare;
  }
  if (unused.empty() || spare < unused.size()) return "";
  return "The part's " + join(unused, " and its ") + ", where the sketch sent no transfer. " +
         "The sketch moved " + (moved.size() == 1 ? "pin " : "pins ") + join(moved) +
         ". If the part belongs on other pins, move it with " +
         call_to_connect(board, last_unused, "pin") + (unused.size() == 1 ? "." : " and the like.");
}

}  // namespace segdrv::arduino
