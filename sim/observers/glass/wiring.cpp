#include "sim/observers/glass/wiring.hpp"

#include <fmt/core.h>

namespace segdrv {

Wiring::Wiring(const GlassFile& file, const Commons& commons, const PartSpec& part) {
  wire_commons(file, commons);
  wire_segments(file, commons, part);
}

void Wiring::wire_commons(const GlassFile& file, const Commons& commons) {
  if (!file.com) {
    for (int com = 0; com < std::ssize(commons.columns); ++com) {
      com_of_column_[commons.columns[com]] = com;
    }
    return;
  }
  if (commons.column_of_pin.empty()) {
    file.com->fail("'com' names pins, so the glass must list its 'commons'");
  }
  for (int com = 0; com < std::ssize(file.com->value); ++com) {
    const int pin = file.com->value[com];
    if (pin == kNoPin) continue;
    const auto found = commons.column_of_pin.find(pin);
    if (found == commons.column_of_pin.end()) {
      file.com->fail(fmt::format("pin {} is not a common", pin));
    }
    if (!com_of_column_.emplace(found->second, com).second) {
      file.com->fail(fmt::format("pin {} is the same common as an earlier pin", pin));
    }
  }
}

void Wiring::wire_segments(const GlassFile& file, const Commons& commons, const PartSpec& part) {
  std::vector<int> pins;
  if (file.seg) {
    pins = file.seg->value;
  } else {
    for (const auto& entry : file.pins) pins.push_back(entry.first);
  }

  // A wiring that is written out is a fact about one board, and does not move with the part.
  int seg = file.seg ? 0 : part.first_seg;
  if (file.first_seg) seg = file.first_seg->value;
  for (const int pin : pins) {
    if (pin != kNoPin) {
      if (seg_of_pin_.empty()) first_seg_ = seg;
      seg_of_pin_[pin] = last_seg_ = seg;
    }
    ++seg;
  }

  if (!file.seg) return;
  for (const auto& [pin, partner] : file.seg_ties) seg_of_pin_[pin] = seg_of_pin_.at(partner);
  if (seg_of_pin_.empty()) file.seg->fail("'seg' connects no pin");
  for (const auto& [pin, line] : seg_of_pin_) {
    if (commons.column_of_pin.contains(pin)) {
      file.seg->fail(fmt::format("pin {} is a common, so it cannot go to a SEG line", pin));
    }
    if (!file.pins.contains(pin)) file.seg->fail(fmt::format("pin {} is not in [pins]", pin));
  }
}

std::optional<Pixel> Wiring::pixel(int pin, int column) const {
  if (!seg_of_pin_.contains(pin) || !com_of_column_.contains(column)) return std::nullopt;
  return Pixel{seg_of_pin_.at(pin), com_of_column_.at(column)};
}

}  // namespace segdrv
