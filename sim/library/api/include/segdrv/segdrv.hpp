// A simulated segment-LCD driver and its glass, for testing firmware. Needs only C++11.
//
//     segdrv::Display lcd("bu9796afs", "gdc04212");
//     lcd.i2c_write(SEGDRV_I2C_ADDRESS, {0xea, 0xc8, 0x00, 0x06, 0x6d, 0x4f, 0xc6});
//     std::cout << lcd.text();
//
// Each member does what the function of that name in segdrv.h does, and is described there.
// Where that function would fail, the member throws `Error`.
#pragma once

#include <chrono>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <stdexcept>
#include <string>
#include <vector>

#include "segdrv/segdrv.h"

namespace segdrv {

inline std::string version() { return segdrv_version(); }

class Error : public std::runtime_error {
 public:
  Error(segdrv_status status, const std::string& cause)
      : std::runtime_error(cause), status_(status) {}

  /// `SEGDRV_ERROR` or `SEGDRV_MISMATCH`.
  segdrv_status status() const { return status_; }

 private:
  segdrv_status status_;
};

class Display {
 public:
  using Bytes = std::vector<std::uint8_t>;

  struct Warning {
    std::string code;
    std::string message;
    std::chrono::nanoseconds time;
    std::uint64_t count;
  };

  struct Transfer {
    std::chrono::nanoseconds time;
    Bytes sent;
    std::string acks;
    Bytes received;
    std::string meaning;
  };

  /// What a callback throws comes out of the call that was driving the bus.
  struct I2cTarget {
    std::function<bool(bool read)> start;
    std::function<bool(std::uint8_t byte)> write;
    std::function<std::uint8_t()> read;
    std::function<void()> stop;
  };

  explicit Display(const std::string& part);
  Display(const std::string& part, const std::string& glass);
  /// A display that was moved from may only be assigned to or destroyed.
  Display(Display&& other) noexcept;
  Display& operator=(Display&& other) noexcept;
  ~Display();

  bool in_lockstep() const;
  bool is_i2c() const;

  void set_glass(const std::string& name_or_path);
  void set_supply(double vdd, double vlcd);
  void set_oscillator(segdrv_oscillator rate);
  void set_power_up(std::uint64_t seed);

  void set_speed(double hz);
  void set_spi_mode(int mode);
  /// Returns whether all was acknowledged.
  bool i2c_write(std::uint8_t address, const Bytes& bytes);
  /// Both return no bytes after a NACK.
  Bytes i2c_read(std::uint8_t address, std::size_t size);
  Bytes i2c_write_read(std::uint8_t address, const Bytes& bytes, std::size_t size);
  void spi_write(const Bytes& bytes);

  void begin();
  /// Returns false for a NACK.
  bool send(std::uint8_t byte);
  void send_bits(std::uint32_t bits, int count);
  std::uint8_t receive(bool acknowledge);
  std::uint8_t receive_nibble();
  void end();

  void add_i2c_target(std::uint8_t address, const I2cTarget& target);
  void refuse_byte(std::size_t index, unsigned times = 1);

  void set_pin(segdrv_pin pin, bool high);
  bool pin(segdrv_pin pin) const;
  std::string pin_name(segdrv_pin pin) const;
  void set_pin_time(std::chrono::nanoseconds duration);
  void set_oscin(double hz);
  void set_power(bool on);

  void wait(std::chrono::nanoseconds duration);
  std::chrono::nanoseconds time() const;

  std::string ram() const;
  segdrv_settings settings() const;
  std::string state(const std::string& field) const;
  segdrv_current current() const;
  std::vector<std::string> notes() const;

  std::size_t transfer_count();
  Transfer transfer(std::size_t index);
  std::string log();

  std::string text();
  bool shows(const std::string& text);
  std::string digits();
  bool shows_digits(const std::string& text);
  bool expect_text(const std::string& text);
  bool expect_digits(const std::string& text);
  bool icon(const std::string& name);
  std::vector<std::string> icons();
  bool pixel(int com, int seg);
  std::string lit();
  segdrv_volts volts();
  std::string drawing();
  std::string why_dark();

  std::vector<Warning> warnings();
  void warn(const std::string& code, const std::string& message);
  void set_wiring_fault(const std::string& explanation);

  void write_svg(const std::string& path);
  void write_html(const std::string& path);

 private:
  struct Impl;
  std::unique_ptr<Impl> impl_;
};

}  // namespace segdrv
