#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {
namespace {

constexpr std::array<BitField, 12> kRegisters{{{"display_on"},
                                               {"bias", 2},
                                               {"duty", 2},
                                               {"inversion"},
                                               {"rate", 2},
                                               {"power", 2},
                                               {"blink", 3},
                                               {"all_on"},
                                               {"all_off"},
                                               {"external_clock"},
                                               {"address_bit5"},
                                               {"leds", 4}}};
constexpr std::array<BitField, 5> kOtherOutputs{
    {{"power", 2}, {"led1"}, {"led2"}, {"led3"}, {"led4"}}};

/// Calls `visit(member, field)` for each row of `kRegisters`.
template <typename SettingsRef, typename Visit>
void for_each_register(SettingsRef& settings, Visit visit) {
  const BitField* field = kRegisters.data();
  const auto each = [&](auto&... members) { (visit(members, *field++), ...); };
  each(settings.display_on, settings.bias, settings.duty, settings.inversion, settings.rate,
       settings.power, settings.blink, settings.all_on, settings.all_off, settings.external_clock,
       settings.address_bit5, settings.leds);
}

}  // namespace

std::span<const BitField> register_fields() { return kRegisters; }

std::span<const BitField> other_output_fields(const Part& part) {
  return std::span(kOtherOutputs).first(part.has_leds ? kOtherOutputs.size() : 1);
}

Mode mode_of(const Part& part, const Settings& settings) {
  std::uint32_t registers = 0;
  int shift = 0;
  for_each_register(settings, [&](auto value, const BitField& field) {
    registers |= static_cast<std::uint32_t>(value) << shift;
    shift += field.width;
  });
  return {.display_on = settings.display_on,
          .all_on = settings.all_on,
          .all_off = settings.all_off,
          .external_clock = settings.external_clock,
          .bias = settings.bias,
          .rows = rows(settings.duty),
          .frame_ticks = frame_ticks(part, settings),
          .power = static_cast<int>(settings.power),
          .registers = registers,
          .blink_period_s = blink_period_s(settings)};
}

Settings settings_of(const Mode& mode) {
  Settings settings;
  std::uint32_t registers = mode.registers;
  for_each_register(settings, [&]<typename Value>(Value& value, const BitField& field) {
    value = static_cast<Value>(registers & ((1U << field.width) - 1));
    registers >>= field.width;
  });
  return settings;
}

Status status_of(const Part& part, const State& state) {
  return {mode_of(part, state.settings), state.address, per_seg(state.ram)};
}

State state_of(const Status& status) {
  return {settings_of(status.mode), status.address, nibbles_of(status.ram)};
}

Pins pins_of(const Inputs& inputs) {
  return Pins()
      .with(Pin::Clock, inputs.scl)
      .with(Pin::Data, inputs.sda)
      .with(Pin::Select, inputs.csb)
      .with(Pin::Oscillator, inputs.oscin)
      .with(Pin::Inhibit, inputs.inhb)
      .with(Pin::Reset, inputs.reset);
}

OutputPins pins_of(const Outputs& outputs) {
  OutputPins pins;
  copy_outputs(outputs, pins);
  return pins;
}

Outputs outputs_of(const OutputPins& pins) {
  return {.com = pins.com,
          .seg = nibbles_of(pins.seg),
          .leds = static_cast<std::uint8_t>(pins.others >> 2),
          .power = static_cast<std::uint8_t>(pins.others & 3),
          .sda_pull = pins.sda_pull,
          .frame = pins.frame};
}

}  // namespace segdrv::rohm
