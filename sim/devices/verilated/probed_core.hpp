#pragma once

#include <utility>

#include "sim/devices/core.hpp"
#include "sim/devices/verilated/model.hpp"

namespace segdrv::verilated {

/// `pins_o`, then `seg0_o` to `seg2_o`.
using PackedPins = std::array<std::uint64_t, 4>;

[[gnu::noinline]] inline void unpack_segs(const PartSpec& part, const PackedPins& pins,
                                          OutputPins& outputs) {
  for (int i = 0; i < part.seg_count; ++i) {
    outputs.seg.first_chip()[part.first_seg + i] =
        static_cast<Level>((pins[1] >> i & 1) | (pins[2] >> i & 1) << 1 | (pins[3] >> i & 1) << 2);
  }
}

/// The `Core` around a family's verilated probe that has the parameters of `part`. All probes have
/// the ports that are named here. `Ports` drives the others, and knows what is packed in `pins_o`
/// and `registers_o`.
template <class Probe, class Ports>
class ProbedCore final : public Core {
 public:
  explicit ProbedCore(const PartSpec& part) : part_(&part) {
    model_.eval();  // The first evaluation only settles the model, and sees no edge.
    step(Pins().with(Pin::Reset, true), false);
  }

  const OutputPins& step(Pins inputs, bool tick) override {
    take(inputs, tick ? Ticks::First : Ticks::None, 1);
    stepped_ = true;
    return outputs_;
  }

  Stretch run(Pins inputs, Ticks ticks, Cycle edges) override {
    if (!std::exchange(stepped_, false)) return take(inputs, ticks, edges);
    // The caller may not have seen what those steps did to the outputs.
    return {take(inputs, ticks, 1).edges, &outputs_};
  }

  [[nodiscard]] std::optional<Status> status() const override {
    model_.peek_i = 1;
    model_.eval();
    model_.peek_i = 0;
    Ram ram;
    for (const std::uint64_t row : {model_.com0_o, model_.com1_o, model_.com2_o, model_.com3_o}) {
      for (int address = 0; address < part_->addresses; ++address) {
        ram[address] = static_cast<std::uint8_t>(ram[address] << 1 | (row >> address & 1));
      }
    }
    return Ports::status(*part_, model_.registers_o, ram, outputs_);
  }

 private:
  /// See direct_clock.hpp.in.
  static constexpr bool kHasDirectClock = requires(Probe & model) { take_edge(model); };

  Stretch take(Pins inputs, Ticks ticks, Cycle edges) {
    Ports::drive(model_, inputs);
    model_.rst_i = inputs.reset();
    model_.tick_i = ticks != Ticks::None;
    if (ticks == Ticks::First) edges = 1;

    if constexpr (kHasDirectClock) follow_inputs(model_);
    for (Cycle taken = 1; taken <= edges; ++taken) {
      if constexpr (kHasDirectClock) {
        take_edge(model_);
      } else {
        clock(model_);
      }
      const std::uint64_t changed = (pins_[0] ^ model_.pins_o) | (pins_[1] ^ model_.seg0_o) |
                                    (pins_[2] ^ model_.seg1_o) | (pins_[3] ^ model_.seg2_o);
      if (changed != 0) [[unlikely]] {
        pins_ = {model_.pins_o, model_.seg0_o, model_.seg1_o, model_.seg2_o};
        unpack_segs(*part_, pins_, outputs_);
        Ports::unpack(pins_[0], outputs_);
        return {taken, &outputs_};
      }
    }
    return {edges};
  }

  const PartSpec* part_;
  LoneContext context_;
  mutable Probe model_{&context_};
  PackedPins pins_{~std::uint64_t{}};  ///< No probe gives this, so the first edge is unpacked.
  OutputPins outputs_;
  bool stepped_ = false;  ///< Since the last `run`.
};

}  // namespace segdrv::verilated
