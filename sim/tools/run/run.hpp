// `segdrv run`: from a file to its reports.
#pragma once

#include <ostream>
#include <string>
#include <vector>

#include "sim/observers/supply/voltages.hpp"

namespace segdrv {

/// As on the command line; an empty string is an option not given.
struct RunOptions {
  std::string file;
  std::string before;
  std::string chip;
  std::string glass;
  std::string engine = "lockstep";
  std::string oscillator = "typical";
  std::string power_up;
  std::string map;
  std::string sample_rate;
  Supply supply;
  bool every_cycle = false;
  bool strict = false;

  bool json = false;
  bool quiet = false;
  bool colour = false;
  std::string vcd;
  std::string svg;
  std::string html;
  std::string junit;
  std::string write_script;
  std::vector<std::string> other_inputs;  ///< Which no report may replace either.
};

/// Returns whether the run passed. Throws `InputError`, and then writes no file.
bool run(const RunOptions& options, std::ostream& out, std::ostream& err);

}  // namespace segdrv
