#include "sim/observers/warnings/effect_check.hpp"

#include <fmt/core.h>

#include "sim/observers/trace/describe.hpp"

namespace segdrv {

void check_effect(const PartSpec& part, const Effect& effect, WarningLog& log) {
  if (effect.is(Effect::Role::Undefined)) {
    log.add("undefined-command", effect.time,
            fmt::format("{} is not a command of {}. The clone ignores it, and silicon may not.",
                        hex_h(effect.value), part.name));
  }
  if (effect.cut_in == Use::Command || effect.cut_in == Use::Data) {
    log.add("cut-short", effect.time,
            fmt::format("A transfer ends after {}, which the part drops.", describe_cut(effect)));
  }
}

}  // namespace segdrv
