// toml++ recurses for each level of a document, and searches lists for each key. These limits keep
// its stack and its time small.
#pragma once

#include <string>
#include <string_view>

namespace segdrv {

/// Throws `InputError` where `toml` nests too deeply or has too many keys. Bad syntax is left to
/// the parser.
void check_toml_limits(std::string_view toml, const std::string& file);

}  // namespace segdrv
