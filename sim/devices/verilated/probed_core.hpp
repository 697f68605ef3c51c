#pragma once

#include <cstring>

#include "sim/devices/core.hpp"
#include "sim/devices/verilated/model.hpp"
#include "sim/devices/verilated/ports.hpp"

namespace segdrv::verilated {

/// The `Core` around any verilated segdrv_probe.v that has the parameters of `part`.
template <class Model>
class ProbedCore final : public Core {
 public:
  explicit ProbedCore(const Part& part) : part_(&part) { step({.reset = true}, false); }

  const Outputs& step(const Inputs& inputs, bool tick) override {
    drive(inputs);
    edge(tick);
    return outputs();
  }

  [[nodiscard]] std::optional<State> state() const override {
    return unpack_state(model_.registers_o,
                        {model_.com0_o, model_.com1_o, model_.com2_o, model_.com3_o}, outputs_);
  }

  /// The three parts of `step`.
  void drive(const Inputs& inputs) {
    model_.scl_i = inputs.scl;
    model_.sda_i = inputs.sda;
    model_.csb_i = inputs.csb;
    model_.oscin_i = inputs.oscin;
    model_.inhb_i = inputs.inhb;
    model_.rst_i = inputs.reset;
  }
  void edge(bool tick) {
    model_.tick_i = tick;
    clock(model_);
  }
  const Outputs& outputs() {
    if (std::memcmp(pins_.data(), model_.pins_o.data(), sizeof pins_) != 0) [[unlikely]] {
      std::memcpy(pins_.data(), model_.pins_o.data(), sizeof pins_);
      outputs_ = unpack_outputs(*part_, pins_);
    }
    return outputs_;
  }

  /// Holds the counts of a model made with `--coverage`.
  VerilatedContext& context() { return context_; }

 private:
  const Part* part_;
  LoneContext context_;
  Model model_{&context_};
  PackedPins pins_{};
  Outputs outputs_;
};

}  // namespace segdrv::verilated
