// Pictures of a glass. With a null `glass`, or one without rows, they show the COM x SEG grid.
#pragma once

#include <string>

#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/meter.hpp"

namespace segdrv {

/// UTF-8 lines, each ending in a newline. `colour` allows ANSI escapes.
std::string draw_for_terminal(const PartSpec& part, const Glass* glass, const Pixels& lit,
                              bool colour);

/// A whole SVG document, each pixel shaded by its RMS. It can stand inside HTML as it is, where
/// each wired shape is an element with `data-seg`, `data-com` and a title.
std::string draw_svg(const PartSpec& part, const Glass* glass, const Measurement& measurement);

/// `svg` as one such element.
std::string shaded(const Shape& shape, const std::string& svg, const Measurement& measurement);

/// How dark a pixel with that RMS is drawn, from a faint trace up to 1.
double shade(double rms);

}  // namespace segdrv
