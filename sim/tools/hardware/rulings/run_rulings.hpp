// `segdrv rulings`: lists the experiments for a part, or runs them on a chip.
#pragma once

#include <iosfwd>
#include <string>

namespace segdrv::rulings {

/// As on the command line; an empty string is an option not given.
struct Options {
  std::string version;  ///< Of the program.
  std::string chip;
  std::string port;
  bool external = false;
  bool json = false;
};

/// Returns whether nothing differed from the clone. Throws `InputError`.
bool run_rulings(const Options& options, std::istream& replies, std::ostream& out,
                 std::ostream& prompts);

}  // namespace segdrv::rulings
