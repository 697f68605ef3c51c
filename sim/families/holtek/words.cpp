// Commands and settings, as the reports give them.
#include <fmt/core.h>

#include "segdrv/golden/holtek/chip.hpp"
#include "sim/families/holtek/pieces.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::holtek {
namespace {

std::string_view on_or_off(bool on) { return on ? "on" : "off"; }
std::string_view clock_name(const Settings& settings) {
  if (settings.clock_source == ClockSource::Rc) return "RC";
  return settings.clock_source == ClockSource::Crystal ? "XTAL" : "EXT";
}
int time_base_hz(const Settings& settings) { return 1 << settings.timer_rate; }

std::string command_words(const Effect& effect) {
  const Settings settings = settings_of(effect.mode.registers);
  const auto with = [&](std::string_view words) {
    return fmt::format("{}: {}", effect.name, words);
  };
  switch (static_cast<Command>(effect.code)) {
    case Command::SysDis:
      return with(settings.clock_source == ClockSource::External ? "ignored under EXT"
                                                                 : "oscillator and display off");
    case Command::SysEn:
      return with(settings.lcd_on ? "oscillator and display on" : "oscillator on");
    case Command::LcdOff:
      return with("display off");
    case Command::LcdOn:
      return with(settings.system_on ? "display on" : "display on, once SYS EN comes");
    case Command::Xtal:
      return with("clock from a 32.768 kHz crystal");
    case Command::Rc:
      return with("internal clock");
    case Command::Ext:
      return with("clock from 256 kHz on OSCI");
    case Command::Bias:
      return with(fmt::format("{} bias, {} duty", to_string(settings.bias()),
                              duty_name(settings.commons())));
    case Command::Rate:
      return fmt::format("F{0}: time base {0} Hz, watchdog {1} s", time_base_hz(settings),
                         4.0 / time_base_hz(settings));
    case Command::Unknown:
      return fmt::format("undefined command {}, ignored", hex_h(effect.value));
    default:
      return std::string(effect.name);
  }
}

}  // namespace

Spelling write_from(int address) {
  Spelling lead{"WRITE", fmt::format("101 {:06b}", address)};
  lead.bits.add(kWriteId, field_bits(Phase::Id));
  lead.bits.add(address, field_bits(Phase::WriteAddress));
  return lead;
}

std::string describe(const PartSpec& part, const Effect& effect) {
  const int address = effect.address % kAddresses;
  if (effect.kind != Effect::Kind::Command) {
    return (effect.kind == Effect::Kind::Write ? "data to " : "read from ") +
           address_range(part, address, std::max(effect.addresses, 1));
  }
  if (is(effect, Opening::UnknownId)) return fmt::format("not an ID of {}", part.name);
  if (!effect.is(Effect::Role::SetAddress)) return command_words(effect);
  return fmt::format("{} address {}{}", effect.name, hex_h(effect.address),
                     address == effect.address ? "" : ", taken as " + hex_h(address));
}

std::vector<StateField> fields(const Part& part, const Settings& settings) {
  std::vector<StateField> all{{"display_on", settings.display_on()},
                              {"bias", to_string(settings.bias())},
                              {"duty", duty_name(settings.commons())},
                              {"system_on", settings.system_on},
                              {"lcd_on", settings.lcd_on},
                              {"clock_source", static_cast<int>(settings.clock_source)},
                              {"third_bias", settings.third_bias},
                              {"commons_code", settings.commons_code}};
  if (!part.has_timer) return all;
  all.insert(all.end(), {{"timer_mode", static_cast<int>(settings.timer_mode)},
                         {"timer_rate", settings.timer_rate},
                         {"irq_on", settings.irq_on},
                         {"tone_on", settings.tone_on},
                         {"tone_2k", settings.tone_2k}});
  return all;
}

std::vector<ShownSetting> shown(const Part& part, const Settings& settings) {
  constexpr std::array<std::string_view, 3> kTimerModes{"off", "time base", "watchdog"};
  std::vector<ShownSetting> rows;
  const auto add = [&](std::string_view name, std::string_view value) {
    rows.push_back({name, std::string(value)});
  };
  add("Display", on_or_off(settings.display_on()));
  add("Oscillator", on_or_off(settings.system_on));
  add("Clock", clock_name(settings));
  add("Bias", to_string(settings.bias()));
  add("Duty", duty_name(settings.commons()));
  if (!part.has_timer) return rows;
  add("Timer", kTimerModes.at(static_cast<std::size_t>(settings.timer_mode)));
  add("Time base", fmt::format("{} Hz", time_base_hz(settings)));
  add("IRQ", on_or_off(settings.irq_on));
  add("Tone", fmt::format("{}, {} kHz", on_or_off(settings.tone_on), settings.tone_2k ? 2 : 4));
  return rows;
}

}  // namespace segdrv::holtek
