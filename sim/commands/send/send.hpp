// `segdrv send`: plays a script on an FPGA board and on the golden model, and compares them.
#pragma once

#include <ostream>
#include <string>

namespace segdrv {

/// As on the command line; an empty string is an option not given.
struct SendOptions {
  std::string file;
  std::string port;
  std::string chip;
  std::string glass;
};

/// Returns whether the board agreed with the model and every `expect` held. Throws `InputError`.
bool send(const SendOptions& options, std::ostream& out);

}  // namespace segdrv
