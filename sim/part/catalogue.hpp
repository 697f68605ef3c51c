// Finds parts by name, in any family. sim/families/catalogue.cpp defines these, since it has the
// list.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "sim/part/family.hpp"

namespace segdrv {

std::span<const PartSpec* const> all_parts();
std::span<const Relative* const> all_relatives();

/// Both ignore case and ordering suffixes such as `-E2`, and give null for an unknown name.
/// A relative's name finds the part that it runs as.
const PartSpec* find_spec(std::string_view name);
const Relative* relative_named(std::string_view name);

/// Throws `InputError`, with the names that are known. `asked_by` is an option, if one did.
const PartSpec& part_named(std::string_view name, const std::string& asked_by = "");

/// Which part it runs as, and what that rests on.
std::string describe(const Relative& relative);

}  // namespace segdrv
