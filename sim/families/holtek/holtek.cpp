#include "sim/families/holtek/holtek.hpp"

#include <algorithm>

namespace segdrv::holtek {
namespace {

constexpr std::array<BitField, 10> kRegisters{{{"system_on"},
                                               {"lcd_on"},
                                               {"clock_source", 2},
                                               {"third_bias"},
                                               {"commons_code", 2},
                                               {"timer_mode", 2},
                                               {"timer_rate", 3},
                                               {"irq_on"},
                                               {"tone_on"},
                                               {"tone_2k"}}};
constexpr std::array<BitField, 4> kOtherOutputs{
    {{"data_oe"}, {"irq_pull"}, {"bz"}, {"bz_inverse"}}};

/// Calls `visit(member, shift, width)` for each row of `kRegisters`.
template <typename SettingsRef, typename Visit>
void for_each_register(SettingsRef& settings, Visit visit) {
  const BitField* field = kRegisters.data();
  int shift = 0;
  const auto each = [&](auto&... members) {
    ((visit(members, shift, field->width), shift += field++->width), ...);
  };
  each(settings.system_on, settings.lcd_on, settings.clock_source, settings.third_bias,
       settings.commons_code, settings.timer_mode, settings.timer_rate, settings.irq_on,
       settings.tone_on, settings.tone_2k);
}

/// specs.cpp lists the power modes in this order, and RC alone for a part with no OSCI.
int power_mode_of(const Part& part, ClockSource source) {
  if (!part.has_osci || source == ClockSource::Crystal) return 0;
  return source == ClockSource::External ? 1 : 2;
}

}  // namespace

std::span<const BitField> register_fields() { return kRegisters; }

std::span<const BitField> other_output_fields(const Part& part) {
  return std::span(kOtherOutputs).first(part.has_timer ? kOtherOutputs.size() : 0);
}

Mode mode_of(const Part& part, const Settings& settings) {
  std::uint32_t registers = 0;
  for_each_register(settings, [&](auto value, int shift, int /*width*/) {
    registers |= static_cast<std::uint32_t>(value) << shift;
  });
  const bool on_ext = settings.clock_source == ClockSource::External;
  return {.display_on = settings.display_on(),
          .external_clock = settings.clock_source != ClockSource::Rc,
          .stays_awake = settings.system_on || on_ext,
          .oscin_prescale = on_ext ? kPrescale : 1,
          .bias = settings.bias(),
          .rows = settings.commons(),
          .frame_ticks = frame_ticks(settings),
          .power = power_mode_of(part, settings.clock_source),
          .registers = registers};
}

Settings settings_of(std::uint32_t registers) {
  Settings settings;
  for_each_register(settings, [&]<typename Value>(Value& value, int shift, int width) {
    value = static_cast<Value>(registers >> shift & ((1U << width) - 1));
  });
  return settings;
}

Status status_of(const Part& part, const State& state) {
  Status status{mode_of(part, state.settings), state.address};
  std::ranges::copy(state.ram, status.ram.first_chip().begin());
  return status;
}

Nibbles nibbles_of(const Ram& ram) {
  Nibbles nibbles;
  std::copy_n(ram.first_chip().begin(), nibbles.size(), nibbles.begin());
  return nibbles;
}

void copy_outputs(const Outputs& from, OutputPins& to) {
  to.com = from.lcd.com;
  to.frame = from.lcd.frame;
  to.sda_pull = !from.data;
  to.others =
      static_cast<std::uint16_t>((from.data_oe ? 1 : 0) | (from.irq_pull ? 2 : 0) | from.bz << 2);
  std::ranges::copy(from.lcd.seg, to.seg.first_chip().begin());
}

}  // namespace segdrv::holtek
