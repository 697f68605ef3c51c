// What lies behind segdrv_checker.sv: the golden model, clocked beside a core in a user's design.
#pragma once

#include <array>
#include <cstdint>
#include <deque>
#include <string>

#include "segdrv/golden/pin_model.hpp"
#include "sim/library/dpi/checker.hpp"

namespace segdrv::dpi {

/// The most that segdrv_core accepts.
inline constexpr int kMostCoreAddresses = 62;

/// Those of segdrv_core.
struct CoreParameters {
  int clk_hz = 0;
  bool three_wire = false;
  bool two_byte = false;
  int addresses = 0;
  int first_seg = 0;
  int seg_count = 0;
  bool has_inhb = false;
  bool has_reads = false;
  bool has_slow_blink = false;
  int sda_hold_ns = 0;
};

/// The outputs of segdrv_core. The two wide ones are in words of 32 bits, the lowest first.
struct CorePorts {
  std::uint32_t com = 0;
  std::array<std::uint32_t, 6> seg{};
  std::array<std::uint32_t, 3> select{};
  std::uint32_t palette = 0;
  std::uint8_t led_pull = 0;
  std::uint8_t power = 0;
  bool sda_pull = false;
  bool frame = false;

  bool operator==(const CorePorts&) const = default;
};

class CoreChecker final : public Checker {
 public:
  /// Throws `InputError` for parameters that no core can have.
  CoreChecker(const CoreParameters& parameters, bool may_idle);

  /// A rising edge, with all ports as they were just before it. So `ports` are the result of the
  /// edge before. Throws if they are not the golden model's.
  void clock(const Inputs& inputs, bool tick, const CorePorts& ports);

 private:
  /// The golden model has room for `kMaxAddresses`, so a larger core takes two of them. Both follow
  /// the whole protocol, and each has the SEG lines of its own block of addresses.
  struct Block {
    Block(const Part& of, const CoreParameters& core)
        : part(of), model(part, core.clk_hz, core.sda_hold_ns) {}
    Block(const Block&) = delete;
    Block& operator=(const Block&) = delete;

    Part part;
    golden::PinModel model;
  };

  void compare(const CorePorts& ports) const;
  void require_equal(const Block& block, const Outputs& core, const Outputs& golden,
                     const char* source) const;

  int first_seg_;
  std::deque<Block> blocks_;
  CorePorts last_ports_;
};

}  // namespace segdrv::dpi
