// The commons of a glass, from its `commons` key and from a maker's rows such as "COM1 - - -".
#pragma once

#include <map>
#include <string_view>
#include <vector>

#include "sim/observers/glass/glass_file.hpp"

namespace segdrv {

struct Commons {
  std::map<int, int> column_of_pin;  ///< A common may come out on several pins.
  std::vector<int> columns;          ///< In the order in which they go to COM0, COM1 and so on.
};

/// Whether `entry` is spelt like a common: COM, COM1, BP1, C1.
bool could_name_common(std::string_view entry);

/// Takes the commons' rows out of `file.pins`. Throws `InputError` where they, the `commons` key
/// and the lengths of the other rows do not agree.
Commons take_commons(GlassFile& file);

}  // namespace segdrv
