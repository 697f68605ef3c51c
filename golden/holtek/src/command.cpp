#include "segdrv/golden/holtek/command.hpp"

#include <algorithm>
#include <array>

namespace segdrv::holtek {
namespace {

struct CommandRow {
  Command command;
  std::string_view name;
  std::string_view code;  ///< A `-` may be either value.
  bool Part::*needs = nullptr;

  [[nodiscard]] constexpr bool matches(int bits) const {
    for (int place = 0; place < 8; ++place) {
      if (code[place] != '-' && code[place] - '0' != (bits >> (7 - place) & 1)) return false;
    }
    return true;
  }
};

// The datasheets' CLR TIMER is 000011--, of which CLR WDT takes half. The first match counts.
constexpr std::array<CommandRow, 24> kCommands{{
    {Command::SysDis, "SYS DIS", "00000000"},
    {Command::SysEn, "SYS EN", "00000001"},
    {Command::LcdOff, "LCD OFF", "00000010"},
    {Command::LcdOn, "LCD ON", "00000011"},
    {Command::TimerDis, "TIMER DIS", "00000100", &Part::has_timer},
    {Command::WdtDis, "WDT DIS", "00000101", &Part::has_timer},
    {Command::TimerEn, "TIMER EN", "00000110", &Part::has_timer},
    {Command::WdtEn, "WDT EN", "00000111", &Part::has_timer},
    {Command::ToneOff, "TONE OFF", "00001000", &Part::has_timer},
    {Command::ToneOn, "TONE ON", "00001001", &Part::has_timer},
    {Command::ClrTimer, "CLR TIMER", "0000110-", &Part::has_timer},
    {Command::ClrWdt, "CLR WDT", "0000111-", &Part::has_timer},
    {Command::Xtal, "XTAL", "000101--"},
    {Command::Rc, "RC", "000110--"},
    {Command::Ext, "EXT", "000111--", &Part::has_osci},
    {Command::Bias, "BIAS", "0010----"},
    {Command::Tone4k, "TONE 4K", "010-----", &Part::has_timer},
    {Command::Tone2k, "TONE 2K", "011-----", &Part::has_timer},
    {Command::IrqDis, "IRQ DIS", "100-0---", &Part::has_timer},
    {Command::IrqEn, "IRQ EN", "100-1---", &Part::has_timer},
    {Command::Rate, "F1-F128", "101-----", &Part::has_timer},
    {Command::Test, "TEST", "11100000"},
    {Command::Normal, "NORMAL", "11100011"},
    {Command::Unknown, "unknown", "--------"},
}};

constexpr auto kRowByCode = [] {
  std::array<std::uint8_t, 256> rows{};
  for (int code = 0; code < 256; ++code) {
    while (!kCommands[rows[code]].matches(code)) ++rows[code];
  }
  return rows;
}();

}  // namespace

std::string_view name_of(Command command) {
  return std::ranges::find(kCommands, command, &CommandRow::command)->name;
}

Command classify(std::uint8_t code) { return kCommands[kRowByCode[code]].command; }

Command classify(const Part& part, std::uint8_t code) {
  const CommandRow& row = kCommands[kRowByCode[code]];
  return row.needs == nullptr || part.*row.needs ? row.command : Command::Unknown;
}

Command execute(const Part& part, std::uint8_t code, Settings& settings) {
  const Command command = classify(part, code);
  switch (command) {
    case Command::SysDis:
      if (settings.clock_source != ClockSource::External)
        settings.system_on = settings.lcd_on = false;
      break;
    case Command::TimerDis:
      if (settings.timer_mode == TimerMode::TimeBase) settings.timer_mode = TimerMode::Off;
      break;
    case Command::Bias:
      settings.commons_code = code >> 2 & 3;
      settings.third_bias = (code & 1) != 0;
      break;
    case Command::SysEn:
      settings.system_on = true;
      break;
    case Command::LcdOff:
      settings.lcd_on = false;
      break;
    case Command::LcdOn:
      settings.lcd_on = true;
      break;
    case Command::WdtDis:
      settings.timer_mode = TimerMode::Off;
      break;
    case Command::TimerEn:
      settings.timer_mode = TimerMode::TimeBase;
      break;
    case Command::WdtEn:
      settings.timer_mode = TimerMode::Watchdog;
      break;
    case Command::Xtal:
      settings.clock_source = ClockSource::Crystal;
      break;
    case Command::Rc:
      settings.clock_source = ClockSource::Rc;
      break;
    case Command::Ext:
      settings.clock_source = ClockSource::External;
      break;
    case Command::Rate:
      settings.timer_rate = code & 7;
      break;
    case Command::ToneOff:
    case Command::ToneOn:
      settings.tone_on = command == Command::ToneOn;
      break;
    case Command::Tone4k:
    case Command::Tone2k:
      settings.tone_2k = command == Command::Tone2k;
      break;
    case Command::IrqDis:
    case Command::IrqEn:
      settings.irq_on = command == Command::IrqEn;
      break;
    case Command::ClrTimer:
    case Command::ClrWdt:
    case Command::Test:
    case Command::Normal:
    case Command::Unknown:
      break;
  }
  return command;
}

}  // namespace segdrv::holtek
