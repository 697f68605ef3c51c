// The output ports of segdrv_probe.v, and what they mean.
#pragma once

#include <array>
#include <cstdint>

#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {

/// `pins_o`, then `seg0_o` to `seg2_o`.
using PackedPins = std::array<std::uint64_t, 4>;
/// `com0_o` to `com3_o`.
using PackedRam = std::array<std::uint64_t, kComs>;

void unpack_outputs(const PartSpec& part, const PackedPins& pins, OutputPins& outputs);
State unpack_state(std::uint32_t registers, const PackedRam& ram, const Outputs& outputs);

}  // namespace segdrv::rohm
