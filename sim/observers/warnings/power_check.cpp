#include "sim/observers/warnings/power_check.hpp"

#include <fmt/core.h>

#include <utility>

namespace segdrv {

void PowerCheck::on_power(Time time, bool on) {
  const Time off = time - std::exchange(changed_, time);
  powered_ = on;
  const Time least = part_->shortest_off;
  if (!on || off >= least) return;
  log_->add(
      {"too-early", time, 1,
       fmt::format(
           "The supply was off for {}, and {} needs {} (tOFF) to be sure of a power-on reset. "
           "The clone resets anyway. Keep it off for longer.",
           format_time(off), part_->name, format_time(least))},
      "tOFF");
}

void PowerCheck::on_start(Time time) {
  if (!powered_ || time < changed_ || time - changed_ >= part_->power_on_wait) return;
  log_->add(
      "too-early", time,
      fmt::format(
          "A transfer begins {} after power-on, when silicon may still be in reset. Wait {} first.",
          format_time(time - changed_), format_time(part_->power_on_wait)));
}

}  // namespace segdrv
