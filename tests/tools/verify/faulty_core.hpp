#pragma once

#include <functional>
#include <utility>

#include "sim/sources/random/player.hpp"

namespace segdrv::test {

/// What a fault may see and spoil after each edge.
struct Edge {
  const golden::Device& device;
  const Inputs& inputs;
  Cycle number;  ///< Counts the edges that the core was given.
  Outputs& outputs;
  State& state;
};

using Fault = std::function<void(Edge)>;

/// A second golden model in the RTL's place, which is quick and wrong in a known way.
class FaultyCore final : public Core {
 public:
  FaultyCore(const Part& part, Fault fault) : model_(part), fault_(std::move(fault)) {}

  const Outputs& step(const Inputs& inputs, bool tick) override {
    model_.step(inputs, tick);
    outputs_ = model_.outputs();
    state_ = model_.state();
    fault_({model_.device(), inputs, edges_++, outputs_, state_});
    return outputs_;
  }
  [[nodiscard]] std::optional<State> state() const override { return state_; }

 private:
  golden::PinModel model_;
  Fault fault_;
  Cycle edges_ = 0;
  Outputs outputs_;
  State state_;
};

inline verify::CoreFactory cores_with(const Fault& fault) {
  return [fault](const Part& part) { return std::make_unique<FaultyCore>(part, fault); };
}

}  // namespace segdrv::test
