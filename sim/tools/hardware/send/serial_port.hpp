#pragma once

#include <chrono>
#include <string>
#include <string_view>

#include "sim/base/descriptor.hpp"

namespace segdrv {

/// A serial port at 115200 baud, 8N2, that never blocks for long. Failures throw `InputError`.
class SerialPort {
 public:
  explicit SerialPort(std::string path);

  void write(std::string_view bytes);
  /// Up to `count` bytes: fewer once none has come for `patience`.
  std::string read(std::size_t count, std::chrono::milliseconds patience);

  [[noreturn]] void fail(const std::string& cause) const;

 private:
  void configure();
  [[nodiscard]] bool wait_for(short event, std::chrono::milliseconds patience) const;

  std::string path_;
  Descriptor descriptor_;
};

}  // namespace segdrv
