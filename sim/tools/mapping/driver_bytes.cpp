#include "sim/tools/mapping/driver_bytes.hpp"

#include <fmt/core.h>

#include "sim/base/text.hpp"

namespace segdrv::mapping {

Bits padded(Bits bits) {
  while (bits.size() % 8 != 0) bits.add_bit(false);
  return bits;
}

Bits whole_write(const PartSpec& part, const Pixels& lit) {
  Ram ram;
  for (int seg = 0; seg < part.addresses; ++seg) ram[seg] = lit[seg];
  Bits bits = spell(part, Intent::DataFromStart).bits;
  bits.append(part.family->spell_data(part, ram));
  if (padded(bits).size() - bits.size() >= kComs) bits.add(ram[0], kComs);
  return padded(bits);
}

std::vector<StartStep> start_sequence(const PartSpec& part) {
  std::vector<StartStep> steps{
      {part.has_software_reset ? "reset" : "setup", padded(spell(part, Intent::Setup).bits)},
      {"clear", whole_write(part, {})},
      {"display_on", padded(spell(part, Intent::DisplayOn).bits)}};
  std::erase_if(steps, [](const StartStep& step) { return step.bits.empty(); });
  return steps;
}

std::string c_list(const Bits& bits) {
  std::vector<std::string> items;
  for (const std::uint8_t byte : bits.whole_bytes()) items.push_back(fmt::format("{:#04x}", byte));
  return "{" + join(items) + "}";
}

}  // namespace segdrv::mapping
