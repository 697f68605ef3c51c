#include "sim/library/dpi/checker.hpp"

#include <fmt/core.h>

#include "sim/base/text.hpp"

namespace segdrv::dpi {

int bit_at(std::span<const std::uint32_t> words, int index) {
  return static_cast<int>(words[index / 32] >> index % 32 & 1);
}

Level level_at(std::span<const std::uint32_t> words, int line) {
  const int low = 3 * line;
  return static_cast<Level>(bit_at(words, low) | bit_at(words, low + 1) << 1 |
                            bit_at(words, low + 2) << 2);
}

void Checker::count(const Edge& edge) {
  if (was_reset_ && !in_reset_) {
    ++compared_;
    if (edge.outputs_moved) ++changes_;
    if (edge.frame_began) ++frames_;
    if (edge.display_on) {
      ++clocks_on_;
      if (edge.tick) ++ticks_on_;
      was_on_external_clock_ = edge.external_clock;
    }
  }
  in_reset_ = edge.reset;
  was_reset_ = was_reset_ || in_reset_;
  ++edges_;
}

// `Mismatch` has its own words, but they take the clock to be 24 MHz.
void Checker::fail(const Mismatch::Difference& first, const char* source) const {
  throw std::runtime_error(
      fmt::format("mismatch after clock {}: {}{} is {} in the RTL and {} in the golden model",
                  edges_, first.pin, source, first.rtl, first.golden));
}

std::string Checker::why_no_frame() const {
  const std::string fact =
      "the display was on for " + count_of(clocks_on_, "clock") + ", and nothing was scanned";
  if (was_on_external_clock_) {
    return fmt::format("{}; the commands chose {} as the scan's clock", fact, clock_port_);
  }
  return fmt::format("{}; tick_i was high in {} of them", fact, ticks_on_);
}

Ending Checker::end() {
  const auto vacuous = [&](const std::string& cause) {
    return Ending::unchecked(core_, cause, may_idle_);
  };
  if (edges_ == 0) return vacuous("clk_i never rose");
  if (!was_reset_) return vacuous("no clock found rst_i high, and the comparison starts there");
  if (compared_ == 0) return vacuous("the core never ran after its reset");
  if (frames_ == 0 && clocks_on_ > 0) {
    return {may_idle_,
            fmt::format("{} {}: {}\n", may_idle_ ? "IDLE" : "FAIL", core_, why_no_frame())};
  }
  if (changes_ == 0) {
    return vacuous("no output moved in " + count_of(compared_, "clock") + "; send it a command");
  }
  return {true, fmt::format(
                    "PASS {}: RTL and model agree over {}, with {} of the outputs and {}{}\n",
                    core_, count_of(compared_, "clock"), count_of(changes_, "change"),
                    count_of(frames_, "frame"), frames_ == 0 ? "; the display was never on" : "")};
}

}  // namespace segdrv::dpi
