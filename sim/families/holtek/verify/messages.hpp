#pragma once

#include <initializer_list>

#include "sim/base/random.hpp"
#include "sim/families/holtek/holtek.hpp"
#include "sim/sources/random/messages.hpp"

namespace segdrv::holtek {

/// The datasheet's table, read afresh: a mistake in the golden model's must not shape the traffic.
namespace code {
inline constexpr int kSysDis = 0x00;
inline constexpr int kSysEn = 0x01;
inline constexpr int kLcdOff = 0x02;
inline constexpr int kLcdOn = 0x03;
inline constexpr int kTimerDis = 0x04;
inline constexpr int kWdtDis = 0x05;
inline constexpr int kTimerEn = 0x06;
inline constexpr int kWdtEn = 0x07;
inline constexpr int kToneOff = 0x08;
inline constexpr int kToneOn = 0x09;
inline constexpr int kClrTimer = 0x0c;
inline constexpr int kClrWdt = 0x0e;
inline constexpr int kXtal = 0x14;
inline constexpr int kRc = 0x18;
inline constexpr int kExt = 0x1c;
inline constexpr int kBias = 0x20;
inline constexpr int kTone = 0x40;
inline constexpr int kIrqDis = 0x80;
inline constexpr int kIrqEn = 0x88;
inline constexpr int kRate = 0xa0;
}  // namespace code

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
