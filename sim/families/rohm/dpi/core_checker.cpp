#include "sim/families/rohm/dpi/core_checker.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include "sim/base/input_error.hpp"
#include "sim/devices/mismatch.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::dpi {
namespace {

constexpr int kLongestHoldNs = 599;

Part part_of(const CoreParameters& core) {
  if (core.clk_hz < 1) throw InputError("CLK_HZ must be positive");
  if (core.sda_hold_ns < 0 || core.sda_hold_ns > kLongestHoldNs) {
    throw InputError("SDA_HOLD_NS must be 0 to " + std::to_string(kLongestHoldNs));
  }
  if (core.addresses < 1 || core.addresses > kMostCoreAddresses) {
    throw InputError("ADDRESSES must be 1 to " + std::to_string(kMostCoreAddresses));
  }
  if (core.first_seg < 0 || core.seg_count < 1 ||
      core.seg_count > core.addresses - core.first_seg) {
    throw InputError("FIRST_SEG and SEG_COUNT must lie within ADDRESSES");
  }
  return {.name = "segdrv_core",
          .bus = core.three_wire ? Bus::ThreeWire : Bus::I2c,
          .commands = core.two_byte ? CommandSet::TwoByte : CommandSet::OneByte,
          .addresses = core.addresses,
          .has_oscin = !core.two_byte,
          .has_inhb = core.has_inhb,
          .has_address_bit5 = core.addresses > 32,
          .has_reads = core.has_reads,
          .has_slow_blink = core.has_slow_blink,
          .has_leds = core.two_byte};
}

}  // namespace

CoreChecker::CoreChecker(const CoreParameters& parameters, bool may_idle)
    : Checker("segdrv_core", "oscin_i", may_idle), first_seg_(parameters.first_seg) {
  Part part = part_of(parameters);
  const int end = parameters.first_seg + parameters.seg_count;
  for (int seg = parameters.first_seg; seg < end; seg += part.seg_count) {
    part.first_seg = seg;
    part.seg_count = std::min(end - seg, kMaxAddresses - seg % kMaxAddresses);
    blocks_.emplace_back(part, parameters);
  }
}

void CoreChecker::clock(const Inputs& inputs, bool tick, const CorePorts& ports) {
  if (is_comparing()) compare(ports);
  const Settings& settings = blocks_.front().model.state().settings;
  count({.reset = inputs.reset,
         .tick = tick,
         .outputs_moved = ports != last_ports_,
         .frame_began = ports.frame && !last_ports_.frame,
         .display_on = settings.display_on,
         .external_clock = settings.external_clock});
  last_ports_ = ports;
  for (Block& block : blocks_) block.model.step(inputs, tick);
}

void CoreChecker::compare(const CorePorts& ports) const {
  // A block reads the other's addresses as 0, so a 1 from either lets go of SDA.
  const bool pull = std::ranges::all_of(
      blocks_, [](const Block& block) { return block.model.outputs().sda_pull; });

  for (const Block& block : blocks_) {
    Outputs golden = block.model.outputs();
    golden.sda_pull = pull;

    Outputs levels{.leds = ports.led_pull,
                   .power = ports.power,
                   .sda_pull = ports.sda_pull,
                   .frame = ports.frame};
    Outputs factored = levels;
    for (int com = 0; com < kComs; ++com) {
      levels.com[com] = level_at({&ports.com, 1}, com);
      factored.com[com] = level_at({&ports.palette, 1}, bit_at(ports.select, com));
    }
    for (int seg = block.part.first_seg; block.part.has_seg(seg); ++seg) {
      const int line = seg - first_seg_;
      levels.seg[seg % kMaxAddresses] = level_at(ports.seg, line);
      factored.seg[seg % kMaxAddresses] =
          level_at({&ports.palette, 1}, 2 + bit_at(ports.select, kComs + line));
    }
    require_equal(block, levels, golden, "");
    require_equal(block, factored, golden, kByPalette);
  }
}

void CoreChecker::require_equal(const Block& block, const Outputs& core, const Outputs& golden,
                                const char* source) const {
  if (core == golden) return;
  const PartSpec widest{.addresses = kMaxAddresses,
                        .other_outputs = rohm::other_output_fields({.has_leds = true})};
  Mismatch::Difference first =
      Mismatch(widest, 0, rohm::pins_of(core), rohm::pins_of(golden)).first;
  if (first.pin.starts_with("seg") && block.part.first_seg >= kMaxAddresses) {
    first.pin = "seg" + std::to_string(kMaxAddresses + std::stoi(first.pin.substr(3)));
  }
  fail(first, source);
}

}  // namespace segdrv::dpi
