// The icons that have a drawing of their own. Any other name is drawn as a label.
#pragma once

#include <span>
#include <string>
#include <string_view>

namespace segdrv {

/// Drawings are this high.
inline constexpr int kIconHeight = 24;

/// Unless a glass file gives its rows.
inline constexpr std::size_t kIconsInRow = 6;

struct Icon {
  std::string_view name;
  std::string_view place;  ///< Icons with the same place are pieces of one drawing.
  int width = 0;
  std::string_view svg;
  std::string_view label;  ///< For the terminal, where a space lets the other pieces show.
  bool sits_low = false;   ///< Beside digits: on their baseline, not at their top.
};

std::span<const Icon> drawn_icons();

/// In any letter case. Null for a name without a drawing.
const Icon* find_icon(std::string_view name);

/// How `rows` names the place of an icon.
std::string place_of_icon(std::string_view name);

/// What stands for a name without a drawing.
std::string_view label_of(std::string_view name);

}  // namespace segdrv
