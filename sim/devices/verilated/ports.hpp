// The output ports of segdrv_probe.v, and what they mean.
#pragma once

#include <array>
#include <cstdint>

#include "segdrv/golden/pins.hpp"
#include "segdrv/golden/state.hpp"

namespace segdrv::verilated {

/// `pins_o`, then `seg0_o` to `seg2_o`.
using PackedPins = std::array<std::uint64_t, 4>;
/// `com0_o` to `com3_o`.
using PackedRam = std::array<std::uint64_t, kComs>;

Outputs unpack_outputs(const Part& part, const PackedPins& pins);
State unpack_state(std::uint32_t registers, const PackedRam& ram, const Outputs& outputs);

}  // namespace segdrv::verilated
