#pragma once

#include <initializer_list>
#include <optional>

#include "sim/base/random.hpp"
#include "sim/families/rohm/rohm.hpp"
#include "sim/sources/random/messages.hpp"

namespace segdrv::rohm {

class RandomMessages final : public verify::Messages {
 public:
  RandomMessages(const PartSpec& part, Random& random) : part_(datasheet(part)), random_(random) {}

  Message next() override;
  Message unfinished() override;
  Message change() override;
  Message picture() override;
  [[nodiscard]] Message display_on() const override;
  [[nodiscard]] std::optional<Message> steady() const override;

  /// These bytes, after the address byte if the bus has one.
  [[nodiscard]] Message to_part(std::initializer_list<int> bytes) const;
  /// From now on nothing restarts a blink with this code, or leaves the preferred internal clock.
  void keep_blink(int code) { kept_blink_ = code; }

 private:
  Message one_byte_write();
  Message two_byte_write();
  Message read();
  Message for_another_device();
  int one_byte_command();
  int sparing_blink(int command);
  void add_two_byte_command(Message& message);
  void add_loose_bits(Message& message, int count);
  void add_data(Message& message);

  const Part& part_;
  Random& random_;
  std::optional<int> kept_blink_;
  bool read_next_ = false;
};

}  // namespace segdrv::rohm
