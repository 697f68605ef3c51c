// One part on one glass, with its bus and observers wired up. The program and the library share it.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/bus/wired_bus.hpp"
#include "sim/observers/trace/trace.hpp"
#include "sim/observers/warnings/checker.hpp"
#include "sim/session/run_result.hpp"

namespace segdrv {

/// The internal oscillator, at the datasheet's widest minimum, its typical rate or its widest
/// maximum.
enum class Oscillator { Slow, Typical, Fast };

struct SessionOptions {
  EngineOptions engine;
  std::optional<Glass> glass;
  Supply supply;
  bool strict = false;  ///< A warning fails the run.
  Oscillator oscillator = Oscillator::Typical;
  std::optional<std::uint64_t> power_up_seed;  ///< Without one, RAM starts as zeros.
};

/// Anything that lets time pass throws `Mismatch` in lockstep, so do it inside `act`.
class Session {
 public:
  /// Lets the wait after power-on pass.
  Session(const PartSpec& part, SessionOptions options, std::unique_ptr<Core> core = nullptr);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;

  /// These come before any traffic.
  void set_glass(Glass glass) { checker_.set_glass(glass_.emplace(std::move(glass))); }
  /// Throws `InputError` for voltages that could light nothing, and so does the constructor.
  void set_supply(Supply supply);
  void set_oscillator(Oscillator oscillator);
  void set_power_up_seed(std::uint64_t seed);
  /// `listener` must outlive the run.
  void add_listener(RunListener& listener);

  [[nodiscard]] const PartSpec& part() const { return engine_->part(); }
  [[nodiscard]] const Glass* glass() const { return glass_ ? &*glass_ : nullptr; }
  [[nodiscard]] const GlassMeter& meter() const { return meter_; }
  [[nodiscard]] const Checker& checker() const { return checker_; }
  [[nodiscard]] Time now() const { return bus_.now(); }
  Engine& engine() { return *engine_; }
  WiredBus& bus() { return bus_; }
  Monitor& monitor() { return monitor_; }

  /// Runs `action`, unless a mismatch has ended the run. One that it throws does so.
  void act(const std::function<void()>& action);
  [[nodiscard]] const std::optional<Mismatch>& mismatch() const { return result_.mismatch; }
  /// Cuts the supply, or brings it back.
  void set_power(bool on);
  /// As a script's `tick` does.
  void set_tick_rate(TickRate rate);
  /// From now on the pins come from a capture, which has a real part's answers on SDA.
  void begin_capture(CaptureTraits traits);
  /// Tells the listeners all that has happened so far.
  void catch_up();

  /// Lets time pass until the settings have reached the scan and two whole frames are measured.
  /// Gives up after a bounded time if the scan is frozen.
  Measurement settle();
  /// Whether a blink makes the picture come and go.
  [[nodiscard]] bool is_blinking() const;
  /// The settled glass, without the cost of the warnings and their advice.
  Measurement glance();
  /// The settled run, which stands until the next `act`.
  const RunResult& look();
  /// Takes no time, and changes nothing. They include what a `look` would find.
  std::vector<Warning> warnings();
  CurrentEstimate current();
  /// The end of a run: closes an open transfer and settles.
  void finish();

  /// Up to date.
  Trace& trace();
  void record(const Expectation& expectation);
  void warn(const std::string& code, const std::string& message);
  /// A finding that has its own time and count.
  void warn(const Warning& warning) { checker_.warn(warning); }
  [[nodiscard]] const std::vector<std::string>& notes() const { return result_.notes; }
  /// The source's own account of why its signals miss the part; empty if they do not.
  void set_wiring_fault(std::string explanation);
  void note(std::string text) { result_.notes.push_back(std::move(text)); }

  /// As things stand. Takes no time, and the run may go on.
  const RunResult& result();

 private:
  void on_picture(Picture picture);
  void on_bus_clear(int pulses);
  void load_power_up_ram();
  [[nodiscard]] std::vector<Warning> with_wiring_fault(std::vector<Warning> warnings) const;
  [[nodiscard]] Time tick_period() const;
  void wait_for_frame_starts(int count);

  std::optional<Glass> glass_;
  std::unique_ptr<Engine> engine_;
  WiredBus bus_;
  GlassMeter meter_;
  Monitor monitor_;
  Trace trace_;
  CurrentMeter current_;
  Checker checker_;
  Oscillator oscillator_;
  Time power_changed_ = 0;
  std::string wiring_fault_;
  bool strict_;
  bool settled_ = false;
  bool has_result_ = false;  ///< Of the settled run.
  std::vector<RunListener*> listeners_;
  RunResult result_;
};

}  // namespace segdrv
