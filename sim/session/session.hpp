// One part on one glass: the engine with its host and observers wired up.
#pragma once

#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/devices/host.hpp"
#include "sim/observers/trace/tracer.hpp"
#include "sim/observers/warnings/checker.hpp"
#include "sim/session/run_result.hpp"

namespace segdrv {

struct SessionOptions {
  EngineOptions engine;
  std::optional<Glass> glass;
  Supply supply;
  bool strict = false;  ///< A warning fails the run.
};

/// Anything that lets time pass throws `Mismatch` in lockstep; hand it to `record`.
class Session {
 public:
  Session(const Part& part, SessionOptions options, std::unique_ptr<Core> core = nullptr);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// `listener` must outlive the run.
  void add_listener(RunListener& listener);

  [[nodiscard]] const Part& part() const { return engine_.part(); }
  [[nodiscard]] const Glass* glass() const { return glass_ ? &*glass_ : nullptr; }
  [[nodiscard]] const GlassMeter& meter() const { return meter_; }
  Engine& engine() { return engine_; }
  Host& host() { return host_; }
  Checker& checker() { return checker_; }

  /// From now on the pins come from a capture, which has a real part's answers on SDA.
  void begin_capture(CaptureTraits traits);

  /// Lets time pass until the settings have reached the scan and two whole frames are measured.
  /// Gives up after a bounded time if the scan is frozen.
  Measurement settle();
  /// The end of a run: closes an open transfer and settles.
  void finish();

  /// Null before the first one.
  const Transfer* last_transfer();

  void record(const Expectation& expectation);
  void record(const Mismatch& mismatch);
  void note(std::string text);

  /// As things stand. Takes no time, and the run may go on.
  RunResult result();

 private:
  void on_transfer(const Transfer& transfer);
  void on_picture(const Picture& picture);
  void catch_up();
  [[nodiscard]] Time tick_period() const;
  void wait_for_frame_starts(int count);

  std::optional<Glass> glass_;
  Engine engine_;
  GlassMeter meter_;
  Tracer tracer_;
  Checker checker_;
  Host host_;
  bool strict_;
  std::vector<RunListener*> listeners_;
  std::deque<Transfer> recent_;
  RunResult result_;
};

}  // namespace segdrv
