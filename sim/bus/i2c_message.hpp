// An I2C message as a controller sends it: unlike a script's, it ends at the first NACK.
//
// `Host` has the `begin`, `write` and `read` of a `Master`. The STOP is left to the caller.
#pragma once

#include <cstdint>
#include <functional>
#include <span>

namespace segdrv {

enum class I2cAnswer { Acknowledged, AddressRefused, DataRefused };

constexpr std::uint8_t i2c_address_byte(unsigned address, bool reads) {
  return static_cast<std::uint8_t>(address << 1 | (reads ? 1 : 0));
}

/// A controller that gives up between two bytes once it is late. That looks like a NACK.
template <typename Host>
struct HostWithDeadline {
  Host inner;
  std::function<bool()> is_late;

  void begin() { inner.begin(); }
  bool write(std::uint8_t byte) { return !is_late() && inner.write(byte); }
  std::uint8_t read(bool acknowledge) { return is_late() ? 0xff : inner.read(acknowledge); }
};

/// START and the address. Returns whether that was acknowledged.
template <typename Host>
bool begin_i2c_message(Host&& host, unsigned address, bool reads) {
  host.begin();
  return host.write(i2c_address_byte(address, reads));
}

/// Acknowledges all but the last.
template <typename Host>
void receive_i2c_bytes(Host&& host, std::span<std::uint8_t> bytes) {
  for (std::uint8_t& byte : bytes) byte = host.read(&byte != &bytes.back());
}

template <typename Host>
I2cAnswer write_i2c_message(Host&& host, unsigned address, std::span<const std::uint8_t> bytes) {
  if (!begin_i2c_message(host, address, false)) return I2cAnswer::AddressRefused;
  for (const std::uint8_t byte : bytes) {
    if (!host.write(byte)) return I2cAnswer::DataRefused;
  }
  return I2cAnswer::Acknowledged;
}

template <typename Host>
I2cAnswer read_i2c_message(Host&& host, unsigned address, std::span<std::uint8_t> bytes) {
  if (!begin_i2c_message(host, address, true)) return I2cAnswer::AddressRefused;
  receive_i2c_bytes(host, bytes);
  return I2cAnswer::Acknowledged;
}

}  // namespace segdrv
