#include "sim/commands/run/capture_player.hpp"

#include <fmt/core.h>

namespace segdrv {
namespace {

// An OSCIN clock that a script started runs on, unless the capture has one of its own.
class CapturedPins {
 public:
  explicit CapturedPins(WiredBus& bus) : bus_(bus), captured_oscin_(bus_.driven().oscin) {}

  void drive(Time time, const Inputs& inputs) {
    bus_.wait(time - bus_.now());
    Inputs merged = inputs;
    if (inputs.oscin == captured_oscin_) {
      merged.oscin = bus_.driven().oscin;
    } else {
      on_oscin_edge(time, inputs.oscin);
    }
    bus_.drive(merged);
  }

  // The rate of a captured OSCIN that is still running, or 0.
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

  WiredBus& bus_;
  bool captured_oscin_;
  std::int64_t rises_ = 0;
  Time first_rise_ = 0;
  Time last_rise_ = 0;
};

}  // namespace

void play_capture(Capture& capture, Session& session) {
  session.begin_capture({capture.info().sample_period, capture.info().real_timing});
  WiredBus& bus = session.bus();
  CapturedPins pins(bus);
  const Time end =
      capture.replay(bus.now(), Inputs(bus.driven()), std::bind_front(&CapturedPins::drive, &pins));
  bus.wait(end - bus.now());
  for (const std::string& note : capture.info().notes) session.note(note);

  // The glass is measured after the last sample, and the end of a capture stops no clock.
  if (const double hz = pins.running_oscin_hz(); hz != 0) {
    bus.set_oscin(hz);
    session.note(fmt::format("OSCIN is taken to run on at {:.0f} Hz after the capture", hz));
  }
}

}  // namespace segdrv
