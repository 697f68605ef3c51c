// A transfer as the board's bus master plays it: clock pulses between a START and a STOP.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "sim/bus/monitor.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"

namespace segdrv {

struct BusStep {
  enum class Kind : std::uint8_t {
    Begin,
    End,
    Bit,
    Read
  };  ///< `Read` is a pulse of the read clock.

  Kind kind = Kind::Bit;
  bool sent = true;
  bool seen = true;  ///< SDA while SCL was high.

  [[nodiscard]] bool is_pulled_by_part() const { return sent && !seen; }
};

/// Takes the steps from the simulated bus, so a board gets the very pulses that the golden model
/// got.
class StepRecorder final : private PulseListener {
 public:
  explicit StepRecorder(Monitor& monitor) : monitor_(&monitor) { monitor.add_listener(*this); }

  /// The steps since the last call.
  std::vector<BusStep> take() { return std::exchange(steps_, {}); }

 private:
  void on_start(Time /*time*/) override { steps_.push_back({BusStep::Kind::Begin}); }
  void on_stop(Time /*time*/) override { steps_.push_back({BusStep::Kind::End}); }
  // Where the model's part pulled SDA, the board's must do so without the master's help.
  void on_bit(Time /*time*/, bool bit) override {
    steps_.push_back({BusStep::Kind::Bit, bit || monitor_->part_pulls(), bit});
  }

  void on_read(const BusNibble& nibble) override {
    for (int com = 0; com < kComs; ++com) {
      steps_.push_back({BusStep::Kind::Read, true, (nibble.line & com_bit(com)) != 0});
    }
  }

  const Monitor* monitor_;
  std::vector<BusStep> steps_;
};

/// For a real chip, which may answer otherwise than the model did.
std::vector<BusStep> steps_of(const BusSpec& bus, const script::BusTransfer& transfer);
/// What came back when those steps were played.
Answers answers_in(const BusSpec& bus, const script::BusTransfer& transfer,
                   std::span<const BusStep> played);

/// The first byte on SDA that differs between two plays of one transfer, in words.
std::optional<std::string> first_difference(const BusSpec& bus, const std::vector<BusStep>& board,
                                            const std::vector<BusStep>& model);

}  // namespace segdrv
