#include "sim/observers/warnings/effect_check.hpp"

#include <fmt/core.h>

#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

std::string how_to_send_whole(const BusSpec& bus) {
  switch (bus.framing) {
    case Framing::I2c:
      return bus.named("Send whole bytes before a STOP or START, and look for noise on $CLOCK.");
    case Framing::Select:
      return bus.named("Keep $SELECT low until the last bit of the command or data is out.");
  }
  return {};
}

}  // namespace

void check_effect(const PartSpec& part, const Effect& effect, WarningLog& log) {
  if (effect.is(Effect::Role::Undefined)) {
    log.add("undefined-command", effect.time,
            fmt::format("{} is not a command of {}. The clone ignores it, and silicon may not. "
                        "Leave it out, or check that the driver is meant for this part.",
                        hex_h(effect.value), part.name));
  }
  if (effect.cut_in == Use::Command || effect.cut_in == Use::Data) {
    log.add("cut-short", effect.time,
            fmt::format("A transfer ends after {}, which the part drops. {}", describe_cut(effect),
                        how_to_send_whole(part.bus)));
  }
}

}  // namespace segdrv
