#include "sim/part/bus_spec.hpp"

namespace segdrv {

std::string_view keyword(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return "i2c";
    case Framing::Select:
      return "spi";
  }
  return {};
}

std::string BusSpec::named(std::string text) const {
  using Mark = std::pair<std::string_view, Pin>;
  for (const auto& [mark, role] : {Mark{"$CLOCK", Pin::Clock},
                                   {"$DATA", Pin::Data},
                                   {"$SELECT", Pin::Select},
                                   {"$OSCILLATOR", Pin::Oscillator},
                                   {"$INHIBIT", Pin::Inhibit},
                                   {"$READ", Pin::ReadClock}}) {
    for (auto at = text.find(mark); at != text.npos; at = text.find(mark, at)) {
      text.replace(at, mark.size(), pin(role).label);
    }
  }
  return text;
}

}  // namespace segdrv
