// What can be told of a program before it runs.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace segdrv::exec {

/// As `execvp` would, from the working folder `here`. Nothing if there is no such program.
std::optional<std::string> find_program(const std::string& name, const std::string& search_path,
                                        const std::filesystem::path& here);

/// Why it would not load a preloaded library, such as "is statically linked"; or empty. A script
/// is judged by its interpreter.
std::string why_unreachable(const std::string& program, const std::filesystem::path& here);

}  // namespace segdrv::exec
