#include <utility>

#include "sim/families/rohm/core/probed_core.hpp"

namespace segdrv::rohm {
namespace {

/// Takes the fields of a port one by one, from its lowest bit.
class Fields {
 public:
  explicit Fields(std::uint64_t word) : word_(word) {}

  std::uint8_t take(int bits) {
    return static_cast<std::uint8_t>(std::exchange(word_, word_ >> bits) & ((1U << bits) - 1));
  }
  bool flag() { return take(1) != 0; }

 private:
  std::uint64_t word_;
};

constexpr int kLevelBits = 3;

}  // namespace

void Ports::unpack(std::uint64_t pins, OutputPins& outputs) {
  Fields fields(pins);
  outputs.frame = fields.flag();
  outputs.sda_pull = fields.flag();
  outputs.others = fields.take(2 + 4);  // The power code and the LEDs.
  for (Level& com : outputs.com) com = fields.take(kLevelBits);
}

Status Ports::status(const PartSpec& part, std::uint32_t registers, const Ram& ram,
                     const OutputPins& pins) {
  constexpr std::array kDuties{Duty::Quarter, Duty::Third, Duty::Static, Duty::Static};

  const Outputs outputs = outputs_of(pins);
  Fields fields(registers);
  State state;
  Settings& settings = state.settings;
  settings.display_on = fields.flag();
  settings.bias = fields.flag() ? Bias::Half : Bias::Third;
  settings.duty = kDuties[fields.take(2)];
  if (settings.duty == Duty::Static) settings.bias = Bias::Static;
  settings.inversion = fields.flag() ? Inversion::Frame : Inversion::Line;
  settings.rate = fields.take(2);
  settings.blink = fields.take(3);
  settings.all_on = fields.flag();
  settings.all_off = fields.flag();
  settings.external_clock = fields.flag();
  settings.address_bit5 = fields.flag();
  settings.power = static_cast<Power>(outputs.power);
  settings.leds = outputs.leds;
  state.address = fields.take(6);
  state.ram = nibbles_of(ram);
  return status_of(datasheet(part), state);
}

}  // namespace segdrv::rohm
