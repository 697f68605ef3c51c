#include "sim/observers/glass/icons.hpp"

#include <string>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

// A path is filled, or with class "line" stroked.
// clang-format off
constexpr Icon kIcons[] = {
    {"am", "am", 38, R"(<path class="line" d="M2 20 8.5 4 15 20M4.5 15h8M21 20V4l7 12 7-12v16"/>)", "AM"},
    {"pm", "pm", 36, R"(<path class="line" d="M2 20V4h6a4.5 4.5 0 0 1 0 9H2M19 20V4l7 12 7-12v16"/>)", "PM"},
    {"battery", "battery", 46,
     R"(<path fill-rule="evenodd" d="M3 2h36a3 3 0 0 1 3 3v3h4v8h-4v3a3 3 0 0 1-3 3H3a3 3 0 0 1-3-3V5a3 3 0 0 1 3-3zM2.4 4.4v15.2h37.2V4.4z"/>)",
     "[     ]╸"},
    {"battery1", "battery", 46, R"(<path d="M4.5 6.5h5.2v11H4.5z"/>)", " ■"},
    {"battery2", "battery", 46, R"(<path d="M11.45 6.5h5.2v11h-5.2z"/>)", "  ■"},
    {"battery3", "battery", 46, R"(<path d="M18.4 6.5h5.2v11h-5.2z"/>)", "   ■"},
    {"battery4", "battery", 46, R"(<path d="M25.35 6.5h5.2v11h-5.2z"/>)", "    ■"},
    {"battery5", "battery", 46, R"(<path d="M32.3 6.5h5.2v11h-5.2z"/>)", "     ■"},
    {"bell", "bell", 22,
     R"(<path d="M11 1a1.6 1.6 0 0 1 1.6 1.7C16 3.5 18 6.3 18 10c0 4 1 6 3.5 8v1H.5v-1C3 16 4 14 4 10c0-3.7 2-6.5 5.4-7.3A1.6 1.6 0 0 1 11 1zM8 20.5h6a3 3 0 0 1-6 0z"/>)",
     "bell"},
    {"data", "data", 25,
     R"(<path d="M6.5 2 13 10H8.2v12H4.8V10H0zM18.5 22 12 14h4.8V2h3.4v12H25z"/>)", "↑↓"},
    {"degree", "degree", 10, R"(<circle class="line" cx="4.5" cy="4.5" r="3.1"/>)", "°"},
    {"unit", "degree", 26, R"(<path d="M12 24V3.5A3.5 3.5 0 0 1 15.5 0H26v3.4H15.4V24z"/>)", " Γ"},
    {"unit-c", "degree", 26, R"(<path d="M15.9 20.6H26V24H15.9z"/>)", " C"},
    {"unit-f", "degree", 26, R"(<path d="M15.9 10.2H24v3.4h-8.1z"/>)", " F"},
    {"moon", "moon", 21, R"(<path d="M10 1.5a10.5 10.5 0 1 0 10.5 14A9 9 0 0 1 10 1.5z"/>)", "moon"},
    {"percent", "percent", 24,
     R"(<g class="line"><circle cx="5.2" cy="5.5" r="3.7"/><circle cx="18.8" cy="18.5" r="3.7"/><path d="M19.5 2 4.5 22"/></g>)",
     "%", true},
    {"radio", "radio", 32,
     R"(<circle cx="16" cy="12" r="3"/><path class="line" d="M10.5 6.5a8 8 0 0 0 0 11M21.5 6.5a8 8 0 0 1 0 11M6 2.5a14 14 0 0 0 0 19M26 2.5a14 14 0 0 1 0 19"/>)",
     "((•))"},
    {"wifi", "wifi", 30,
     R"(<circle cx="15" cy="20" r="2.7"/><path class="line" d="M2 8.5a19 19 0 0 1 26 0M7.5 13.8a11 11 0 0 1 15 0"/>)",
     "wifi"},
};
// clang-format on

}  // namespace

std::span<const Icon> drawn_icons() { return kIcons; }

const Icon* find_icon(std::string_view name) {
  const std::string wanted = to_lower(name);
  for (const Icon& icon : kIcons) {
    if (icon.name == wanted) return &icon;
  }
  return nullptr;
}

std::string place_of_icon(std::string_view name) {
  const Icon* icon = find_icon(name);
  return icon ? std::string(icon->place) : to_lower(name);
}

std::string_view label_of(std::string_view name) {
  return name.size() > 1 && name.starts_with('_') ? name.substr(1) : name;
}

}  // namespace segdrv
