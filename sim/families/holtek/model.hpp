// The golden model as the engines clock it.
#pragma once

#include "segdrv/golden/holtek/pin_model.hpp"
#include "sim/devices/core.hpp"
#include "sim/families/holtek/holtek.hpp"

namespace segdrv::holtek {

class GoldenModel final : public Model {
 public:
  explicit GoldenModel(const Part& part) : model_(part) {}

  Stretch run(Pins inputs, Ticks ticks, Cycle edges) override {
    const EdgesTaken taken = model_.run(kInputs[inputs.word()], ticks, edges);
    if (taken.changed != nullptr) copy_outputs(*taken.changed, outputs_);
    return {taken.edges, taken.changed != nullptr ? &outputs_ : nullptr};
  }
  [[nodiscard]] bool at_rest() const override { return model_.at_rest(); }
  std::int64_t skip_ticks(std::int64_t most) override {
    const std::int64_t quiet = std::min(model_.quiet_ticks(), most);
    model_.skip_ticks(quiet);
    return quiet;
  }
  void load_ram(const Ram& ram) override { model_.load_ram(nibbles_of(ram)); }
  [[nodiscard]] const OutputPins& outputs() const override { return outputs_; }
  [[nodiscard]] Status status() const override {
    return status_of(model_.chip().part(), model_.state());
  }

  /// For functional coverage, which looks inside.
  PinModel& pin_model() { return model_; }
  [[nodiscard]] const PinModel& pin_model() const { return model_; }

 private:
  static constexpr auto kInputs = [] {
    using Wire = std::pair<Pin, Inputs>;
    std::array<std::uint8_t, Pins::kWords> table{};
    for (unsigned word = 0; word < Pins::kWords; ++word) {
      for (const auto& [pin, flag] : {Wire{Pin::Select, kCs},
                                      {Pin::Clock, kWr},
                                      {Pin::ReadClock, kRd},
                                      {Pin::Data, kData},
                                      {Pin::Oscillator, kOsci},
                                      {Pin::Reset, kReset}}) {
        if (Pins(word)[pin]) table.at(word) |= static_cast<std::uint8_t>(flag);
      }
    }
    return table;
  }();

  PinModel model_;
  OutputPins outputs_;
};

/// `model` must be of this family.
inline PinModel& pin_model_of(Model& model) { return static_cast<GoldenModel&>(model).pin_model(); }
inline const PinModel& pin_model_of(const Model& model) {
  return static_cast<const GoldenModel&>(model).pin_model();
}

}  // namespace segdrv::holtek
