// What every family's checker module shares: when to compare, and whether enough was compared.
#pragma once

#include <cstdint>
#include <span>

#include "sim/devices/mismatch.hpp"
#include "sim/library/dpi/instance.hpp"

namespace segdrv::dpi {

/// Of a wide port, which comes in words of 32 bits, the lowest first.
int bit_at(std::span<const std::uint32_t> words, int index);
Level level_at(std::span<const std::uint32_t> words, int line);

class Checker : public Module {
 public:
  Ending end() final;

 protected:
  /// A rising edge of the core's clock, with all as it was just before.
  struct Edge {
    bool reset = false;
    bool tick = false;
    bool outputs_moved = false;  ///< These two are since the edge before.
    bool frame_began = false;
    bool display_on = false;
    bool external_clock = false;
  };
  static constexpr const char* kByPalette = ", by select_o and palette_o,";

  /// The names of the core's module, and of its port for an external clock.
  Checker(const char* core, const char* clock_port, bool may_idle)
      : core_(core), clock_port_(clock_port), may_idle_(may_idle) {}

  /// Until its first reset a core may hold anything.
  [[nodiscard]] bool is_comparing() const { return was_reset_; }
  /// After that edge's comparison.
  void count(const Edge& edge);
  /// `source` is empty, or `kByPalette`.
  [[noreturn]] void fail(const Mismatch::Difference& first, const char* source) const;

 private:
  [[nodiscard]] std::string why_no_frame() const;

  std::string core_;
  std::string clock_port_;
  bool may_idle_;
  std::int64_t edges_ = 0;
  bool was_reset_ = false;
  bool in_reset_ = false;
  std::int64_t compared_ = 0;  ///< Clocks, without those in reset.
  std::int64_t changes_ = 0;
  std::int64_t frames_ = 0;
  std::int64_t clocks_on_ = 0;  ///< With the display on.
  std::int64_t ticks_on_ = 0;   ///< Among those.
  bool was_on_external_clock_ = false;
};

}  // namespace segdrv::dpi
