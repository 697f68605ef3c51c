// `segdrv glass ...`, apart from the command line. An empty string is an option not given.
// Each throws `InputError`, and then writes no file.
#pragma once

#include <optional>
#include <ostream>
#include <string>
#include <vector>

namespace segdrv::mapping {

struct GlassOptions {
  std::vector<std::string> files;
  std::string chip;
  std::string output;

  std::vector<std::string> saw;
  std::string before;
  std::string map;
  std::string sample_rate;
  std::optional<int> segments;
  bool json = false;

  bool in_c = false;
  std::string html;
  std::string hold = "3s";
  std::optional<int> picture;

  std::string prefix = "lcd";
};

/// These two return false, and write no file, if the pictures contradict each other.
bool learn_glass(const GlassOptions& options, std::ostream& out);
bool solve_glass(const GlassOptions& options, std::ostream& out);

void print_patterns(const GlassOptions& options, std::ostream& out);
void export_driver(const GlassOptions& options, std::ostream& out, std::ostream& err);

}  // namespace segdrv::mapping
