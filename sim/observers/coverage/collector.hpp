// Sample the coverage model. They see only the pins, the monitor and the golden model, and
// know nothing of what the generator meant.
#pragma once

#include <array>
#include <optional>

#include "segdrv/golden/pin_word.hpp"
#include "sim/bus/monitor.hpp"
#include "sim/bus/wired_bus.hpp"
#include "sim/devices/engine.hpp"
#include "sim/observers/coverage/bins.hpp"
#include "sim/observers/coverage/coverage.hpp"

namespace segdrv::verify {

/// Before any cycle that an episode has.
inline constexpr Cycle kLongAgo = -1'000'000;

/// The input pins: widths, spikes and skew.
class PinCoverage {
 public:
  PinCoverage(const golden::Device& device, Coverage& coverage)
      : device_(device), coverage_(coverage) {}

  void on_inputs(Time time, const Inputs& inputs);

 private:
  void on_edge(Line line, bool level, Cycle now);
  void sample_skew(Line line, bool scl);
  [[nodiscard]] Cycle& changed(Line line) { return changed_[static_cast<int>(line)]; }

  const golden::Device& device_;
  Coverage& coverage_;
  bool is_i2c_ = device_.chip().part().bus == Bus::I2c;
  Inputs last_;
  std::array<Cycle, 3> changed_{kLongAgo, kLongAgo, kLongAgo};
  int deselected_clocks_ = 0;
};

/// The protocol: cuts, commands, addresses and reads.
class ProtocolCoverage final : public PulseListener {
 public:
  ProtocolCoverage(const Monitor& monitor, Coverage& coverage)
      : monitor_(monitor), part_(monitor.chip().part()), coverage_(coverage) {}

  void on_start(Time /*time*/) override { on_cut(CutBy::Start); }
  void on_stop(Time /*time*/) override { on_cut(CutBy::Stop); }
  void on_power_on_reset(Time /*time*/) override { on_cut(CutBy::Reset); }
  void on_bit(Time time, bool bit) override;
  void on_byte(const BusByte& byte) override;
  void on_nibble(const Effect& write, int address, int nibble) override;
  void on_effect(const Transfer& transfer, const Effect& effect) override;

 private:
  /// What has happened since START or CSB's fall.
  struct Message {
    std::optional<golden::Command> command;
    bool address_only = false;
    bool address_set = false;
    bool software_reset = false;
    int nibbles = 0;
  };

  void on_cut(CutBy by);
  void on_read_bit(bool bit);

  const Monitor& monitor_;
  const Part& part_;
  Coverage& coverage_;
  golden::Chip before_{part_};  ///< The monitor's chip, before the present event.
  Message message_;
};

/// Frames, pixels and blink, and where in the frame things change. That takes the very cycle in
/// which a command acts, which only the model's probe gives.
class ScanCoverage final : public golden::Probe {
 public:
  ScanCoverage(Engine& engine, Coverage& coverage);

  void on_inputs(const Inputs& inputs);
  void on_outputs(Time time, const Outputs& outputs);
  void on_bus_event(golden::BusEvent event, const golden::Chip& before) override;

 private:
  void on_boundary(Cycle now, const std::optional<golden::Frame>& frame);
  void sample_whole_frame(const golden::Frame& frame);
  void sample_blink(const golden::Frame& frame);
  void sample_pixels(const Outputs& outputs);
  void sample_changes(const State& before, bool software_reset);
  void on_change(Change change);

  const Engine& engine_;
  const golden::PinModel& model_;
  const golden::Device& device_ = model_.device();
  Coverage& coverage_;

  Inputs last_;
  bool frame_pin_ = false;
  bool scanning_ = false;
  Cycle boundary_ = kLongAgo;  ///< When a frame last started, or the scan stopped.
  /// The latest frame, unless reset, INHb or a clock switch has broken into it.
  std::optional<golden::Frame> unbroken_;
  std::array<Cycle, kChanges> changed_{};
  // Since the blink code last changed:
  std::int64_t ticks_in_frames_ = 0;
  bool seen_dark_ = false;
  /// As the latest bus event or frame left it.
  bool was_dark_ = false;
};

/// The three, attached to a bus and its engine. Those must not run once this is gone.
class Collector final : private Observer {
 public:
  Collector(WiredBus& bus, Engine& engine, Coverage& coverage)
      : bus_(bus),
        monitor_(engine.part()),
        pins_(engine.model()->device(), coverage),
        protocol_(monitor_, coverage),
        scan_(engine, coverage) {
    monitor_.add_listener(protocol_);
    bus.add_observer(*this);
    engine.model()->set_probe(&scan_);
  }

  /// Takes in the last edges, before the coverage is read.
  void catch_up() { monitor_.advance(bus_.now()); }

 private:
  void on_inputs(Time time, const Inputs& inputs) override {
    // OSCIN can move on every cycle, and its edges have no bins.
    if (!PinWord(inputs).with(&Inputs::oscin, false).store_in(last_)) return;
    monitor_.on_inputs(time, inputs);
    pins_.on_inputs(time, inputs);
    scan_.on_inputs(inputs);
  }
  void on_outputs(Time time, const Outputs& outputs) override {
    monitor_.on_outputs(time, outputs);
    scan_.on_outputs(time, outputs);
  }

  const WiredBus& bus_;
  Inputs last_;
  Monitor monitor_;
  PinCoverage pins_;
  ProtocolCoverage protocol_;
  ScanCoverage scan_;
};

}  // namespace segdrv::verify
