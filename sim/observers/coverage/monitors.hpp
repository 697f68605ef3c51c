// Sample the coverage model. They see only the pins and what the golden model made of them, and
// know nothing of what the generator meant.
#pragma once

#include <array>
#include <optional>

#include "sim/devices/engine.hpp"
#include "sim/observers/coverage/bins.hpp"
#include "sim/observers/coverage/coverage.hpp"

namespace segdrv::verify {

/// Before any cycle that an episode has.
inline constexpr Cycle kLongAgo = -1'000'000;

/// The input pins: widths, spikes and skew.
class WireMonitor final : public Observer {
 public:
  WireMonitor(const golden::Device& device, Coverage& coverage)
      : device_(device), coverage_(coverage) {}

  void on_inputs(Time time, const Inputs& inputs) override;

 private:
  void on_edge(Line line, bool level, Cycle now);
  void sample_skew(Line line, bool scl);
  [[nodiscard]] Cycle& changed(Line line) { return changed_[static_cast<int>(line)]; }

  const golden::Device& device_;
  Coverage& coverage_;
  Inputs last_;
  std::array<Cycle, 3> changed_{kLongAgo, kLongAgo, kLongAgo};
  int deselected_clocks_ = 0;
};

/// The protocol: cuts, commands, addresses and reads.
class BusMonitor {
 public:
  BusMonitor(const golden::Device& device, Coverage& coverage)
      : device_(device), part_(device.chip().part()), coverage_(coverage) {}

  void on_cut(CutBy by, const golden::Chip& before);
  void on_bit(bool bit, const golden::Chip& before);

 private:
  /// What has happened since START or CSB's fall.
  struct Transfer {
    int bits = 0;
    int latest_bits = 0;
    bool foreign = false;
    std::optional<golden::Command> command;
    bool address_set = false;
    bool software_reset = false;
    int nibbles = 0;
  };

  void on_command(golden::Command command, const golden::Chip& before);
  void on_data_nibble(const golden::Chip& before);
  void on_read_bit(bool bit, const golden::Chip& before);

  const golden::Device& device_;
  const Part& part_;
  Coverage& coverage_;
  Transfer transfer_;
};

/// Frames, pixels and blink, and where in the frame things change. It also feeds the other two.
class Monitor final : public Observer, public golden::Probe {
 public:
  /// Attaches itself to `engine`, which must not run once this is gone.
  Monitor(Engine& engine, Coverage& coverage);
  Monitor(const Monitor&) = delete;
  Monitor& operator=(const Monitor&) = delete;

  void on_inputs(Time time, const Inputs& inputs) override;
  void on_outputs(Time time, const Outputs& outputs) override;
  void on_bus_event(golden::BusEvent event, const golden::Chip& before) override;

 private:
  void on_boundary(Cycle now, const std::optional<golden::Frame>& frame);
  void sample_whole_frame(const golden::Frame& frame);
  void sample_blink(const golden::Frame& frame);
  void sample_pixels(const Outputs& outputs);
  void sample_changes(const State& before, bool software_reset);
  void on_change(Change change);

  const Engine& engine_;
  const golden::Device& device_;
  Coverage& coverage_;
  WireMonitor wires_;
  BusMonitor bus_;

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

/// Whether the bit that `before` was waiting for completed a software reset.
bool completes_software_reset(const golden::Chip& before, const golden::Chip& after);

}  // namespace segdrv::verify
