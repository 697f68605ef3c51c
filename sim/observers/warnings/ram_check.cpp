#include "sim/observers/warnings/ram_check.hpp"

#include <fmt/core.h>

#include "sim/observers/warnings/advice.hpp"

namespace segdrv {

void RamCheck::on_write(Time time, RamWrite write) {
  report_if_shown_before(time);
  std::uint8_t& cells = written_[write.address];
  if ((write.mask & ~cells) == 0) return;
  cells |= write.mask;
  update(time);
}

void RamCheck::on_power_on_reset(Time time) {
  report_if_shown_before(time);
  written_ = {};
}

void RamCheck::update(Time time) {
  const Mode& mode = history_->mode;
  const bool inhibited = history_->part->has(Pin::Inhibit) && !history_->pins.inhibit();
  const bool exposed =
      mode.display_on && !mode.all_on && !mode.all_off && !inhibited && unwritten() != Pixels{};
  if (exposed == exposed_.has_value()) return;
  report_if_shown_before(time);
  exposed_ = exposed ? std::optional(time) : std::nullopt;
  frame_starts_left_ = exposed ? 2 : 0;
  shown_.reset();
}

Pixels RamCheck::unwritten() const {
  Pixels pixels = *visible_;
  for (int address = 0; address < history_->part->addresses; ++address) {
    pixels[address] &= static_cast<std::uint8_t>(~written_[address]);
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
      fmt::format("RAM at {} is shown but was never written{}. {} random pixels.",
                  list_addresses(*history_->part, unwritten()),
                  history_->captured ? " in the capture" : "",
                  history_->random_ram ? "It has" : "The clone has zeros there, and silicon has"));
}

}  // namespace segdrv
