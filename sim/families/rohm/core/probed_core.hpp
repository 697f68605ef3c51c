#pragma once

#include <utility>

#include "sim/devices/core.hpp"
#include "sim/devices/verilated/model.hpp"
#include "sim/families/rohm/core/ports.hpp"

namespace segdrv::rohm {

/// The `Core` around any verilated segdrv_probe.v that has the parameters of `part`.
template <class Probe>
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
    return status_of(datasheet(*part_),
                     unpack_state(model_.registers_o,
                                  {model_.com0_o, model_.com1_o, model_.com2_o, model_.com3_o},
                                  outputs_of(outputs_)));
  }

 private:
  /// See direct_clock.hpp.in.
  static constexpr bool kHasDirectClock = requires(Probe & model) { take_edge(model); };

  Stretch take(Pins inputs, Ticks ticks, Cycle edges) {
    model_.scl_i = inputs.clock();
    model_.sda_i = inputs.data();
    model_.csb_i = inputs.select();
    model_.oscin_i = inputs.oscillator();
    model_.inhb_i = inputs.inhibit();
    model_.rst_i = inputs.reset();
    model_.tick_i = ticks != Ticks::None;
    if (ticks == Ticks::First) edges = 1;

    if constexpr (kHasDirectClock) follow_inputs(model_);
    for (Cycle taken = 1; taken <= edges; ++taken) {
      if constexpr (kHasDirectClock) {
        take_edge(model_);
      } else {
        verilated::clock(model_);
      }
      const std::uint64_t changed = (pins_[0] ^ model_.pins_o) | (pins_[1] ^ model_.seg0_o) |
                                    (pins_[2] ^ model_.seg1_o) | (pins_[3] ^ model_.seg2_o);
      if (changed != 0) [[unlikely]] {
        pins_ = {model_.pins_o, model_.seg0_o, model_.seg1_o, model_.seg2_o};
        unpack_outputs(*part_, pins_, outputs_);
        return {taken, &outputs_};
      }
    }
    return {edges};
  }

  const PartSpec* part_;
  verilated::LoneContext context_;
  mutable Probe model_{&context_};
  PackedPins pins_{};
  OutputPins outputs_;
  bool stepped_ = false;  ///< Since the last `run`.
};

}  // namespace segdrv::rohm
