#pragma once

#include <fmt/core.h>

#include <string>
#include <vector>

namespace segdrv::holtek {

/// Lines of a script. Each window is made up to whole bytes where it can be, since a Raspberry Pi's
/// SPI sends nothing else.
namespace lines {

/// Five commands and an ID are six bytes, so the last is repeated.
inline std::string commands(std::vector<int> codes) {
  while (codes.size() % 8 != 5) codes.push_back(codes.back());
  std::string line = "spi bits 100";
  for (const int code : codes) line += fmt::format(" {:08b}0", code);
  return line + '\n';
}

/// The padding is dark, so the glass must be blank.
inline std::string write(int address, std::vector<int> nibbles) {
  if (nibbles.size() % 2 == 0) nibbles.push_back(0);
  std::string line = fmt::format("spi bits 101 {:06b}", address);
  for (const int nibble : nibbles) line += fmt::format(" {:04b}", nibble);
  return line + " 000\n";
}

/// That nibble at every address. The padding is more of the same, wherever it may land.
inline std::string fill(int nibble) {
  std::string line = "spi bits 101 000000";
  for (int count = 0; count <= 32; ++count) line += fmt::format(" {:04b}", nibble);
  return line + fmt::format(" {:03b}\n", nibble >> 1);
}

inline std::string wait(int milliseconds) { return fmt::format("wait {}ms\n", milliseconds); }

}  // namespace lines
}  // namespace segdrv::holtek
