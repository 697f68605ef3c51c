#pragma once

#include <functional>
#include <string>

#include "sim/base/input_file.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv::script {

/// Streams the statements of `file`. Throws `InputError` at the first that does not parse.
void for_each_statement(const InputFile& file, const std::function<void(const Statement&)>& visit);

/// What a script names for itself.
struct Header {
  const PartSpec* part = nullptr;
  const Relative* relative = nullptr;
  std::string glass;
  std::int64_t glass_line = 0;
  std::int64_t first_action_line = 0;  ///< Where a part is first needed; 0 if nowhere.
};

/// Parses the whole file, so a script that is empty or has a bad line is refused before any of it
/// runs.
Header read_header(const InputFile& file);

/// Throws `InputError` for a statement that cannot run on `part`, or a run that is too long.
/// `glass` may be null.
void check(const InputFile& file, const PartSpec& part, const Glass* glass);

/// The same, for a glass that is yet to be learned from the script.
void check_without_glass(const InputFile& file, const PartSpec& part);

}  // namespace segdrv::script
