// What a run tells its reports: events as they happen, then the result.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "sim/bus/monitor.hpp"
#include "sim/devices/engine.hpp"
#include "sim/observers/glass/glass.hpp"
#include "sim/observers/glass/meter.hpp"
#include "sim/observers/supply/current_meter.hpp"
#include "sim/observers/supply/voltages.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// The outcome of one `expect`.
struct Expectation {
  std::string file;
  std::int64_t line = 0;
  Time time = 0;
  std::string kind;  ///< The word after `expect`.
  std::string expected;
  std::string actual;
  bool passed = false;
  std::optional<std::string> slip;  ///< A mistake whose undoing gives what was expected.
  bool blinking = false;            ///< It is of a picture that depends on the half of a blink.

  /// "FILE:LINE". What `exec` expects of a command has no line.
  [[nodiscard]] std::string where() const {
    return line == 0 ? file : file + ":" + std::to_string(line);
  }
};

struct RunResult {
  const PartSpec* part = nullptr;
  const Glass* glass = nullptr;  ///< Null without one.
  EngineKind engine = EngineKind::Lockstep;
  bool passed = false;

  std::optional<Mismatch> mismatch;
  std::vector<Transfer> last_transfers;  ///< The few before a mismatch.
  std::int64_t transfers = 0;
  std::int64_t expectations = 0;
  std::int64_t failed_expectations = 0;
  std::int64_t blinking_expectations = 0;

  Time time = 0;
  Cycle cycles_simulated = 0;
  Cycle cycles_evaluated = 0;
  Status status;
  Measurement measurement;
  Voltages voltages;
  CurrentEstimate current;
  std::optional<Ram> power_up_ram;  ///< If it was random.
  std::vector<Warning> warnings;
  std::vector<std::string> notes;
  std::optional<std::string> why_dark;
  bool blinking = false;
};

class RunListener : public BusListener {
 public:
  virtual void on_picture(const Picture& /*picture*/) {}
  virtual void on_power(Time /*time*/, bool /*on*/) {}
  virtual void on_tick_rate(Time /*time*/, TickRate /*rate*/) {}
  virtual void on_expectation(const Expectation& /*expectation*/) {}
};

}  // namespace segdrv
