#include "sim/families/rohm/supply_check.hpp"

#include <fmt/core.h>

#include "sim/observers/warnings/supply_check.hpp"

namespace segdrv::rohm {
namespace {

void check_high_power(Time time, const CheckContext& context) {
  const PartSpec& part = *context.history.part;
  const double least = part.supply.high_power_swing_min;
  if (least == 0 || !is_below(context.volts.swing, least)) return;
  context.log.add("supply", time,
                  fmt::format("High-power mode needs {} of at least {:g} V, and it is {:g} V. "
                              "Choose another power mode, or raise the voltage.",
                              swing_name(part), least, context.volts.swing));
}

void check_resting_voltage(Time time, const CheckContext& context) {
  const Voltages& volts = context.volts;
  const double dark_level = volts.swing / 3;
  if (!datasheet(*context.history.part).rests_with_vlcd_on_pixels) return;
  if (!is_below(dark_level, volts.vlcd)) return;
  context.log.add(
      "off-voltage", time,
      fmt::format(
          "With the display off, the pixels of COM1-3 get a steady {:g} V, which is above the "
          "dark level of {:.3g} V, so they may show. Keep VLCD at {:.3g} V or less, a quarter of "
          "VDD.",
          volts.vlcd, dark_level, volts.vdd / 4));
}

}  // namespace

void check_supply(Time time, const Mode& before, const CheckContext& context) {
  constexpr int kHigh = static_cast<int>(Power::High);
  const Mode& mode = context.history.mode;
  if (mode.power == kHigh && before.power != kHigh) check_high_power(time, context);
  if (!mode.display_on && before.display_on && context.history.powered) {
    check_resting_voltage(time, context);
  }
}

}  // namespace segdrv::rohm
