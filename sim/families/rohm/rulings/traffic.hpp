#pragma once

#include <fmt/core.h>

#include <string>

#include "segdrv/golden/part.hpp"

namespace segdrv::rohm {

/// Lines of a script for one part, whatever its bus and commands.
class Traffic {
 public:
  explicit Traffic(const Part& part) : part_(part) {}

  [[nodiscard]] std::string send(const std::string& bytes) const {
    return (part_.bus == Bus::I2c ? "i2c 7c " : "spi ") + bytes + '\n';
  }
  /// Whichever of the two the part's command set takes.
  [[nodiscard]] std::string send(const std::string& one_byte, const std::string& two_byte) const {
    return send(part_.commands == CommandSet::OneByte ? one_byte : two_byte);
  }
  static std::string read(int count) { return fmt::format("i2c 7d read {}\n", count); }
  static std::string wait(int milliseconds) { return fmt::format("wait {}ms\n", milliseconds); }

  [[nodiscard]] std::string reset() const { return send("ea", "92"); }
  [[nodiscard]] std::string on() const { return send("c8", "81 08"); }
  [[nodiscard]] std::string off() const { return send("c0", "81 00"); }
  [[nodiscard]] std::string all_on() const { return send("fe", "91"); }

  /// Display data from the first SEG pin's address.
  [[nodiscard]] std::string write(const std::string& data) const {
    return send(fmt::format("{:02x} {}", part_.first_seg, data),
                fmt::format("83 {:02x} a0 {}", part_.first_seg, data));
  }
  /// That byte for every SEG pin.
  [[nodiscard]] std::string fill(const std::string& byte) const {
    std::string data = byte;
    for (int lines = 2; lines < part_.seg_count; lines += 2) data += ' ' + byte;
    return write(data);
  }
  /// A reset, and then that byte on the whole glass.
  [[nodiscard]] std::string show(const std::string& byte) const {
    return reset() + fill(byte) + on();
  }

 private:
  const Part& part_;
};

}  // namespace segdrv::rohm
