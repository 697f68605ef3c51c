#include "sim/observers/warnings/ram_check.hpp"

#include <fmt/core.h>

#include "sim/observers/warnings/advice.hpp"

namespace segdrv {

void RamCheck::on_nibble(const Effect& write, int address) {
  report_if_shown_before(write.time);
  if (written_[address]) return;
  written_.set(address);
  update(write.time);
}

void RamCheck::on_power_on_reset(Time time) {
  report_if_shown_before(time);
  written_.reset();
}

void RamCheck::update(Time time) {
  const Settings& settings = history_->settings;
  const bool inhibited = history_->part->has_inhb && !history_->pins.inhb;
  const bool exposed = settings.display_on && !settings.all_on && !settings.all_off && !inhibited &&
                       unwritten() != Nibbles{};
  if (exposed == exposed_.has_value()) return;
  report_if_shown_before(time);
  exposed_ = exposed ? std::optional(time) : std::nullopt;
  frame_starts_left_ = exposed ? 2 : 0;
  shown_.reset();
}

Nibbles RamCheck::unwritten() const {
  Nibbles pixels = *visible_;
  for (int address = 0; address < kMaxAddresses; ++address) {
    if (written_[address]) pixels[address] = 0;
  }
  return pixels;
}

void RamCheck::report_if_shown_before(Time time) {
  if (!shown_ || *shown_ > time) return;
  conclude(*log_);
  shown_.reset();
}

void RamCheck::conclude(WarningLog& log, bool frames_come) const {
  const bool due = frames_come && frame_starts_left_ > 0;
  if (!(shown_ || due) || !exposed_) return;
  log.add(
      "unwritten-ram", *exposed_,
      fmt::format("RAM at {} is shown but was never written{}. {} random pixels. "
                  "Write it before turning the display on.{}",
                  list_addresses(unwritten()), history_->captured ? " in the capture" : "",
                  history_->random_ram ? "It has" : "The clone has zeros there, and silicon has",
                  late_capture_advice(*history_)));
}

}  // namespace segdrv
