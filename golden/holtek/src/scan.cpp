#include "segdrv/golden/holtek/scan.hpp"

namespace segdrv::holtek {

void Scan::advance(const State& state) {
  if (!running() || ++half_slot_ == 2 * commons_) {
    half_slot_ = 0;
    commons_ = state.settings.commons();
    bias_ = state.settings.bias();
  }
  if (half_slot_ % 2 == 0) start_slot(state.ram);
  drive();
  ticks_left_ = kHalfSlotTicks - 1;
}

void Scan::start_slot(const Nibbles& ram) {
  const int com = half_slot_ / 2;
  pins_.com_select = static_cast<std::uint8_t>(1 << com);
  pins_.seg_select = 0;
  for (int seg = part_->first_seg; part_->has_seg(seg); ++seg) {
    pins_.seg_select |= (pixel_of(ram[seg], com) ? 1U : 0U) << seg;
  }
}

void Scan::drive() {
  // The second half mirrors the first about the middle of the swing, so that a slot has no DC.
  const auto level = [second = half_slot_ % 2 == 1](int first) {
    return static_cast<Level>(second ? kFullSwing - first : first);
  };
  const Level lit = level(kFullSwing);
  const Level dark = level(bias_ == Bias::Third ? 2 : 0);
  const Level selected = level(0);
  const Level unselected = level(bias_ == Bias::Third ? 4 : 3);

  pins_.com.fill(unselected);
  pins_.com[half_slot_ / 2] = selected;
  const std::uint32_t row = pins_.seg_select;
  const int end = part_->first_seg + part_->seg_count;
  for (int seg = part_->first_seg; seg < end; ++seg) {
    pins_.seg[seg] = (row >> seg & 1) != 0 ? lit : dark;
  }
  pins_.palette = static_cast<std::uint16_t>(lit << 9 | dark << 6 | selected << 3 | unselected);
  pins_.frame = half_slot_ == 0;
}

}  // namespace segdrv::holtek
