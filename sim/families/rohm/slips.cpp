#include "sim/families/rohm/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "sim/observers/glass/foresight.hpp"

namespace segdrv::rohm {
namespace {

Nibbles each_mirrored(Nibbles nibbles) {
  for (std::uint8_t& nibble : nibbles) nibble = reversed_bits(nibble) >> 4;
  return nibbles;
}

}  // namespace

Slips::Slips(Monitor& monitor, const Pixels& visible)
    : monitor_(&monitor), visible_(&visible), wires_(monitor_->part()) {
  monitor.add_listener(*this);
  monitor.add_listener(wires_);
}

void Slips::on_write(const Effect& run, RamWrite write) {
  const int address = write.address;
  written_[address] = swapped_[address] = write.value;
  if (run.addresses % 2 != 0) return;
  const int previous = (address == 0 ? monitor_->part().addresses : address) - 1;
  std::swap(swapped_[previous], swapped_[address]);
}

std::optional<std::string> Slips::in_start() const {
  const bool is_dark = visible_pixels(picture_of(monitor_->decoder().status())) == 0;
  for (const Undone& undone : wires_.undone()) {
    const bool lights = is_dark && visible_pixels(picture_of(undone.status)) > 0;
    if (undone.starts_soundly && (lights || !wires_.started_soundly())) {
      return undone.advice;
    }
  }
  return std::nullopt;
}

std::optional<std::string> Slips::that_hides(const PictureTest& is_wanted) const {
  // Many a change would blank the glass. And if the part's state is right, the cause is elsewhere.
  if (is_wanted({}) || is_wanted(picture_of(monitor_->decoder().status()))) return std::nullopt;
  for (const Undone& undone : wires_.undone()) {
    if (is_wanted(picture_of(undone.status))) return undone.advice;
  }
  return in_data(is_wanted);
}

std::optional<std::string> Slips::in_data(const PictureTest& is_wanted) const {
  const Mode& mode = monitor_->decoder().mode();
  const auto picture = [&](const Nibbles& ram) { return picture_of({mode, 0, per_seg(ram)}); };
  if (is_wanted(picture(written_))) return std::nullopt;  // What is wrong was never written.
  if (is_wanted(picture(swapped_))) {
    return "The nibbles of each data byte are swapped: the high one goes to the lower address.";
  }
  if (is_wanted(picture(each_mirrored(swapped_)))) {
    return "The bits of each data byte are reversed: its top bit is COM0 of the lower address.";
  }
  if (is_wanted(picture(each_mirrored(written_)))) {
    return "The bits of each nibble are reversed: its top bit is COM0.";
  }

  const int addresses = monitor_->part().addresses;
  for (int distance = 1; distance <= addresses / 2; ++distance) {
    for (const int shift : {distance, addresses - distance}) {
      Nibbles ram = written_;
      std::rotate(ram.begin(), ram.begin() + shift, ram.begin() + addresses);
      const Pixels lit = picture(ram);
      // A shift that only pushes unwanted digits off the glass explains nothing.
      if (!is_wanted(lit) || visible_pixels(lit) < visible_pixels(picture(written_))) continue;
      return fmt::format(
          "The start address is shifted: ADSET is too {} by {}. An address holds one nibble.",
          shift == distance ? "high" : "low", distance);
    }
  }
  return std::nullopt;
}

Pixels Slips::picture_of(const Status& status) const {
  return foresee(monitor_->part(), status).lit;
}

int Slips::visible_pixels(const Pixels& lit) const {
  int count = 0;
  for (int address = 0; address < kMaxAddresses; ++address) {
    count += std::popcount(static_cast<unsigned>(lit[address] & (*visible_)[address]));
  }
  return count;
}

}  // namespace segdrv::rohm
