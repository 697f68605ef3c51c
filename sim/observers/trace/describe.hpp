// Transfers in words.
#pragma once

#include <string>
#include <vector>

#include "sim/bus/transfer.hpp"

namespace segdrv {

/// A line for each effect and difference, in order: "ea  ICSET software reset".
std::vector<std::string> describe(const Part& part, const Transfer& transfer);

/// "the captured part sent 5Ah from address 04h, the clone 00h"
std::string describe(const Difference& difference);

/// For an effect of kind `CutShort`: "3 bits of a command".
std::string describe_cut(const Transfer& transfer, const Effect& effect);

/// As the datasheets write addresses and codes: "7Ch".
std::string hex_h(int value);

}  // namespace segdrv
