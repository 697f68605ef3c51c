#pragma once

#include <functional>

#include "sim/bus/pin_stream.hpp"
#include "sim/bus/sampler.hpp"
#include "sim/observers/trace/transfer.hpp"
#include "sim/observers/trace/transfer_builder.hpp"

namespace segdrv {

/// Turns pin changes into decoded transfers. Each is handed over by the first pin change or call
/// to `advance` that lies `kRestCycles` or more after its end.
class Tracer final : public Observer {
 public:
  Tracer(const Part& part, std::function<void(const Transfer&)> on_transfer);
  Tracer(const Tracer&) = delete;
  Tracer& operator=(const Tracer&) = delete;

  void on_inputs(Time time, const Inputs& inputs) override;
  void on_outputs(Time time, const Outputs& outputs) override;

  /// From now on SDA carries a real part's answers too, and the clone's pull is not on the line.
  void set_listen_only(bool listen_only);
  /// No pin has changed up to `time`.
  void advance(Time time);
  /// Hands over a transfer that is still open.
  void finish(Time time);

 private:
  void update_line(Time time, Cycle cycle);

  TransferBuilder builder_;
  BusSampler sampler_;
  Inputs driven_;
};

}  // namespace segdrv
