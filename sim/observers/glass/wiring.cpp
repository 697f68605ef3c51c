#include "sim/observers/glass/wiring.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

/// Returns the number of commons.
std::size_t check_columns(const GlassFile& file) {
  const std::size_t columns =
      file.commons ? file.commons->value.size() : file.pins.begin()->second.value.size();
  for (const auto& [pin, cells] : file.pins) {
    if (file.commons && std::ranges::count(file.commons->value, pin) > 0) {
      cells.fail(fmt::format("pin {} is one of the commons, so it has no line in [pins]", pin));
    }
    const std::size_t count = cells.value.size();
    const std::string has =
        fmt::format("pin {} has {} {}", pin, count, count == 1 ? "entry" : "entries");
    if (count > kComs) {
      cells.fail(fmt::format("{}, but the parts drive at most {} commons", has, kComs));
    }
    if (count != columns) {
      cells.fail(fmt::format("{} for {}; write - where there is no shape", has,
                             count_of(static_cast<std::int64_t>(columns), "common")));
    }
  }
  return columns;
}

}  // namespace

Wiring::Wiring(const GlassFile& file, const Part& part) {
  wire_commons(file);
  wire_segments(file, part);
}

void Wiring::wire_commons(const GlassFile& file) {
  const auto columns = static_cast<int>(check_columns(file));
  if (!file.com) {
    for (int column = 0; column < columns; ++column) com_of_column_[column] = column;
    return;
  }
  if (!file.commons) file.com->fail("'com' names pins, so the glass must list its 'commons'");
  const std::vector<int>& commons = file.commons->value;
  for (int com = 0; com < std::ssize(file.com->value); ++com) {
    const int pin = file.com->value[com];
    if (pin == kNoPin) continue;
    const auto found = std::ranges::find(commons, pin);
    if (found == commons.end()) file.com->fail(fmt::format("pin {} is not a common", pin));
    com_of_column_[static_cast<int>(found - commons.begin())] = com;
  }
}

void Wiring::wire_segments(const GlassFile& file, const Part& part) {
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
  if (seg_of_pin_.empty()) file.seg->fail("'seg' connects no pin");
  for (const auto& [pin, line] : seg_of_pin_) {
    if (!file.pins.contains(pin)) file.seg->fail(fmt::format("pin {} is not in [pins]", pin));
  }
}

std::optional<Pixel> Wiring::pixel(int pin, int column) const {
  if (!seg_of_pin_.contains(pin) || !com_of_column_.contains(column)) return std::nullopt;
  return Pixel{seg_of_pin_.at(pin), com_of_column_.at(column)};
}

}  // namespace segdrv
