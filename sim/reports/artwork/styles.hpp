#pragma once

#include <string_view>

#include "sim/reports/artwork/document.hpp"

namespace segdrv::svg {

/// Goes before the name of a property that has no attribute. No name in XML has a space.
inline constexpr std::string_view kCssOnlyPrefix = "css ";

/// Works the style sheets and `style` attributes into each element's attributes, so that a report
/// needs none of the drawing's CSS. Throws `InputError` if that is too much work.
void apply_styles(Document& document);

}  // namespace segdrv::svg
