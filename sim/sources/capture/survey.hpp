#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/part/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"
#include "sim/sources/capture/bus_trial.hpp"
#include "sim/sources/capture/start_watch.hpp"

namespace segdrv::capture {

/// Watches the pins of a whole capture for what could make it read wrongly.
class Survey {
 public:
  Survey(const PartSpec& part, bool has_supply)
      : bus_(part.bus), unwired_(has_supply ? 0 : bit(kSupply)), trial_(bus_), start_(part) {}

  void add(Time time, Levels pins);
  /// Before the questions below.
  void finish(Time end);

  /// Whether the pins carry whole bytes that may be the part's.
  [[nodiscard]] bool looks_like_bus() const;
  /// On a bus that has no address to tell the part's traffic by.
  [[nodiscard]] bool starts_part() const { return start_.started(); }
  [[nodiscard]] bool answers_and_refuses() const { return trial_.answers_and_refuses(); }
  /// Whether the clock runs mostly while the supply's channel is low.
  [[nodiscard]] bool runs_unpowered() const { return 2 * unpowered_edges_ > clock_edges_; }
  [[nodiscard]] bool starts_unpowered() const { return starts_unpowered_; }
  /// Whether the clock is faster than any wire's, so that the times cannot be true.
  [[nodiscard]] bool is_impossibly_fast() const;

  /// A line that is low from the start. The replay leaves that out.
  struct LowStart {
    std::optional<Pin> pin;  ///< None if neither line is ever high.
    Time from, until;
    bool released;
  };
  [[nodiscard]] std::optional<LowStart> low_start() const;

  [[nodiscard]] std::optional<Time> first_sample() const { return first_sample_; }
  [[nodiscard]] std::optional<Time> first_edge() const { return first_edge_; }

  /// Whether a transfer is open in the first sample only because its start triggered the analyser.
  [[nodiscard]] bool starts_with_whole_transfer(Time sample_period) const;

  /// When the select fell, if the capture ends before that window's first clock.
  [[nodiscard]] std::optional<Time> empty_last_window() const { return selected_at_; }

  [[nodiscard]] std::vector<std::string> notes(Time sample_period) const;

 private:
  /// From a START or the select's fall to the first clock edge.
  struct Lead {
    Time length;
    bool rising;
  };

  void excuse_missed_start(Time time);
  void add_lead(Lead lead);
  void add_clock_edge(Time time);
  void add_i2c(Time time, Levels pins, Levels changed);
  void add_selected(Time time, Levels pins, Levels changed);

  const BusSpec& bus_;
  Levels unwired_;  ///< Pins that count as high.
  BusTrial trial_;
  StartWatch start_;
  Levels pins_ = 0;
  std::optional<Time> first_sample_;
  std::optional<Time> first_edge_;
  Time end_ = 0;
  bool starts_unpowered_ = false;
  std::int64_t unpowered_edges_ = 0;
  std::optional<Time> first_powered_;  ///< These three are of a bus with pull-ups.
  std::optional<Time> clock_first_high_;
  std::optional<Time> data_first_high_;
  std::int64_t data_edges_ = 0;
  std::int64_t selected_data_edges_ = 0;

  std::int64_t clock_edges_ = 0;
  Time last_clock_edge_ = 0;
  Time shortest_phase_ = kLongestRun;
  std::int64_t shortest_phases_ = 0;

  bool in_transfer_ = false;
  bool has_begun_ = false;         ///< There has been a START, or a sample with the select high.
  std::int64_t early_pulses_ = 0;  ///< Before that.
  std::int64_t missed_starts_ = 0;
  std::optional<Time> missed_at_;                      ///< The latest, until the clock rises.
  std::optional<std::int64_t> first_transfer_pulses_;  ///< Before the first START or STOP.

  std::optional<Time> selected_at_;
  std::optional<Time> started_at_;
  std::optional<Lead> first_lead_;  ///< From the first sample, if a transfer is open there.
  std::optional<Lead> shortest_lead_;
};

}  // namespace segdrv::capture
