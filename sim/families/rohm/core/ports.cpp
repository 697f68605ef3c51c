#include "sim/families/rohm/core/ports.hpp"

#include <utility>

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

void unpack_outputs(const PartSpec& part, const PackedPins& pins, OutputPins& outputs) {
  Fields fields(pins[0]);
  outputs.frame = fields.flag();
  outputs.sda_pull = fields.flag();
  outputs.others = fields.take(2 + 4);  // The power code and the LEDs.
  for (Level& com : outputs.com) com = fields.take(kLevelBits);
  for (int i = 0; i < part.seg_count; ++i) {
    outputs.seg.first_chip()[part.first_seg + i] =
        static_cast<Level>((pins[1] >> i & 1) | (pins[2] >> i & 1) << 1 | (pins[3] >> i & 1) << 2);
  }
}

State unpack_state(std::uint32_t registers, const PackedRam& ram, const Outputs& outputs) {
  constexpr std::array kDuties{Duty::Quarter, Duty::Third, Duty::Static, Duty::Static};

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

  for (int address = 0; address < kMaxAddresses; ++address) {
    std::uint64_t nibble = 0;
    for (const std::uint64_t row : ram) nibble = nibble << 1 | (row >> address & 1);
    state.ram[address] = static_cast<std::uint8_t>(nibble);
  }
  return state;
}

}  // namespace segdrv::rohm
