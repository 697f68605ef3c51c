#include "sim/library/api/settings.hpp"

#include <algorithm>

#include "sim/part/family.hpp"

namespace segdrv {

segdrv_settings public_settings(const PartSpec& part, const Status& status) {
  const Mode& mode = status.mode;
  const std::vector<StateField> fields = part.family->fields(part, mode);
  const auto field = [&]<typename Value>(std::string_view name, Value otherwise) {
    const auto found = std::ranges::find(fields, name, &StateField::name);
    return found == fields.end() ? otherwise : std::get<Value>(found->value);
  };
  // The texts are string literals, so they end in a null and last for ever.
  const auto text = [&](std::string_view name) { return field(name, std::string_view("")).data(); };
  return {.display_on = mode.display_on,
          .bias = text("bias"),
          .duty = text("duty"),
          .inversion = text("inversion"),
          .frame_divider = field("frame_divider", 0),
          .power = text("power"),
          .blink_period_s = mode.blink_period_s,
          .all_on = mode.all_on,
          .all_off = mode.all_off,
          .external_clock = mode.external_clock,
          .leds = field("leds", 0),
          .address = status.address};
}

}  // namespace segdrv
