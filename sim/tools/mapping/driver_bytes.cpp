#include "sim/tools/mapping/driver_bytes.hpp"

#include <fmt/core.h>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"

namespace segdrv::mapping {

Bits display_data(const PartSpec& part, const Pixels& lit) {
  Ram ram;
  for (int seg = 0; seg < part.addresses; ++seg) ram[seg] = lit[seg];
  Bits bits = part.family->spell_data(part, ram);
  for (std::size_t next = 0; bits.size() % 8 != 0; ++next) bits.add_bit(bits[next]);
  return bits;
}

Bits whole_write(const PartSpec& part, const Pixels& lit) {
  Bits bits = spell(part, Intent::DataFromStart).bits;
  bits.append(display_data(part, lit));
  return bits;
}

std::vector<StartStep> start_sequence(const PartSpec& part) {
  std::vector<StartStep> steps{{"reset", spell(part, Intent::Reset).bits},
                               {"clear", whole_write(part, {})},
                               {"display_on", spell(part, Intent::DisplayOn).bits}};
  std::erase_if(steps, [](const StartStep& step) { return step.bits.empty(); });
  return steps;
}

std::span<const std::uint8_t> bytes_of(const Bits& bits) {
  if (bits.size() % 8 != 0)
    throw InputError("C arrays cannot hold this part's transfers, which are not whole bytes");
  return bits.whole_bytes();
}

std::string c_list(const Bits& bits) {
  std::vector<std::string> items;
  for (const std::uint8_t byte : bytes_of(bits)) items.push_back(fmt::format("{:#04x}", byte));
  return "{" + join(items) + "}";
}

}  // namespace segdrv::mapping
