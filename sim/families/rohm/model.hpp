// The golden model as the engines clock it.
#pragma once

#include "segdrv/golden/pin_model.hpp"
#include "sim/devices/core.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {

class GoldenModel final : public Model {
 public:
  explicit GoldenModel(const Part& part) : model_(part) {}

  Stretch run(Pins inputs, Ticks ticks, Cycle edges) override;
  [[nodiscard]] bool at_rest() const override { return model_.at_rest(); }
  std::int64_t skip_ticks(std::int64_t most) override;
  void load_ram(const Ram& ram) override { model_.load_ram(nibbles_of(ram)); }
  [[nodiscard]] const OutputPins& outputs() const override { return outputs_; }
  [[nodiscard]] Status status() const override {
    return status_of(model_.device().chip().part(), model_.state());
  }

  /// For functional coverage, which looks inside.
  golden::PinModel& pin_model() { return model_; }
  [[nodiscard]] const golden::PinModel& pin_model() const { return model_; }

 private:
  golden::PinModel model_;
  OutputPins outputs_;
};

/// `model` must be of this family.
inline golden::PinModel& pin_model_of(Model& model) {
  return static_cast<GoldenModel&>(model).pin_model();
}
inline const golden::PinModel& pin_model_of(const Model& model) {
  return static_cast<const GoldenModel&>(model).pin_model();
}

}  // namespace segdrv::rohm
