#include "sim/commands/run/capture_player.hpp"

#include <fmt/core.h>

namespace segdrv {
namespace {

// Feeds the capture through the host, so that an OSCIN clock started by a script runs on.
class HostSink final : public PinSink {
 public:
  explicit HostSink(Session& session)
      : engine_(session.engine()), host_(session.host()), captured_oscin_(engine_.inputs().oscin) {}

  void drive(Time time, const Inputs& inputs) override {
    run_until(time);
    Inputs merged = inputs;
    if (inputs.oscin == captured_oscin_) {
      merged.oscin = engine_.inputs().oscin;
    } else {
      on_oscin_edge(time, inputs.oscin);
    }
    host_.drive(merged);
  }

  void run_until(Time time) override { host_.wait(time - engine_.now()); }

  // The rate of a captured OSCIN that is still running, or 0.
  [[nodiscard]] double running_oscin_hz() const {
    constexpr int kMissedPeriods = 4;
    if (rises_ < 2 || last_rise_ == first_rise_) return 0;
    const double period = to_seconds(last_rise_ - first_rise_) / static_cast<double>(rises_ - 1);
    const bool running = to_seconds(engine_.now() - last_rise_) < kMissedPeriods * period;
    return running && period <= 1 && period >= to_seconds(time_of(2)) ? 1 / period : 0;
  }

 private:
  void on_oscin_edge(Time time, bool level) {
    captured_oscin_ = level;
    if (host_.oscin_hz() != 0) host_.set_oscin(0);
    if (!level) return;
    if (rises_++ == 0) first_rise_ = time;
    last_rise_ = time;
  }

  Engine& engine_;
  Host& host_;
  bool captured_oscin_;
  std::int64_t rises_ = 0;
  Time first_rise_ = 0;
  Time last_rise_ = 0;
};

}  // namespace

void play_capture(Capture& capture, Session& session) {
  session.begin_capture({capture.info().sample_period, capture.info().real_timing});
  HostSink sink(session);
  capture.replay(sink, session.engine().now(), Inputs(session.engine().inputs()));
  for (const std::string& note : capture.info().notes) session.note(note);

  // The glass is measured after the last sample, and the end of a capture stops no clock.
  if (const double hz = sink.running_oscin_hz(); hz != 0) {
    session.host().set_oscin(hz);
    session.note(fmt::format("OSCIN is taken to run on at {:.0f} Hz after the capture", hz));
  }
}

}  // namespace segdrv
