#include "sim/tools/run/capture_player.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/sources/capture/refusals.hpp"

namespace segdrv {
namespace {

// An external clock that a script started runs on, unless the capture has one of its own.
class CapturedPins {
 public:
  CapturedPins(Session& session, Capture& capture)
      : session_(session),
        bus_(session.bus()),
        capture_(capture),
        captured_oscin_(bus_.driven().oscillator()) {}

  // In pieces, so that a long gap shows progress.
  void wait_until(Time time) {
    constexpr Time kPiece = 100 * kMillisecond;
    while (time - bus_.now() > kPiece) {
      bus_.wait(kPiece);
      capture_.reach(bus_.now());
    }
    bus_.wait(std::max<Time>(time - bus_.now(), 0));  // A short cut of the supply takes a cycle.
  }

  void drive(Time time, Pins inputs) {
    wait_until(time);
    Pins merged = inputs;
    if (inputs.oscillator() == captured_oscin_) {
      merged.set(Pin::Oscillator, bus_.driven().oscillator());
    } else {
      on_oscin_edge(time, inputs.oscillator());
    }
    if (!capture_.info().has_supply) return bus_.drive(merged);
    // The part is off for every change of its pins that comes with a change of the supply.
    if (inputs.reset()) session_.set_power(false);
    bus_.drive(merged.with(Pin::Reset, false));
    if (!inputs.reset()) session_.set_power(true);
  }

  void drive_marked(Time time, Pins inputs, bool refused) {
    if (std::exchange(refusing_, refused) != refused) {
      wait_until(time);
      session_.monitor().advance(time);
      session_.monitor().set_refusing(refused);
      bus_.hide_clock(refused);
    }
    drive(time, inputs);
  }

  // The rate of a captured external clock that is still running, or 0.
  [[nodiscard]] double running_oscin_hz() const {
    constexpr int kMissedPeriods = 4;
    if (rises_ < 2 || last_rise_ == first_rise_) return 0;
    const double period = to_seconds(last_rise_ - first_rise_) / static_cast<double>(rises_ - 1);
    const bool running = to_seconds(bus_.now() - last_rise_) < kMissedPeriods * period;
    return running && period <= 1 && period >= to_seconds(time_of(2)) ? 1 / period : 0;
  }

 private:
  void on_oscin_edge(Time time, bool level) {
    captured_oscin_ = level;
    if (bus_.oscin_hz() != 0) bus_.set_oscin(0);
    if (!level) return;
    if (rises_++ == 0) first_rise_ = time;
    last_rise_ = time;
  }

  Session& session_;
  WiredBus& bus_;
  Capture& capture_;
  bool captured_oscin_;
  bool refusing_ = false;
  std::int64_t rises_ = 0;
  Time first_rise_ = 0;
  Time last_rise_ = 0;
};

}  // namespace

void play_capture(Capture& capture, Session& session) {
  const CaptureInfo& info = capture.info();
  WiredBus& bus = session.bus();
  session.begin_capture({info.sample_period, info.real_timing, kLateSelect, info.other_address,
                         info.decoded, info.has_supply,
                         info.starts_unpowered ? std::optional(bus.now()) : std::nullopt,
                         info.answers_are_clear});
  CapturedPins pins(session, capture);
  const Pins before =
      info.has_supply ? bus.driven().with(Pin::Reset, !bus.powered()) : bus.driven();
  Time end = 0;
  if (info.obey_refusals) {
    capture::Refusals refusals(session.part(), std::bind_front(&CapturedPins::drive_marked, &pins));
    end = capture.replay(bus.now(), before, std::bind_front(&capture::Refusals::add, &refusals));
    refusals.finish();
  } else {
    end = capture.replay(bus.now(), before, std::bind_front(&CapturedPins::drive, &pins));
  }
  pins.wait_until(end);
  for (const Warning& finding : info.findings) session.warn(finding);
  if (!info.wiring_fault.empty()) session.set_wiring_fault(info.wiring_fault);
  for (const std::string& note : info.notes) session.note(note);

  // The glass is measured after the last sample, and the end of a capture stops no clock.
  if (const double hz = pins.running_oscin_hz(); hz != 0) {
    bus.set_oscin(hz);
    session.note(fmt::format("{} is taken to run on at {:.0f} Hz after the capture",
                             session.part().bus.pin(Pin::Oscillator).label, hz));
  }
}

}  // namespace segdrv
