// The commands that follow the ID 100. A code is a command's first eight bits; the ninth is free.
#pragma once

#include <cstdint>
#include <string_view>

#include "segdrv/golden/holtek/part.hpp"
#include "segdrv/golden/holtek/state.hpp"

namespace segdrv::holtek {

enum class Command : std::uint8_t {
  SysDis,
  SysEn,
  LcdOff,
  LcdOn,
  TimerDis,
  WdtDis,
  TimerEn,
  WdtEn,
  ToneOff,
  ToneOn,
  ClrTimer,
  ClrWdt,
  Xtal,
  Rc,
  Ext,
  Bias,
  Tone4k,
  Tone2k,
  IrqDis,
  IrqEn,
  Rate,  ///< F1 to F128.
  Test,
  Normal,
  Unknown,
};

/// "SYS DIS", "F1-F128"
std::string_view name_of(Command command);

/// What `code` is in the family's whole table.
Command classify(std::uint8_t code);
/// The same, but `Unknown` if the datasheet of `part` does not list it.
Command classify(const Part& part, std::uint8_t code);

/// Returns `classify(part, code)`. The two CLRs change no setting: they are for the `Timer`.
Command execute(const Part& part, std::uint8_t code, Settings& settings);

}  // namespace segdrv::holtek
