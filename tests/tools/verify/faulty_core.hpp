#pragma once

#include <functional>
#include <utility>

#include "sim/part/family.hpp"
#include "sim/sources/random/player.hpp"

namespace segdrv::test {

/// What a fault may see and spoil after each edge.
struct Edge {
  Pins inputs;
  Cycle number;  ///< Counts the edges that the core was given.
  OutputPins& outputs;
  Status& status;
};

using Fault = std::function<void(Edge)>;

/// A second golden model in the RTL's place, which is quick and wrong in a known way.
class FaultyCore final : public Core {
 public:
  FaultyCore(const PartSpec& part, Fault fault)
      : model_(part.family->make_model(part)), fault_(std::move(fault)) {}

  const OutputPins& step(Pins inputs, bool tick) override {
    model_->run(inputs, tick ? Ticks::First : Ticks::None, 1);
    outputs_ = model_->outputs();
    status_ = model_->status();
    fault_({inputs, edges_++, outputs_, status_});
    return outputs_;
  }
  [[nodiscard]] std::optional<Status> status() const override { return status_; }

 private:
  std::unique_ptr<Model> model_;
  Fault fault_;
  Cycle edges_ = 0;
  OutputPins outputs_;
  Status status_;
};

inline verify::CoreFactory cores_with(const Fault& fault) {
  return [fault](const PartSpec& part) { return std::make_unique<FaultyCore>(part, fault); };
}

}  // namespace segdrv::test
