#include "Wire.h"

#include <algorithm>
#include <utility>

#include "sim/library/arduino/mcu.hpp"

using segdrv::arduino::mcu;

namespace {

enum Result : uint8_t { Success, TooLong, AddressNack, DataNack, OtherError };

bool wire_is_begun() {
  if (!mcu().twi.enabled) {
    mcu().lcd().warn("wire-not-begun", "Wire was used before Wire.begin(); call that first");
  }
  return mcu().twi.enabled;
}

void warn_of_overflow(const std::string& what) {
  mcu().lcd().warn("wire-overflow", what + " exceeds Wire's 32-byte buffer and is cut short; " +
                                        "split it into several transfers");
}

// START and the address byte. After a NACK the controller sends STOP, whatever the sketch asked.
bool select_device(int address, bool read) {
  segdrv::Display& lcd = mcu().lcd();
  if (!lcd.is_i2c() || mcu().wiring[SEGDRV_SDA] != SDA || mcu().wiring[SEGDRV_SCL] != SCL) {
    constexpr int kClocks = 10;
    mcu().pass(std::chrono::nanoseconds(std::chrono::seconds(kClocks)) / mcu().twi.hz);
    return false;
  }
  lcd.set_speed(mcu().twi.hz);
  lcd.begin();
  if (lcd.send(static_cast<uint8_t>(address << 1 | (read ? 1 : 0)))) return true;
  lcd.end();
  return false;
}

}  // namespace

constinit TwoWire Wire;

void TwoWire::begin() {
  if (!mcu().twi.enabled) {
    pinMode(SCL, INPUT_PULLUP);
    pinMode(SDA, INPUT_PULLUP);
  }
  mcu().twi = {.enabled = true};
}

void TwoWire::end() {
  mcu().twi.enabled = false;
  mcu().drive_part();
}

void TwoWire::setClock(uint32_t hz) { mcu().twi.hz = std::max(hz, uint32_t{1}); }

void TwoWire::beginTransmission(int address) {
  mcu().twi.address = address;
  mcu().twi.outgoing = {};
  mcu().twi.overflowed = false;
}

size_t TwoWire::write(uint8_t value) {
  auto& twi = mcu().twi;
  if (twi.outgoing.size() < BUFFER_LENGTH) {
    twi.outgoing.push_back(value);
    return 1;
  }
  if (!std::exchange(twi.overflowed, true)) warn_of_overflow("A transmission");
  setWriteError();
  return 0;
}

uint8_t TwoWire::endTransmission(bool stop) {
  const std::vector<uint8_t> bytes = std::exchange(mcu().twi.outgoing, {});
  const bool overflowed = std::exchange(mcu().twi.overflowed, false);
  if (!wire_is_begun()) return OtherError;
  if (!select_device(mcu().twi.address, false)) return AddressNack;

  segdrv::Display& lcd = mcu().lcd();
  const bool acknowledged =
      std::ranges::all_of(bytes, [&](uint8_t value) { return lcd.send(value); });
  if (stop || !acknowledged) lcd.end();
  if (!acknowledged) return DataNack;
  return overflowed ? TooLong : Success;
}

uint8_t TwoWire::requestFrom(int address, int count, bool stop) {
  auto& incoming = mcu().twi.incoming;
  incoming.clear();
  if (count > BUFFER_LENGTH) {
    warn_of_overflow("A request for " + std::to_string(count) + " bytes");
    count = BUFFER_LENGTH;
  }
  if (count <= 0 || !wire_is_begun() || !select_device(address, true)) return 0;

  for (int left = count; left > 0; --left) incoming.push_back(mcu().lcd().receive(left > 1));
  if (stop) mcu().lcd().end();
  return static_cast<uint8_t>(count);
}

uint8_t TwoWire::requestFrom(int address, int count, uint32_t prefix, uint8_t prefixSize,
                             bool stop) {
  if (prefixSize != 0) {
    beginTransmission(address);
    for (int index = std::min<int>(prefixSize, 3) - 1; index >= 0; --index) {
      write(prefix >> 8 * index);
    }
    endTransmission(false);
  }
  return requestFrom(address, count, stop);
}

int TwoWire::available() {
  mcu().pass(segdrv::arduino::kCallTime);
  return static_cast<int>(mcu().twi.incoming.size());
}

int TwoWire::read() { return segdrv::arduino::take_first(mcu().twi.incoming); }
int TwoWire::peek() { return segdrv::arduino::first(mcu().twi.incoming); }
