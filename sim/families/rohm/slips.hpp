// The usual mistakes of a driver. One is named only if undoing it, on the model, mends the fault.
#pragma once

#include <optional>
#include <string>

#include "sim/families/rohm/wire_slips.hpp"
#include "sim/observers/warnings/family_checks.hpp"

namespace segdrv::rohm {

class Slips final : private BusListener {
 public:
  /// Listens to `monitor` from now on. `visible` has the pixels that can be seen at all.
  Slips(Monitor& monitor, const Pixels& visible);

  void on_inputs(Time time, Pins inputs) { wires_.on_inputs(time, inputs); }

  /// One without which the part would have had a sound start, or would not be dark.
  [[nodiscard]] std::optional<std::string> in_start() const;
  /// One without which the glass would show the wanted picture.
  [[nodiscard]] std::optional<std::string> that_hides(const PictureTest& is_wanted) const;

 private:
  void on_write(const Effect& run, RamWrite write) override;
  void on_power_on_reset(Time /*time*/) override { written_ = swapped_ = {}; }
  [[nodiscard]] std::optional<std::string> in_data(const PictureTest& is_wanted) const;
  [[nodiscard]] Pixels picture_of(const Status& status) const;
  [[nodiscard]] int visible_pixels(const Pixels& lit) const;

  const Monitor* monitor_;
  const Pixels* visible_;
  WireSlips wires_;
  Nibbles written_{};  ///< As RAM, but also where there is no SEG pin.
  Nibbles swapped_{};  ///< The same, with the halves of each byte swapped.
};

}  // namespace segdrv::rohm
