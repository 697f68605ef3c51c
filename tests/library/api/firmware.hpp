// What the tests of the firmware APIs share.
#pragma once

#include <string>

#include "segdrv/segdrv.hpp"

namespace segdrv::test {

/// Software reset, "12:34" for the glass gdc04212 by its maker's pin table, and then display on.
inline const Display::Bytes kResetAndTime{0xea, 0x00, 0x06, 0x7d, 0x4f, 0xc6};
inline const Display::Bytes kDisplayOn{0xc8};

/// The warnings' codes, each followed by a space.
inline std::string warning_codes(Display& lcd) {
  std::string codes;
  for (const Display::Warning& warning : lcd.warnings()) codes += warning.code + " ";
  return codes;
}

}  // namespace segdrv::test
