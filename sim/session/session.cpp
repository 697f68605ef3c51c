#include "sim/session/session.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/random.hpp"
#include "sim/base/text.hpp"
#include "sim/observers/glass/foresight.hpp"
#include "sim/observers/warnings/supply_check.hpp"

namespace segdrv {
namespace {

// The first brings the settings to the scan, and the other two each end a whole frame.
constexpr int kSettlingFrameStarts = 3;
// A frame may pass, and the meter needs as long again to be sure that none follows.
constexpr int kPatienceInFrames = 3;
// Less than the shortest half-slot.
constexpr int kTicksBetweenLooks = 32;

// Below this no liquid crystal turns, and no part runs. The pins' levels are shares of the swing,
// so the meter would see a picture with no voltage at all.
constexpr double kLeastVolts = 1;

void require_voltage(const PartSpec& part, const Voltages& volts) {
  if (!(volts.vdd >= kLeastVolts)) {
    throw InputError(
        fmt::format("VDD is {:g} V, so the part would not run; {} needs at least {:g} V", volts.vdd,
                    part.name, part.supply.vdd_min));
  }
  if (volts.swing >= kLeastVolts - 1e-9) return;
  throw InputError(fmt::format(
      "with VDD at {:g} V and VLCD at {:g} V, the glass gets {:g} V and stays dark. On {} it gets "
      "{}, which must be at least {:g} V",
      volts.vdd, volts.vlcd, volts.swing, part.name, swing_name(part),
      std::max(part.supply.swing_min, kLeastVolts)));
}

}  // namespace

Session::Session(const PartSpec& part, SessionOptions options, std::unique_ptr<Core> core)
    : engine_(make_engine(part, options.engine, std::move(core))),
      bus_(part, *engine_),
      meter_(part, [this](const Picture& picture) { on_picture(picture); }),
      monitor_(part),
      current_(part),
      checker_(monitor_, meter_),
      oscillator_(options.oscillator),
      strict_(options.strict) {
  if (options.glass) set_glass(std::move(*options.glass));
  set_supply(options.supply);
  if (options.power_up_seed) set_power_up_seed(*options.power_up_seed);
  monitor_.add_listener(trace_);
  monitor_.add_listener(current_);
  bus_.add_observer(meter_);
  bus_.add_observer(monitor_);
  bus_.add_observer(checker_);
  bus_.master().on_bus_clear([this](int pulses) { on_bus_clear(pulses); });
  act([&] { bus_.wait(part.power_on_wait); });
}

void Session::set_supply(Supply supply) {
  require_voltage(part(), Voltages(part(), supply));
  result_.voltages = Voltages(part(), supply);
  checker_.set_voltages(result_.voltages);
  set_oscillator(oscillator_);
}

void Session::set_oscillator(Oscillator oscillator) {
  if (oscillator != Oscillator::Typical && part().oscillator.min_hz == 0) {
    throw InputError(fmt::format("the datasheet of {} gives only a typical rate for its oscillator",
                                 part().name));
  }
  oscillator_ = oscillator;
  const OscillatorLimits limits =
      result_.voltages.vdd < part().low_vdd ? part().low_vdd_oscillator : part().oscillator;
  const int hz = oscillator == Oscillator::Slow   ? limits.min_hz
                 : oscillator == Oscillator::Fast ? limits.max_hz
                                                  : part().tick_hz;
  engine_->set_oscillator(TickRate::of_hz(hz));
}

void Session::set_power_up_seed(std::uint64_t seed) {
  Random random(seed, "RAM", 0);
  Ram& ram = result_.power_up_ram.emplace();
  for (int address = 0; address < part().addresses; ++address) {
    ram[address] = static_cast<std::uint8_t>(random.below(16) * (part().has_seg(address) ? 1 : 0));
  }
  checker_.set_random_ram();
  load_power_up_ram();
}

void Session::load_power_up_ram() {
  if (!result_.power_up_ram) return;
  engine_->load_ram(*result_.power_up_ram);
  monitor_.load_ram(*result_.power_up_ram);
}

void Session::set_power(bool on) {
  if (on == bus_.powered()) return;
  // However short the cut, an edge of the clock must see it.
  if (on && cycle_at(bus_.now()) == cycle_at(power_changed_)) bus_.wait_cycles(1);
  catch_up();
  power_changed_ = bus_.now();
  for (RunListener* listener : listeners_) listener->on_power(bus_.now(), on);
  current_.on_power(bus_.now(), on);
  checker_.on_power(bus_.now(), on);
  monitor_.set_power(bus_.now(), on);
  bus_.set_power(on);
  if (on) load_power_up_ram();
}

void Session::set_tick_rate(TickRate rate) {
  catch_up();
  for (RunListener* listener : listeners_) listener->on_tick_rate(bus_.now(), rate);
  engine_->set_tick_rate(rate);
}

void Session::add_listener(RunListener& listener) {
  listeners_.push_back(&listener);
  monitor_.add_listener(listener);
}

void Session::act(const std::function<void()>& action) {
  if (result_.mismatch) return;
  settled_ = false;
  try {
    action();
  } catch (const Mismatch& mismatch) {
    monitor_.finish(bus_.now());
    result_.mismatch = mismatch;
    result_.last_transfers.assign(trace_.recent().begin(), trace_.recent().end());
  }
}

void Session::begin_capture(CaptureTraits traits) {
  catch_up();
  bus_.set_listen_only(true);
  monitor_.begin_capture();
  checker_.begin_capture(traits);
}

Measurement Session::settle() {
  bus_.wait_cycles(kRestCycles);
  wait_for_frame_starts(kSettlingFrameStarts);
  return meter_.measure();
}

bool Session::is_blinking() const {
  const Status status = engine_->status();
  if (!status.mode.display_on || status.mode.blink_period_s == 0) return false;
  if (part().has(Pin::Inhibit) && !bus_.level(Pin::Inhibit)) return false;
  return meter_.measure().frame_hz > 0 && foresee(part(), status).lit != Pixels{};
}

Measurement Session::glance() {
  if (!settled_) {
    act([this] { settle(); });
    settled_ = true;
    has_result_ = false;
  }
  return meter_.measure();
}

const RunResult& Session::look() {
  if (!settled_) glance();
  return std::exchange(has_result_, true) ? result_ : result();
}

std::vector<Warning> Session::warnings() {
  if (settled_) return look().warnings;
  monitor_.advance(bus_.now());
  return with_wiring_fault(
      checker_.warnings(bus_.now(), Outlook{tick_period(), bus_.oscin_hz() != 0}));
}

CurrentEstimate Session::current() {
  monitor_.advance(bus_.now());
  return current_.estimate(bus_.now(), result_.voltages.vdd);
}

void Session::finish() {
  engine_->compare_status();
  if (bus_.listen_only()) checker_.end_capture(bus_.now());
  bus_.wait_cycles(kRestCycles);
  monitor_.finish(bus_.now());
  // With frame inversion, end on frames A and B, as the datasheets draw them.
  if (settle().com_waveform[0].starts_with('0' + kFullSwing)) wait_for_frame_starts(1);
}

Trace& Session::trace() {
  monitor_.advance(bus_.now());
  return trace_;
}

void Session::record(const Expectation& expectation) {
  catch_up();
  ++result_.expectations;
  if (expectation.blinking) ++result_.blinking_expectations;
  if (!expectation.passed) ++result_.failed_expectations;
  for (RunListener* listener : listeners_) listener->on_expectation(expectation);
}

void Session::warn(const std::string& code, const std::string& message) {
  checker_.warn(code, bus_.now(), message);
  if (settled_) result();
}

const RunResult& Session::result() {
  catch_up();
  result_.part = &part();
  result_.glass = glass();
  result_.engine = engine_->kind();
  result_.transfers = trace_.count();
  result_.time = bus_.now();
  result_.cycles_simulated = engine_->cycles_simulated();
  result_.cycles_evaluated = engine_->cycles_evaluated();
  result_.status = engine_->status();
  result_.measurement = meter_.measure();
  result_.current = current();
  result_.blinking = is_blinking();
  // A run cut short by a mismatch would draw warnings for all that it had no time to do.
  if (!result_.mismatch) {
    result_.warnings = with_wiring_fault(checker_.warnings(bus_.now()));
    result_.why_dark = checker_.why_dark(bus_.now());
    if (result_.why_dark && !wiring_fault_.empty()) result_.why_dark = wiring_fault_;
  }
  result_.passed = !result_.mismatch && result_.failed_expectations == 0 &&
                   (!strict_ || result_.warnings.empty());
  return result_;
}

void Session::set_wiring_fault(std::string explanation) {
  wiring_fault_ = std::move(explanation);
  if (settled_) result();
}

std::vector<Warning> Session::with_wiring_fault(std::vector<Warning> warnings) const {
  if (wiring_fault_.empty()) return warnings;
  const auto warning = std::ranges::find(warnings, "never-addressed", &Warning::code);
  if (warning != warnings.end()) {
    warning->message = wiring_fault_;
  } else if (trace_.count() == 0) {
    warnings.push_back({.code = "never-addressed", .time = bus_.now(), .message = wiring_fault_});
  }
  return warnings;
}

void Session::on_picture(Picture picture) {
  monitor_.advance(picture.time);  // The transfer that caused it comes first.
  picture.mixed =
      picture.frame_start < picture.time && monitor_.last_write() >= picture.frame_start;
  checker_.on_picture(picture);
  for (RunListener* listener : listeners_) listener->on_picture(picture);
}

void Session::on_bus_clear(int pulses) {
  warn("bus-stuck",
       part().bus.named(
           "A target held $DATA low when a STOP or START was due. segdrv freed it with " +
           count_of(pulses, "pulse") +
           " of $CLOCK that the host never sent; a real bus may hang here."));
}

void Session::catch_up() {
  monitor_.advance(bus_.now());
  meter_.advance(bus_.now());
}

// A stopped clock counts as the real oscillator, which bounds the wait for a frozen scan.
Time Session::tick_period() const {
  const Time nominal = kSecond / part().tick_hz;
  if (const Mode mode = engine_->status().mode; mode.external_clock) {
    const double hz = bus_.oscin_hz() / mode.oscin_prescale;
    return hz == 0 ? nominal : std::llround(static_cast<double>(kSecond) / hz);
  }
  const TickRate rate = engine_->tick_rate();
  return rate.ticks == 0 ? nominal : time_of(rate.cycles) / rate.ticks;
}

void Session::wait_for_frame_starts(int count) {
  const Time tick = tick_period();
  const Time patience = tick * kPatienceInFrames * part().longest_frame_ticks;
  for (; count > 0; --count) {
    const std::int64_t started = meter_.frames_started();
    const Time deadline = bus_.now() + patience;
    while (meter_.frames_started() == started && bus_.now() < deadline) {
      bus_.wait(tick * kTicksBetweenLooks);
    }
    if (meter_.frames_started() == started) break;
  }
  catch_up();
}

}  // namespace segdrv
