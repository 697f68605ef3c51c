// What the rules for this family's slips share.
#pragma once

#include "sim/families/holtek/holtek.hpp"
#include "sim/observers/advice/slip.hpp"

namespace segdrv::holtek {

inline constexpr std::size_t kIdBits = 3;
inline constexpr std::size_t kCommandBits = 9;
inline constexpr std::size_t kBeforeData = kIdBits + 6;

inline Bits bits_of(unsigned value, int count) {
  Bits bits;
  bits.add(value, count);
  return bits;
}

inline bool has_id(const advice::Reading& window, unsigned id) {
  return window.is_ours && window.bits.size() > kIdBits &&
         advice::value_at(window.bits, 0, kIdBits) == id;
}

/// Slips in how a command is spelled, or in which are sent.
void add_command_slips(advice::Rules& rules);

}  // namespace segdrv::holtek
