// The user's own drawing of a glass. docs/artwork.md has the rules.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/base/input_file.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/meter.hpp"

namespace segdrv {

/// SVG that is written afresh from an allow-list, and so may stand in any page.
struct Artwork {
  struct Fragment {
    std::string svg;
    std::optional<Shape> shape;  ///< Nothing for what is printed on the glass.
  };

  std::string frame;  ///< The root's attributes: its size and its view.
  std::vector<Fragment> fragments;
  std::vector<std::string> notes;

  /// Those that have a shape in the drawing.
  [[nodiscard]] Pixels pixels() const;
  /// A document of the kind that `draw_svg` makes.
  [[nodiscard]] std::string draw(const Glass& glass, const Measurement& measurement) const;
};

/// Throws `InputError` with file, line and cause.
Artwork read_artwork(const InputFile& file, const Glass& glass, const PartSpec& part);

/// Reads the file that `glass` names, which it must.
Artwork load_artwork(const Glass& glass, const PartSpec& part);

}  // namespace segdrv
