// Finds glasses: the built-in ones by name, and users' by path.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "sim/base/input_error.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/glass_file.hpp"

namespace segdrv {

struct GlassSummary {
  std::string name;
  std::string description;
};

std::vector<GlassSummary> built_in_glasses();

struct LoadedGlass {
  Glass glass;
  std::vector<std::string> files;  ///< As from `files_of_glass`.
  std::vector<std::string> notes;  ///< "FILE:LINE: ..." for each likely slip in them.
};

/// An unknown name, or a glass too large for `part`. The caller knows who asked, and adds that.
class GlassUnavailable : public InputError {
 public:
  explicit GlassUnavailable(const std::string& cause) : InputError(cause) {}
};

/// From a file that has pins or artwork, and all that it inherits. Throws as `load_glass` does.
LoadedGlass make_glass(const std::string& name, GlassFile file, const PartSpec& part);

/// A relative path starts from `folder`. Throws `GlassUnavailable`, which is an `InputError`, or
/// a plain `InputError` with file and line for a fault inside a glass file.
LoadedGlass load_glass(const std::string& name_or_path, const PartSpec& part,
                       const std::filesystem::path& folder = {});

/// The files of that glass, of those that it extends, and of their artwork, so that no output
/// replaces one. It goes as far as they can be read, and throws no `InputError`.
std::vector<std::string> files_of_glass(const std::string& name_or_path,
                                        const std::filesystem::path& folder);

}  // namespace segdrv
