#include "sim/families/rohm/dpi/core_checker.hpp"

#include <algorithm>
#include <span>
#include <stdexcept>

#include "sim/base/input_error.hpp"
#include "sim/devices/mismatch.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::dpi {
namespace {

constexpr int kLevelBits = 3;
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

int bit_at(std::span<const std::uint32_t> words, int index) {
  return static_cast<int>(words[index / 32] >> index % 32 & 1);
}

Level level_at(std::span<const std::uint32_t> words, int line) {
  const int low = line * kLevelBits;
  return static_cast<Level>(bit_at(words, low) | bit_at(words, low + 1) << 1 |
                            bit_at(words, low + 2) << 2);
}

}  // namespace

CoreChecker::CoreChecker(const CoreParameters& parameters, bool may_idle)
    : first_seg_(parameters.first_seg), may_idle_(may_idle) {
  Part part = part_of(parameters);
  const int end = parameters.first_seg + parameters.seg_count;
  for (int seg = parameters.first_seg; seg < end; seg += part.seg_count) {
    part.first_seg = seg;
    part.seg_count = std::min(end - seg, kMaxAddresses - seg % kMaxAddresses);
    blocks_.emplace_back(part, parameters);
  }
}

void CoreChecker::clock(const Inputs& inputs, bool tick, const CorePorts& ports) {
  // Until its first reset a core may hold anything.
  if (was_reset_) compare(ports);
  if (was_reset_ && !in_reset_) {
    ++compared_;
    if (ports != last_ports_) ++changes_;
    if (ports.frame && !last_ports_.frame) ++frames_;
    if (const Settings& settings = blocks_.front().model.state().settings; settings.display_on) {
      ++clocks_on_;
      if (tick) ++ticks_on_;
      was_on_oscin_ = settings.external_clock;
    }
  }
  last_ports_ = ports;
  in_reset_ = inputs.reset;
  was_reset_ = was_reset_ || in_reset_;
  ++edges_;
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
    require_equal(block, factored, golden, ", by select_o and palette_o,");
  }
}

// `Mismatch` has its own words, but they take the clock to be 24 MHz.
void CoreChecker::require_equal(const Block& block, const Outputs& core, const Outputs& golden,
                                const char* source) const {
  if (core == golden) return;
  const PartSpec widest{.addresses = kMaxAddresses,
                        .other_outputs = rohm::other_output_fields({.has_leds = true})};
  Mismatch::Difference first =
      Mismatch(widest, edges_, rohm::pins_of(core), rohm::pins_of(golden)).first;
  if (first.pin.starts_with("seg") && block.part.first_seg >= kMaxAddresses) {
    first.pin = "seg" + std::to_string(kMaxAddresses + std::stoi(first.pin.substr(3)));
  }
  throw std::runtime_error("mismatch after clock " + std::to_string(edges_) + ": " + first.pin +
                           source + " is " + std::to_string(first.rtl) + " in the RTL and " +
                           std::to_string(first.golden) + " in the golden model");
}

std::string CoreChecker::why_no_frame() const {
  const std::string fact =
      "the display was on for " + count_of(clocks_on_, "clock") + ", and nothing was scanned";
  if (was_on_oscin_) return fact + "; the commands chose oscin_i as the scan's clock";
  return fact + "; tick_i was high in " + std::to_string(ticks_on_) + " of them";
}

Ending CoreChecker::end() {
  const auto vacuous = [&](const std::string& cause) {
    return Ending::unchecked("segdrv_core", cause, may_idle_);
  };
  if (edges_ == 0) return vacuous("clk_i never rose");
  if (!was_reset_) return vacuous("no clock found rst_i high, and the comparison starts there");
  if (compared_ == 0) return vacuous("the core never ran after its reset");
  if (frames_ == 0 && clocks_on_ > 0) {
    return {may_idle_, (may_idle_ ? "IDLE" : "FAIL") + (" segdrv_core: " + why_no_frame()) + "\n"};
  }
  if (changes_ == 0) {
    return vacuous("no output moved in " + count_of(compared_, "clock") + "; send it a command");
  }
  return {true, "PASS segdrv_core: RTL and model agree over " + count_of(compared_, "clock") +
                    ", with " + count_of(changes_, "change") + " of the outputs and " +
                    count_of(frames_, "frame") +
                    (frames_ == 0 ? "; the display was never on\n" : "\n")};
}

}  // namespace segdrv::dpi
