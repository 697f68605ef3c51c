#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/reports/report.hpp"

namespace segdrv {

/// The default output of `run`. It prints events as they happen; `write` adds the ending.
class TextReport final : public Report {
 public:
  /// `glass` may be null. `colour` allows ANSI escapes.
  TextReport(std::ostream& out, const PartSpec& part, const Glass* glass, bool colour)
      : out_(&out), part_(&part), glass_(glass), colour_(colour) {}

  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override;
  void on_power(Time time, bool on) override;
  void on_expectation(const Expectation& expectation) override;
  void write(std::ostream& out, const RunResult& result) override;

 private:
  /// Events of one kind in a row. After the first few they are only counted.
  struct Streak {
    const char* plural = nullptr;
    std::int64_t length = 0;
  };

  void print_held_picture();
  bool continue_streak(const char* plural);
  void end_streak();

  std::ostream* out_;
  const PartSpec* part_;
  const Glass* glass_;
  bool colour_;
  Streak streak_;
  std::optional<Picture> held_picture_;
  std::string printed_text_;
};

/// The frame rate and the voltages on the pixels, and the supply current: a line each.
std::string describe_drive(const RunResult& result);
std::string describe_current(const CurrentEstimate& current);

/// The run's own, and then one if it ends blinking.
std::vector<std::string> notes_of(const RunResult& result);

/// "PASS ..." or "FAIL ...", on one line without its ending.
std::string verdict(const RunResult& result);

/// "FILE:LINE: expected ..."
std::string describe_failure(const Expectation& expectation);

}  // namespace segdrv
