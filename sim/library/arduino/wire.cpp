#include "Wire.h"

#include <algorithm>
#include <utility>

#include "sim/library/api/display_host.hpp"
#include "sim/library/arduino/mcu.hpp"
#include "sim/part/catalogue.hpp"

using segdrv::DisplayHost;
using segdrv::HostWithDeadline;
using segdrv::I2cAnswer;
using segdrv::arduino::mcu;
using Twi = segdrv::arduino::Mcu::Twi;

namespace {

enum Result : uint8_t { Success = 0, AddressNack = 2, DataNack, OtherError, Timeout };

// An Uno would wait for ever in both cases.
bool can_transfer(const Twi& twi) {
  if (!twi.enabled) {
    mcu().lcd().warn("wire-not-begun", "Wire was used before Wire.begin(); call that first");
  } else if (!mcu().interrupts_enabled) {
    mcu().lcd().warn("wire-no-interrupts",
                     "Wire was used with interrupts off, which hangs an Uno; move the transfer "
                     "out of the interrupt handler, or after interrupts()");
  }
  return twi.enabled && mcu().interrupts_enabled;
}

void warn_of_overflow(const std::string& what) {
  mcu().lcd().warn("wire-overflow", what + " exceeds Wire's 32-byte buffer and is cut short; " +
                                        "split it into several transfers");
}

// Sketches also mistake the address byte for the address.
bool is_meant_for_a_part(uint8_t address) {
  return std::ranges::any_of(segdrv::all_parts(), [&](const segdrv::PartSpec* part) {
    return part->bus.address &&
           (address == part->bus.address || address == part->bus.address_byte());
  });
}

// Returns false, after the time of an address byte, if the controller is on other pins than the
// bus.
bool take_bus(Twi& twi, uint8_t address) {
  if (!mcu().reaches_part(twi)) {
    if (is_meant_for_a_part(address) && !std::exchange(twi.missed_part, true))
      mcu().review_wiring();
    constexpr int kClocks = 10;
    mcu().pass(std::chrono::nanoseconds(llround(kClocks * 1e9 / twi.hz)));
    return false;
  }
  mcu().count_moves(twi.sda, segdrv::arduino::kManyMoves);
  mcu().count_moves(twi.scl, segdrv::arduino::kManyMoves);
  mcu().in_transfer = true;
  mcu().lcd().set_speed(twi.hz);
  return true;
}

Result result_of(I2cAnswer answer) {
  if (answer == I2cAnswer::Acknowledged) return Success;
  return answer == I2cAnswer::AddressRefused ? AddressNack : DataNack;
}

// `exchange` takes a host. Without a reset, an Uno's interrupts finish a message that is late.
template <typename Exchange>
Result send_message(Twi& twi, uint8_t address, const Exchange& exchange) {
  const auto deadline = mcu().now() + twi.timeout;
  const auto is_late = [&] { return twi.timeout.count() != 0 && mcu().now() > deadline; };
  Result result = AddressNack;
  if (take_bus(twi, address)) {
    const auto is_cut = [&] { return twi.resets_on_timeout && is_late(); };
    result = result_of(exchange(HostWithDeadline<DisplayHost>{{mcu().lcd()}, is_cut}));
  }
  if (!is_late()) return result;
  twi.timed_out = true;
  mcu().lcd().warn("i2c-timeout", "A transfer lasted longer than the " +
                                      std::to_string(twi.timeout.count()) +
                                      " us of Wire.setWireTimeout(), and failed; allow more time");
  return Timeout;
}

// After a NACK the controller sends STOP, whatever the sketch asked.
Result finish_transfer(const Twi& twi, Result result, bool stop) {
  if (result != OtherError && mcu().reaches_part(twi)) {
    if (stop || result != Success) {
      mcu().lcd().end();
      mcu().in_transfer = false;
    }
    mcu().last_bus_edge = mcu().now();
  }
  mcu().last_output = mcu().now();
  yield();
  return result;
}

}  // namespace

constinit TwoWire Wire;
constinit TwoWire Wire1(1);

void TwoWire::begin() {
  Twi& twi = mcu().twi[bus_];
  if (!twi.enabled) {
    digitalWrite(twi.scl, HIGH);
    digitalWrite(twi.sda, HIGH);
  }
  twi.enabled = true;
  twi.hz = Twi{}.hz;
  twi.outgoing.clear();
  twi.incoming.clear();
}

bool TwoWire::begin(int sda, int scl, uint32_t hz) {
  Twi& twi = mcu().twi[bus_];
  const bool part_follows = bus_ == 0 && !mcu().bus_placed_by_test && mcu().reaches_part(twi);
  if (sda >= 0) twi.sda = static_cast<uint8_t>(sda);
  if (scl >= 0) twi.scl = static_cast<uint8_t>(scl);
  if (part_follows) {
    mcu().wiring[SEGDRV_SDA] = twi.sda;
    mcu().wiring[SEGDRV_SCL] = twi.scl;
  }
  begin();
  if (hz != 0) twi.hz = hz;
  return true;
}

void TwoWire::end() {
  Twi& twi = mcu().twi[bus_];
  twi.enabled = false;
  digitalWrite(twi.sda, LOW);
  digitalWrite(twi.scl, LOW);
}

// A period is 16 cycles and twice an 8-bit register, so a rate below 30.4 kHz wraps to a fast one.
void TwoWire::setClock(uint32_t hz) {
  const auto cycles = static_cast<uint32_t>(F_CPU / std::max(hz, uint32_t{1}));
  const auto bit_rate_register = static_cast<uint8_t>((cycles - 16) / 2);
  mcu().twi[bus_].hz = static_cast<double>(F_CPU) / (16 + 2 * bit_rate_register);
}

void TwoWire::setWireTimeout(uint32_t us, bool reset) {
  Twi& twi = mcu().twi[bus_];
  twi.timeout = std::chrono::microseconds(us);
  twi.resets_on_timeout = reset;
  twi.timed_out = false;
}

bool TwoWire::getWireTimeoutFlag() { return mcu().twi[bus_].timed_out; }
void TwoWire::clearWireTimeoutFlag() { mcu().twi[bus_].timed_out = false; }

void TwoWire::beginTransmission(int address) {
  Twi& twi = mcu().twi[bus_];
  twi.address = static_cast<uint8_t>(address);
  twi.outgoing.clear();
  twi.transmitting = true;
  twi.overflowed = false;
}

size_t TwoWire::write(uint8_t value) {
  Twi& twi = mcu().twi[bus_];
  if (!twi.transmitting) {
    mcu().lcd().warn("wire-no-transmission",
                     "Wire.write() outside a transmission sends nothing; call "
                     "Wire.beginTransmission() before each message");
    return 1;
  }
  if (twi.outgoing.size() < BUFFER_LENGTH) {
    twi.outgoing.push_back(value);
    return 1;
  }
  if (!std::exchange(twi.overflowed, true)) warn_of_overflow("A transmission");
  setWriteError();
  return 0;
}

size_t TwoWire::write(const uint8_t* bytes, size_t count) {
  std::for_each_n(bytes, count, [this](uint8_t value) { write(value); });
  return count;
}

uint8_t TwoWire::endTransmission(bool stop) {
  Twi& twi = mcu().twi[bus_];
  const std::vector<uint8_t> bytes = std::exchange(twi.outgoing, {});
  twi.transmitting = false;
  if (!can_transfer(twi)) return finish_transfer(twi, OtherError, stop);
  const auto exchange = [&](auto host) { return write_i2c_message(host, twi.address, bytes); };
  return finish_transfer(twi, send_message(twi, twi.address, exchange), stop);
}

uint8_t TwoWire::requestFrom(int address, int count, bool stop) {
  Twi& twi = mcu().twi[bus_];
  twi.incoming.clear();
  if (count > BUFFER_LENGTH) warn_of_overflow("A request for " + std::to_string(count) + " bytes");
  count = std::min(count & 0xff, BUFFER_LENGTH);

  Result result = OtherError;
  if (count != 0 && can_transfer(twi)) {
    std::vector<uint8_t> bytes(count);
    result = send_message(twi, static_cast<uint8_t>(address),
                          [&](auto host) { return read_i2c_message(host, address, bytes); });
    if (result == Success) twi.incoming.assign(bytes.begin(), bytes.end());
  }
  finish_transfer(twi, result, stop);
  return static_cast<uint8_t>(twi.incoming.size());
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
  yield();
  return static_cast<int>(mcu().twi[bus_].incoming.size());
}

int TwoWire::read() { return segdrv::arduino::take_first(mcu().twi[bus_].incoming); }
int TwoWire::peek() { return segdrv::arduino::first(mcu().twi[bus_].incoming); }
