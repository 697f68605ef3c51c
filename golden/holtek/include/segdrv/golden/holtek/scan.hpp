// The COM and SEG waveforms, as a succession of frames, slots and halves.
#pragma once

#include <array>
#include <cstdint>

#include "segdrv/golden/holtek/part.hpp"
#include "segdrv/golden/holtek/state.hpp"

namespace segdrv::holtek {

inline constexpr int kHalfSlotTicks = 64;

constexpr int frame_ticks(const Settings& settings) {
  return 2 * kHalfSlotTicks * settings.commons();
}

/// All 0 while the scan is stopped.
struct LcdPins {
  std::array<Level, kComs> com{};
  std::array<Level, kAddresses> seg{};  ///< By SEG number; 0 where the part has no such line.
  std::uint32_t seg_select = 0;         ///< Bit n: SEGn is lit in this slot.
  std::uint16_t palette = 0;  ///< Three bits each, from the top: SEG lit, dark; COM selected, not.
  std::uint8_t com_select = 0;  ///< Bit n: this is COMn's slot.
  bool frame = false;           ///< The first half of COM0's slot.

  bool operator==(const LcdPins&) const = default;
};

class Scan {
 public:
  /// Starts stopped. `part` must outlive the scan.
  explicit Scan(const Part& part) : part_(&part) {}

  /// How many ticks can pass before one that starts a half-slot, or `kNever`.
  [[nodiscard]] std::int64_t quiet_ticks(const Settings& settings) const {
    return settings.display_on() ? ticks_left_ : kNever;
  }
  /// Lets up to `quiet_ticks` pass.
  void skip(std::int64_t ticks) {
    if (running()) ticks_left_ -= ticks;
  }
  /// Starts the next half-slot, as the tick after the quiet ones does. The display must be on.
  void advance(const State& state);
  /// For the moment at which the display goes off.
  void stop() { *this = Scan(*part_); }

  [[nodiscard]] bool running() const { return commons_ != 0; }
  /// These two are as the present frame took them.
  [[nodiscard]] int commons() const { return commons_; }
  [[nodiscard]] Bias bias() const { return bias_; }
  /// From 0; this is the slot of COM `half_slot() / 2`.
  [[nodiscard]] int half_slot() const { return half_slot_; }
  [[nodiscard]] const LcdPins& outputs() const { return pins_; }

 private:
  void start_slot(const Nibbles& ram);
  void drive();

  const Part* part_;
  int commons_ = 0;
  Bias bias_ = Bias::Half;
  int half_slot_ = 0;
  std::int64_t ticks_left_ = 0;
  LcdPins pins_;
};

}  // namespace segdrv::holtek
