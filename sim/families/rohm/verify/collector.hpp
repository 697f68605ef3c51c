// Samples the crosses of bins.hpp.
#pragma once

#include <array>
#include <optional>

#include "sim/devices/engine.hpp"
#include "sim/families/rohm/model.hpp"
#include "sim/families/rohm/rohm.hpp"
#include "sim/families/rohm/verify/bins.hpp"
#include "sim/observers/coverage/collector.hpp"

namespace segdrv::rohm {

/// The protocol: cuts, commands, addresses and reads.
class ProtocolCoverage final : public PulseListener {
 public:
  ProtocolCoverage(const Monitor& monitor, verify::Coverage& coverage)
      : monitor_(monitor), part_(datasheet(monitor.part())), coverage_(coverage) {}

  void on_pins(Pins inputs);

  void on_start(Time /*time*/) override { on_cut(CutBy::Start); }
  void on_stop(Time /*time*/) override { on_cut(CutBy::Stop); }
  void on_power_on_reset(Time /*time*/) override { on_cut(CutBy::Reset); }
  void on_bit(Time time, bool bit) override;
  void on_byte(const BusByte& byte) override;
  void on_effect(const Transfer& transfer, const Effect& effect) override;

 private:
  /// What has happened since START or CSB's fall.
  struct Seen {
    std::optional<golden::Command> command;
    bool address_only = false;
    bool address_set = false;
    bool software_reset = false;
    int nibbles = 0;
  };

  void on_cut(CutBy by);
  void on_nibble();
  void on_read_bit(bool bit);

  const Monitor& monitor_;
  const Part& part_;
  verify::Coverage& coverage_;
  golden::Chip before_{part_};  ///< It takes each event last, and so is as that event found it.
  Seen message_;
  Pins last_;
  int deselected_clocks_ = 0;
};

/// Frames, pixels and blink, and where in the frame things change. That takes the very cycle in
/// which a command acts, which only the model's probe gives.
class ScanCoverage final : public golden::Probe {
 public:
  ScanCoverage(Engine& engine, verify::Coverage& coverage);

  void on_pins(Pins inputs);
  void on_outputs(Time time, const OutputPins& outputs);
  void on_bus_event(golden::BusEvent event, const golden::Chip& before) override;

 private:
  void on_boundary(Cycle now, const std::optional<golden::Frame>& frame);
  void sample_whole_frame(const golden::Frame& frame);
  void sample_blink(const golden::Frame& frame);
  void sample_pixels(const OutputPins& outputs);
  void sample_changes(const State& before, bool software_reset);
  void on_change(Change change);

  const Engine& engine_;
  const Part& part_ = datasheet(engine_.part());
  const golden::PinModel& model_;
  const golden::Device& device_ = model_.device();
  verify::Coverage& coverage_;

  Pins last_;
  bool frame_pin_ = false;
  bool scanning_ = false;
  Cycle boundary_ = verify::kLongAgo;  ///< When a frame last started, or the scan stopped.
  /// The latest frame, unless reset, INHb or a clock switch has broken into it.
  std::optional<golden::Frame> unbroken_;
  std::array<Cycle, kChanges> changed_{};
  // Since the blink code last changed:
  std::int64_t ticks_in_frames_ = 0;
  bool seen_dark_ = false;
  /// As the latest bus event or frame left it.
  bool was_dark_ = false;
};

class RohmCollector final : public verify::Collector {
 public:
  RohmCollector(Engine& engine, verify::Coverage& coverage)
      : Collector(engine.part(), coverage),
        chip_(pin_model_of(*engine.model()).device().chip()),
        protocol_(monitor_, coverage),
        scan_(engine, coverage) {
    monitor_.add_listener(protocol_);
    pin_model_of(*engine.model()).set_probe(&scan_);
  }

  void on_outputs(Time time, const OutputPins& outputs) override {
    Collector::on_outputs(time, outputs);
    scan_.on_outputs(time, outputs);
  }

 private:
  [[nodiscard]] int phase() const override { return static_cast<int>(chip_.phase()); }
  void on_pins(Pins inputs) override {
    protocol_.on_pins(inputs);
    scan_.on_pins(inputs);
  }

  const golden::Chip& chip_;
  ProtocolCoverage protocol_;
  ScanCoverage scan_;
};

}  // namespace segdrv::rohm
