// Chooses a run's part and glass: an option outranks the scripts, and a later script an earlier
// one.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/observers/glass/glass.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {

struct ScriptFile {
  /// Throws `InputError` for a line that does not parse.
  ScriptFile(std::string from, InputFile bytes)
      : path(std::move(from)), file(std::move(bytes)), header(script::read_header(file)) {}

  std::string path;
  InputFile file;
  script::Header header;
};

/// The script's own path, and the files of its `glass` line even if that is overruled.
std::vector<std::string> files_named_by(const ScriptFile& script);

/// Its part is null if nothing names one. `option` is that of `--chip`, or empty.
script::Chip choose_part(const std::string& option, std::span<const ScriptFile> scripts);

struct GlassChoice {
  std::optional<Glass> glass;
  std::string name;                ///< As it was asked for.
  std::vector<std::string> files;  ///< The glass's own first; none for a built-in one.
  /// Those, and all that the scripts name. No output may replace one.
  std::vector<std::string> inputs;
  std::vector<std::string> notes;
};

/// Loads the glass, and checks that the scripts can run on it and `part`. Throws `InputError`.
GlassChoice choose_glass(const std::string& option, std::span<const ScriptFile> scripts,
                         const PartSpec& part);

}  // namespace segdrv
