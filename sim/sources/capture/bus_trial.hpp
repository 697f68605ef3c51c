#pragma once

#include <cstdint>
#include <optional>

#include "sim/bus/sampler.hpp"
#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// Two channels tried as the clock and the `framing_pin`: do their bits make whole bytes?
class BusTrial final : private BitListener {
 public:
  explicit BusTrial(const BusSpec& bus) : bus_(bus), sampler_(bus, *this) {}

  /// The first sample, and then each that may differ.
  void add(Time time, bool clock, bool other);
  /// Before the questions below.
  void finish() { catch_up(); }

  [[nodiscard]] bool makes_whole_bytes() const;
  /// Whether a transfer went to the part's address.
  [[nodiscard]] bool addresses_part() const { return addresses_part_; }
  /// Whether the part acknowledged its address somewhere, and somewhere refused that or a byte.
  [[nodiscard]] bool answers_and_refuses() const { return answers_ && refuses_; }

  /// The first channel's edges while the second is low, or changes.
  [[nodiscard]] std::int64_t edges_in_windows() const { return edges_in_windows_; }
  /// With a select: whether the windows hold nearly all of the clock, in whole bytes or not.
  [[nodiscard]] bool frames_clock() const;
  /// With a select: whether the clock never pauses for the windows, like a system clock.
  [[nodiscard]] bool clock_runs_free() const;

 private:
  void add_clock_edge(Time time, bool in_window);
  void catch_up() { sampler_.run_to(cycle_ += kRestCycles); }
  void on_start(Time time) override;
  void on_stop(Time time) override;
  void on_bit(Time time, bool bit) override;

  const BusSpec& bus_;
  Sampler sampler_;
  Cycle cycle_ = 0;
  std::optional<Time> last_time_;
  bool clock_ = true;
  bool other_ = true;
  bool other_moved_alone_ = false;  ///< In the last sample.
  bool began_high_ = false;

  std::optional<std::int64_t> bits_;  ///< Empty outside a transfer.
  bool was_under_way_ = false;        ///< This transfer, in the first sample.
  bool has_seen_start_ = false;       ///< After the first sample.
  int address_ = 0;
  bool addresses_part_ = false;
  bool writes_ = false;
  bool answers_ = false;
  bool refuses_ = false;
  std::int64_t whole_ = 0;
  std::int64_t broken_ = 0;

  std::int64_t edges_ = 0;
  std::int64_t edges_in_windows_ = 0;
  Time first_edge_ = 0;
  Time last_edge_ = 0;
  Time longest_phase_ = 0;
};

}  // namespace segdrv::capture
