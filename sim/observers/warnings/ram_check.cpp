#include "sim/observers/warnings/ram_check.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/observers/warnings/advice.hpp"

namespace segdrv {

void RamCheck::on_write(const Effect& write) {
  report_if_shown_before(write.time);
  const int addresses = history_->part->addresses;
  const int first = write.address < addresses ? write.address : 0;
  for (int nibble = 0; nibble < std::min(write.nibbles, addresses); ++nibble) {
    unwritten_[(first + nibble) % addresses] = 0;
  }
}

void RamCheck::on_power_on_reset(Time time) {
  report_if_shown_before(time);
  unwritten_ = visible_;
}

void RamCheck::update(Time time) {
  const Settings& settings = history_->state.settings;
  const bool inhibited = history_->part->has_inhb && !history_->pins.inhb;
  const bool exposed = settings.display_on && !settings.all_on && !settings.all_off && !inhibited &&
                       unwritten_ != Nibbles{};
  if (exposed == exposed_.has_value()) return;
  report_if_shown_before(time);
  exposed_ = exposed ? std::optional(time) : std::nullopt;
  // A transfer is heard of at its end, so a frame may have begun since its effects.
  frame_starts_left_ = !exposed ? 0 : frame_started_ > time ? 1 : 2;
  shown_.reset();
}

void RamCheck::report_if_shown_before(Time time) {
  if (!shown_ || *shown_ > time) return;
  conclude(*log_);
  shown_.reset();
}

void RamCheck::conclude(WarningLog& log) const {
  if (!shown_ || !exposed_) return;
  log.add("unwritten-ram", *exposed_,
          fmt::format("RAM at {} is shown but was never written{}. The clone has zeros there, and "
                      "silicon has random pixels. Write it before turning the display on.{}",
                      list_addresses(unwritten_), history_->captured ? " in the capture" : "",
                      late_capture_advice(*history_)));
}

}  // namespace segdrv
