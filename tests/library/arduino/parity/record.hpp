// What a sketch did, as text with a line for each transfer, and then its serial output.
#pragma once

#include <cmath>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <string>

class Record {
 public:
  void i2c_start(double hz) { i2c_ += "i2c " + std::to_string(std::lround(hz)) + " Hz "; }
  void i2c_byte(std::uint8_t value, bool acknowledged) {
    i2c_ += hex(value) + (acknowledged ? "A " : "N ");
  }
  void i2c_stop() { i2c_ += "stop\n"; }

  /// An edge of pin 10. The level of SCK tells mode 0 from mode 3.
  void select(bool high, bool sck) {
    const std::string clock = sck ? "SCK high" : "SCK low";
    if (!high) spi_ += "spi " + clock + ": ";
    if (high && selected_) spi_ += std::to_string(bits_) + " loose bits, " + clock + "\n";
    selected_ = !high;
    bits_ = 0;
  }
  /// A rising edge of pin 13, with the level of pin 11 and the time since the edge before.
  void clock(bool data, double period_ns) {
    if (!selected_) return;
    shifted_ = static_cast<std::uint8_t>(shifted_ << 1 | (data ? 1 : 0));
    if (++bits_ < 8) return;
    bits_ = 0;
    spi_ += hex(shifted_);
    // Bit-banging is slower than the controller's slowest clock, and its pace is not modelled.
    if (period_ns <= 8000) spi_ += "(" + std::to_string(std::lround(period_ns)) + " ns) ";
  }

  void serial(const std::string& text) { serial_ += text; }

  bool save(const char* path) const {
    return static_cast<bool>(std::ofstream(path) << i2c_ << spi_ << serial_ << std::flush);
  }

 private:
  static std::string hex(std::uint8_t value) {
    char text[4];
    std::snprintf(text, sizeof text, "%02X ", value);
    return text;
  }

  std::string i2c_;
  std::string spi_;
  std::string serial_;
  bool selected_ = false;
  int bits_ = 0;
  std::uint8_t shifted_ = 0;
};
