#include "sim/tools/mapping/driver_bytes.hpp"

#include <fmt/core.h>

#include "segdrv/golden/command.hpp"
#include "sim/base/text.hpp"

namespace segdrv::mapping {

Bytes write_prefix(const Part& part) { return golden::spell(part, golden::Intent::DataFromStart); }

Bytes ram_bytes(const Part& part, const Nibbles& ram) {
  Bytes bytes;
  for (int address = 0; address < part.addresses; address += 2) {
    bytes.push_back(
        static_cast<std::uint8_t>(ram[address] << 4 | ram[(address + 1) % part.addresses]));
  }
  return bytes;
}

Bytes whole_write(const Part& part, const Nibbles& ram) {
  Bytes bytes = write_prefix(part);
  for (const std::uint8_t byte : ram_bytes(part, ram)) bytes.push_back(byte);
  return bytes;
}

std::vector<Bytes> start_sequence(const Part& part) {
  return {golden::spell(part, golden::Intent::Reset), whole_write(part, {}),
          golden::spell(part, golden::Intent::DisplayOn)};
}

std::string c_list(const Bytes& bytes) {
  std::vector<std::string> items;
  for (const std::uint8_t byte : bytes) items.push_back(fmt::format("{:#04x}", byte));
  return "{" + join(items) + "}";
}

}  // namespace segdrv::mapping
