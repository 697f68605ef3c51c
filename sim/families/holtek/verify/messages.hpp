#pragma once

#include <initializer_list>

#include "sim/base/random.hpp"
#include "sim/families/holtek/codes.hpp"
#include "sim/families/holtek/holtek.hpp"
#include "sim/sources/random/messages.hpp"

namespace segdrv::holtek {

class RandomMessages final : public verify::Messages {
 public:
  RandomMessages(const PartSpec& part, Random& random) : part_(datasheet(part)), random_(random) {}

  Message next() override;
  Message unfinished() override;
  Message change() override;
  Message picture() override;
  [[nodiscard]] Message display_on() const override;
  [[nodiscard]] std::optional<Message> steady() const override;

  /// A window of these commands.
  static Message commands(std::initializer_list<int> codes);
  /// Writes, reads, or both in turn.
  Message access();

 private:
  int any_command();
  int any_clock();
  Message addressed(unsigned id);
  int run_length();

  const Part& part_;
  Random& random_;
};

}  // namespace segdrv::holtek
