// Files that users will bring, and that are neither a capture that can be read nor a script.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "sim/base/input_file.hpp"

namespace segdrv::capture {

// Each says what the file looks like, and what to do about it.

/// By its first bytes.
std::optional<std::string> describe_by_signature(const InputFile& file);
/// By the entries of a zip archive that is no sigrok session. Throws `InputError` if it is corrupt.
std::optional<std::string> describe_archive(const InputFile& file);
/// By the first lines of a file of no known format. Empty for what may be a script, however bad.
std::optional<std::string> describe_text(std::span<const std::string> all, bool ends_in_binary);

bool is_statement(const std::string& line);

}  // namespace segdrv::capture
