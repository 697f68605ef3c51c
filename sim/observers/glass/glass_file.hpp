// What a glass file says, with the line that says it. docs/glasses.md has the format.
#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/input_file.hpp"
#include "sim/observers/glass/located.hpp"
#include "sim/observers/glass/shape_name.hpp"

namespace segdrv {

/// Stands in a list of pins for a line that is left unconnected.
inline constexpr int kNoPin = -1;

struct GlassFile {
  using Words = Located<std::vector<std::string>>;
  using Pins = Located<std::vector<int>>;

  std::string description;
  std::optional<double> volts;
  std::optional<Located<std::string>> extends;
  std::optional<Lettering> lettering;
  std::optional<Words> undecided;  ///< Shapes whose pixels are guesses.
  std::optional<Located<std::string>> artwork;
  std::optional<Pins> commons;
  std::map<int, Words> pins;
  std::optional<std::vector<Words>> rows;
  std::optional<Located<std::vector<double>>> sizes;
  std::optional<Pins> com;
  std::optional<Pins> seg;
  std::map<int, int> seg_ties;  ///< A pin, and the pin in `seg` whose line it shares.
  std::optional<Located<int>> first_seg;

  /// Takes from `base` whatever this file does not say.
  void inherit(GlassFile base);
};

/// A table pasted from a PDF or a web page brings no-break and other spaces along.
std::string with_plain_spaces(std::string_view line);

/// At spaces, tabs, commas and `|`.
std::vector<std::string> split_entries(std::string_view text);

/// Checks each value on its own. Throws `InputError` with file, line and cause.
GlassFile read_glass_file(const InputFile& input);

}  // namespace segdrv
