// A transfer as the board's bus master plays it. The steps are taken from the simulated host's
// pins, so the board gets the very clock pulses that the golden model got.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/devices/engine.hpp"

namespace segdrv {

struct BusStep {
  enum class Kind : std::uint8_t { Begin, End, Bit };

  Kind kind = Kind::Bit;
  bool sent = true;
  bool seen = true;  ///< SDA while SCL was high.
};

class StepRecorder final : public Observer {
 public:
  explicit StepRecorder(Engine& engine);

  void on_inputs(Time time, const Inputs& inputs) override;

  /// The steps since the last call.
  std::vector<BusStep> take();

 private:
  const Engine* engine_;
  Inputs last_;
  std::vector<BusStep> steps_;
};

/// The first byte on SDA that differs between two plays of one transfer, in words.
std::optional<std::string> first_difference(Bus bus, const std::vector<BusStep>& board,
                                            const std::vector<BusStep>& model);

}  // namespace segdrv
