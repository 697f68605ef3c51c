// The entries of a pin table: which stand for nothing, and which shapes the others name.
#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/observers/glass/glass_file.hpp"
#include "sim/observers/glass/shape_name.hpp"

namespace segdrv {

/// Whether this is one of the makers' ways to write "not connected".
bool means_nothing(std::string_view entry);

/// `x`, `*` and the like: an icon if the table has it once, and nothing if it has it more often.
bool could_be_filler(std::string_view entry);

/// The file's own choice, or else the one that its letters point to.
Lettering lettering_of(const GlassFile& file);

/// One name in the table, and where it stands.
struct TableName {
  std::string text;
  ShapeName shape;
  int pin = 0;
  int column = 0;
  const GlassFile::Words* row = nullptr;
};

/// In the order of the pins. Throws `InputError` for an entry that can be no shape.
std::vector<TableName> names_in_table(const GlassFile& file);

}  // namespace segdrv
