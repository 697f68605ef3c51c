#include "sim/observers/warnings/spi_mode_check.hpp"

#include <algorithm>

namespace segdrv {

void SpiModeCheck::on_inputs(Time time, Pins moved, Pins after) {
  if (moved.select() && after.select()) {
    if (window_.is_wrong() && wrong_windows_++ == 0) first_wrong_ = window_.first_at_rise;
    window_ = {};
  }
  if (after.select() || !capture_.real_timing) return;

  if (moved.clock() && after.clock()) {
    rose_ = time;
    if (sd_changed_ == time) count_at_rise(time);
  }
  if (!moved.data()) return;
  sd_changed_ = time;
  ++window_.changes;
  if (after.clock() && time - rose_ < std::max(hold_, capture_.sample_period * 3 / 2))
    count_at_rise(time);
}

void SpiModeCheck::count_at_rise(Time time) {
  if (window_.at_rises++ == 0) window_.first_at_rise = time;
}

void SpiModeCheck::conclude(WarningLog& log) const {
  const std::int64_t count = wrong_windows_ + (window_.is_wrong() ? 1 : 0);
  if (count == 0) return;
  std::string message =
      "$DATA moves as $CLOCK rises, which is when the part samples it, so silicon may take either "
      "bit. SPI modes 1 and 2 do that, and the part needs mode 0 or 3.";
  if (capture_.sample_period > 0)
    message += " If $DATA really comes first, sample faster to show it.";
  log.add({"spi-mode", wrong_windows_ > 0 ? first_wrong_ : window_.first_at_rise, count,
           bus_->named(message)},
          "");
}

}  // namespace segdrv
