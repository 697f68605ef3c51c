// `segdrv send`: plays a script on an FPGA board or a real chip, and compares it with the model.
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
  bool external = false;
};

/// Returns whether nothing differed from the model, and every `expect` held. Throws `InputError`.
bool send(const SendOptions& options, std::ostream& out);

}  // namespace segdrv
