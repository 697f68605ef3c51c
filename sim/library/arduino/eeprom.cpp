#include "EEPROM.h"

#include "sim/library/arduino/mcu.hpp"

using segdrv::arduino::mcu;

constinit EEPROMClass EEPROM;

EERef::operator uint8_t() const {
  const auto cell = mcu().eeprom.find(index & E2END);
  return cell == mcu().eeprom.end() ? 0xff : cell->second;
}

EERef& EERef::operator=(uint8_t value) {
  constexpr std::chrono::microseconds kWriteTime{3400};
  mcu().eeprom[index & E2END] = value;
  // In short steps, so that Board::run takes this for output and not for a delay.
  for (int step = 0; step < 4; ++step) {
    mcu().last_output = mcu().now();
    mcu().pass(kWriteTime / 4);
  }
  return *this;
}
