// Pictures for the glass tests, written as people would.
#pragma once

#include <algorithm>
#include <sstream>
#include <stdexcept>
#include <string>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/observers/glass/frame.hpp"
#include "sim/part/catalogue.hpp"

namespace segdrv::test {

inline const PartSpec& largest_part() { return part_named("bu9797fuv"); }

inline Glass glass_named(const std::string& name) { return load_glass(name, largest_part()).glass; }

/// One hex digit for each address from 00h.
inline Pixels from_hex(const std::string& hex) {
  Pixels nibbles{};
  for (std::size_t address = 0; address < hex.size(); ++address) {
    nibbles[static_cast<int>(address)] =
        static_cast<std::uint8_t>(std::stoi(hex.substr(address, 1), nullptr, 16));
  }
  return nibbles;
}

inline const Shape& shape_named(const Glass& glass, const std::string& name) {
  for (const GlassRow& row : glass.rows()) {
    for (const Place& place : row.places) {
      const auto found = std::ranges::find(place.shapes, name, &Shape::name);
      if (found != place.shapes.end()) return *found;
    }
  }
  throw std::invalid_argument("no shape " + name);
}

/// From names in the glass's pin table: "1b 1c 2col".
inline Pixels with_lit(const Glass& glass, const std::string& names) {
  Pixels lit{};
  std::istringstream words(names);
  for (std::string name; words >> name;) {
    const Pixel pixel = shape_named(glass, name).pixel.value_or(Pixel{});
    lit[pixel.seg] |= com_bit(pixel.com);
  }
  return lit;
}

inline std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++count;
  return count;
}

}  // namespace segdrv::test
