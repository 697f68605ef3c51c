#pragma once

#include <utility>

#include "sim/devices/core.hpp"
#include "sim/devices/verilated/model.hpp"
#include "sim/devices/verilated/ports.hpp"

namespace segdrv::verilated {

/// The `Core` around any verilated segdrv_probe.v that has the parameters of `part`.
template <class Model>
class ProbedCore final : public Core {
 public:
  explicit ProbedCore(const Part& part) : part_(&part) {
    model_.eval();  // The first evaluation only settles the model, and sees no edge.
    step({.reset = true}, false);
  }

  const Outputs& step(const Inputs& inputs, bool tick) override {
    take(inputs, tick ? Ticks::First : Ticks::None, 1);
    stepped_ = true;
    return outputs_;
  }

  Stretch run(const Inputs& inputs, Ticks ticks, Cycle edges) override {
    if (!std::exchange(stepped_, false)) return take(inputs, ticks, edges);
    // The caller may not have seen what those steps did to the outputs.
    return {take(inputs, ticks, 1).edges, &outputs_};
  }

  [[nodiscard]] std::optional<State> state() const override {
    model_.peek_i = 1;
    model_.eval();
    model_.peek_i = 0;
    return unpack_state(model_.registers_o,
                        {model_.com0_o, model_.com1_o, model_.com2_o, model_.com3_o}, outputs_);
  }

 private:
  /// See direct_clock.hpp.in.
  static constexpr bool kHasDirectClock = requires(Model & model) { take_edge(model); };

  Stretch take(const Inputs& inputs, Ticks ticks, Cycle edges) {
    model_.scl_i = inputs.scl;
    model_.sda_i = inputs.sda;
    model_.csb_i = inputs.csb;
    model_.oscin_i = inputs.oscin;
    model_.inhb_i = inputs.inhb;
    model_.rst_i = inputs.reset;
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
        outputs_ = unpack_outputs(*part_, pins_);
        return {taken, &outputs_};
      }
    }
    return {edges};
  }

  const Part* part_;
  LoneContext context_;
  mutable Model model_{&context_};
  PackedPins pins_{};
  Outputs outputs_;
  bool stepped_ = false;  ///< Since the last `run`.
};

}  // namespace segdrv::verilated
