// A glass that has been worked out, and its file.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/observers/glass/pin_table.hpp"

namespace segdrv::mapping {

struct DraftShape {
  std::string name;
  std::optional<Pixel> pixel;  ///< Without one, it is drawn and stays dark.
};

struct Draft {
  std::string description;
  std::vector<DraftShape> shapes;  ///< One at least has a pixel.
  std::vector<int> row_lengths;    ///< For digits numbered from 1; empty for a single row.
  std::vector<std::string> undecided;
};

/// A glass file whose pin numbers are the SEG lines.
std::string to_toml(const Draft& draft);

/// Reads the file back as any run would. Throws `InputError` if that fails, or moves a shape.
LoadedGlass load_draft(const Draft& draft, const PartSpec& part,
                       const std::string& path = "the new glass file");

/// The shapes that `word` would name in a pin table. Their `row` is null.
std::vector<TableName> names_in_word(const Located<std::string>& word);

}  // namespace segdrv::mapping
