// `logic-level`, and `timing` for slow edges: a bus's volts against the datasheet.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "sim/observers/warnings/warning_log.hpp"
#include "sim/part/part.hpp"
#include "sim/sources/capture/bus_pins.hpp"
#include "sim/sources/capture/line_meter.hpp"

namespace segdrv::capture {

/// What the limits are shares of.
struct Vdd {
  enum class From { Default, Option, Channel };

  double volts = 0;
  From from = From::Default;
};

/// Only the part's own messages count, as in the checks of timing.
class LevelJudge {
 public:
  /// A line of the bus that was captured in volts.
  struct Line {
    Pin pin;
    std::size_t tap;  ///< Its place in each row of volts.
    Rails rails;
  };

  LevelJudge(const PartSpec& part, Vdd vdd, const std::vector<Line>& lines);

  void add(Time time, Levels pins, std::span<const double> volts);
  /// In the place of a row in which the part lacks its supply.
  void skip();
  /// Before the questions below.
  void finish();

  [[nodiscard]] std::vector<Warning> findings() const;
  [[nodiscard]] std::optional<std::string> note() const;
  /// Whether the part's acknowledges are surely high or low.
  [[nodiscard]] bool answers_are_clear() const;

 private:
  enum Fault {
    kLowHigh,
    kHighLow,
    kOver,
    kUnder,
    kUnclearAck,
    kWeakAck,
    kSlowRise,
    kSlowFall,
    kCreepingRise,  ///< Too few samples prove it slow, but their curve says so.
    kRise,          ///< Any, to compare those with.
    kFaults
  };

  struct Tally {
    std::int64_t count = 0;
    Time first = 0;
    double value = 0;  ///< Of the first: volts, or picoseconds.

    void add(const Tally& later);
  };
  using Tallies = std::array<Tally, kFaults>;

  struct Meter : Line {
    Plateau plateau;
    EdgeTimer edges;
    bool counts = false;  ///< The plateau has lasted since the clock rose; for the data line.
    Tallies held;         ///< Of the present message.
    Tallies own;
    Tallies others;
  };

  void on_change(Time time, Levels pins, Levels changed);
  void follow_message(Time time, Levels pins, Levels changed);
  void end_message(Time time);
  void end_plateau(Meter& meter, bool is_ack);
  void judge(Meter& meter, Plateau::Spread spread, bool is_high, bool is_ack) const;
  [[nodiscard]] double fitted_rise(const Rails& rails, const EdgeTimer::Edge& edge) const;
  void on_edge(Meter& meter, EdgeTimer::Edge edge);
  [[nodiscard]] std::string describe(const Meter& meter, Fault fault, double value) const;
  [[nodiscard]] std::string describe_level(Fault fault, double volts) const;

  const PartSpec* part_;
  Vdd vdd_;
  double low_;   ///< VIL
  double high_;  ///< VIH
  double noise_;
  std::vector<Meter> meters_;
  std::optional<Levels> pins_;
  std::optional<Time> first_time_;
  Time clock_rose_ = 0;

  bool open_ = false;
  std::int64_t pulses_ = 0;
  unsigned first_byte_ = 0;
  std::optional<Time> own_ended_;  ///< The latest message, if it was the part's.
  bool has_own_ = false;
  bool has_others_ = false;
};

}  // namespace segdrv::capture
