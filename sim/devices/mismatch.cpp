#include "sim/devices/mismatch.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace segdrv {
namespace {

using Values = std::vector<std::pair<std::string, int>>;

void add_fields(Values& values, std::span<const BitField> fields, std::uint64_t word) {
  for_each_bit_field(fields, word, [&](const BitField& field, int value) {
    values.emplace_back(field.name, value);
  });
}

Values values_of(const PartSpec& part, const OutputPins& pins) {
  Values all;
  for (int n = 0; n < kComs; ++n) all.emplace_back("com" + std::to_string(n), pins.com[n]);
  for (int n = 0; n < part.addresses; ++n) all.emplace_back("seg" + std::to_string(n), pins.seg[n]);
  add_fields(all, part.other_outputs, pins.others);
  all.emplace_back("sda_pull", pins.sda_pull);
  all.emplace_back("frame", pins.frame);
  all.emplace_back("an output without a pin", pins.others);
  return all;
}

Values values_of(const PartSpec& part, const Status& status) {
  Values all;
  add_fields(all, part.registers, status.mode.registers);
  all.emplace_back("address", status.address);
  for (int n = 0; n < part.addresses; ++n)
    all.emplace_back("ram" + std::to_string(n), status.ram[n]);
  return all;
}

template <typename Side>
Mismatch::Difference first_difference(const PartSpec& part, const Side& rtl, const Side& model) {
  const Values in_rtl = values_of(part, rtl);
  const Values in_model = values_of(part, model);
  const auto [left, right] = std::mismatch(in_rtl.begin(), in_rtl.end() - 1, in_model.begin());
  return {left->first, left->second, right->second};
}

std::string describe(Cycle cycle, const Mismatch::Difference& difference) {
  return "mismatch at cycle " + std::to_string(cycle) + " (" + format_time(time_of(cycle)) +
         "): " + difference.pin + " is " + std::to_string(difference.rtl) + " in the RTL and " +
         std::to_string(difference.golden) + " in the golden model";
}

}  // namespace

Mismatch::Mismatch(const PartSpec& part, Cycle at, const OutputPins& from_rtl,
                   const OutputPins& from_golden)
    : Mismatch(at, from_rtl, from_golden, first_difference(part, from_rtl, from_golden)) {}

Mismatch::Mismatch(const PartSpec& part, Cycle at, const OutputPins& outputs,
                   const Status& from_rtl, const Status& from_golden)
    : Mismatch(at, outputs, outputs, first_difference(part, from_rtl, from_golden)) {}

Mismatch::Mismatch(Cycle at, const OutputPins& from_rtl, const OutputPins& from_golden,
                   Difference difference)
    : DeviceFault(time_of(at), describe(at, difference)),
      cycle(at),
      first(std::move(difference)),
      rtl(from_rtl),
      golden(from_golden) {}

}  // namespace segdrv
