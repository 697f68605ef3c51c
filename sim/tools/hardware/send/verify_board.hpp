// `segdrv verify --port`: random transfers on an FPGA board, against the golden model.
#pragma once

#include <ostream>
#include <string>

#include "sim/tools/verify/command.hpp"

namespace segdrv {

/// The first two rounds show every bit of RAM both set and clear.
inline constexpr int kFewestRounds = 2;
inline constexpr int kMostRounds = 100'000;

struct BoardTrial {
  std::string port;
  int rounds = 20;
};

/// Takes the parts, the seed and the folder for failures from `options`. Returns whether the
/// board agreed. Throws `InputError`.
bool verify_board(const BoardTrial& trial, const verify::Options& options, std::ostream& out);

}  // namespace segdrv
