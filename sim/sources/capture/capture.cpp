#include "sim/sources/capture/capture.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/channel_map.hpp"
#include "sim/sources/capture/edge_order.hpp"
#include "sim/sources/capture/formats.hpp"
#include "sim/sources/capture/sample_grid.hpp"
#include "sim/sources/capture/survey.hpp"
#include "sim/sources/capture/volts_survey.hpp"

namespace segdrv {

using namespace capture;

namespace {

// Between the steps that take the pins to a capture's first levels; beyond every timing limit.
constexpr Time kEntryStep = 5 * kMicrosecond;
// A file that begins later than this is a piece of a longer capture, and its wait is dropped.
constexpr Time kLatestFirstSample = 60 * kSecond;

/// No transfer can begin before these have all been high.
Levels idle_pins(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return bit(Pin::Clock) | bit(Pin::Data);
    case Framing::Select:
      return bit(Pin::Select);
  }
  return 0;
}

std::optional<double> given_period(const std::string& rate) {
  if (rate.empty()) return std::nullopt;
  if (const auto period = parse_sample_period(rate)) return period;
  throw InputError("--sample-rate", "expected a rate such as 1MHz or 500kHz, found " + quote(rate));
}

}  // namespace

/// Drives the captured pins, and keeps a transfer that was under way at the start from the part.
class PinDriver {
 public:
  PinDriver(const OnPins& on_pins, const BusSpec& bus, Levels captured, Pins before)
      : on_pins_(on_pins), idle_(idle_pins(bus.framing)), captured_(captured), inputs_(before) {}

  /// Lets the transfer under way through after all.
  void join() { joined_ = true; }

  void drive(Time time, Levels pins) {
    if (is_high(captured_, kSupply)) {
      pins ^= bit(kSupply);
      // The lines come up with the supply, in any order.
      if (inputs_.reset() && !is_high(pins, kSupply)) joined_ = false;
    }
    if ((pins & idle_) == idle_) join();
    const Pins before =
        std::exchange(inputs_, with_levels(inputs_, captured_, joined_ ? pins : pins | idle_));
    if (inputs_ != before) on_pins_(time, inputs_);
  }

 private:
  const OnPins& on_pins_;
  Levels idle_;
  Levels captured_;
  Pins inputs_;
  bool joined_ = false;
};

class Capture::Impl {
 public:
  Impl(const InputFile& file, const PartSpec& part, CaptureOptions options)
      : name_(file.name()), part_(part), bus_(part.bus), options_(std::move(options)) {
    recording_ = open_recording({file,
                                 [this](double fraction) {
                                   if (!replayed_) report(fraction);
                                 },
                                 given_period(options_.sample_rate)},
                                bus_);
    const Recording::Description& description = recording_->description();
    info_ = {description.format, 0, !description.decoded, description.other_address,
             description.notes};
    info_.decoded = description.decoded;
    if (!options_.sample_rate.empty() && !description.takes_rate)
      add_notes({"--sample-rate is ignored: the file has times of its own."});
    if (description.decoded && !options_.map.empty()) {
      add_notes({"--map is ignored: a decoded export has no channels."});
      options_.map.clear();
    }
    ChosenChannels chosen = choose_channels(*recording_, name_, part, options_.map);
    std::vector<std::string> findings = survey(chosen.wiring);
    if (chosen.supply_is_guess && survey_->runs_unpowered()) {
      const std::string& name = description.channels[chosen.wiring[kSupply].value_or(0)].name;
      add_notes(
          {fmt::format("{} is low during the traffic, so it is not taken for VDD. If it is VDD, "
                       "pass it with --map vdd=CHANNEL.",
                       quote(name))});
      options_.map += options_.map.empty() ? "vdd=none" : ",vdd=none";
      chosen = choose_channels(*recording_, name_, part, options_.map);
      findings = survey(chosen.wiring);
    }
    if (!description.decoded && chosen.rests_on_names && !names_are_borne_out()) {
      const ChannelMap named = chosen.wiring;
      chosen = question_names(*recording_, name_, part, options_.map);
      if (chosen.wiring != named) findings = survey(chosen.wiring);
    }
    if (!description.decoded) add_notes(chosen.notes);
    add_notes(findings);
  }

  [[nodiscard]] const CaptureInfo& info() const { return info_; }

  Time replay(Time start, Pins before, const OnPins& on_pins) {
    const Time shift = shift_for(start);
    if (end_ + shift > kLongestRun) throw InputError(name_, kTooLong);
    if (shift != 0) {
      info_.notes.push_back(fmt::format("Times are the file's {} {}.", shift > 0 ? "plus" : "minus",
                                        format_time(std::abs(shift))));
    }

    for (Warning& finding : info_.findings) finding.time = std::max(start, finding.time + shift);

    PinDriver driver(on_pins, bus_, captured_, before);
    const Time empty_from = survey_->empty_last_window().value_or(end_ + 1);
    bool is_first = true;
    EdgeOrder order(bus_, [&](Time time, Levels pins) {
      if (time >= empty_from) pins |= bit(Pin::Select);
      if (!std::exchange(is_first, false)) return driver.drive(time + shift, pins);
      driver.drive(start, pins);
      if (survey_->starts_with_whole_transfer(info_.sample_period)) driver.join();
      driver.drive(start + kEntryStep, pins);
    });
    replayed_ = {start, std::max(end_ + shift, start + kEntryStep)};
    begin_pass(1);
    recording_->scan(taps_, [&](Time time, Levels pins) {
      order.add(time, pins);
      reach(time + shift);
    });
    return replayed_->second;
  }

  /// A replay's cost follows simulated time, of which a few bytes of the file may hold hours.
  void reach(Time time) {
    if (!replayed_) return;
    const auto [start, end] = *replayed_;
    report(std::min(1.0, to_seconds(time - start) / to_seconds(end - start)));
  }

 private:
  void add_notes(const std::vector<std::string>& notes) {
    info_.notes.insert(info_.notes.end(), notes.begin(), notes.end());
  }

  /// With no address, any line that moves makes bytes, so a channel to spare may be the real data
  /// line.
  [[nodiscard]] bool names_are_borne_out() const {
    const bool has_rival = !bus_.address && !survey_->starts_part() &&
                           recording_->description().logic_channels().size() >
                               taps_.size() - (info_.has_supply ? 1 : 0);
    return survey_->looks_like_bus() && !has_rival;
  }

  void connect(const ChannelMap& wiring) {
    taps_.clear();
    captured_ = 0;
    for (const Pin pin : kAllPins) {
      if (const auto channel = wiring[pin]) {
        taps_.push_back({*channel, bit(pin), pin == kSupply ? &supply_threshold_ : nullptr});
        captured_ |= bit(pin);
      }
    }
  }

  /// Checks the whole file on these channels, and returns the notes on it.
  std::vector<std::string> survey(const ChannelMap& wiring) {
    connect(wiring);
    info_.has_supply = is_high(captured_, kSupply);
    survey_ = std::make_unique<Survey>(part_, info_.has_supply);
    VoltsSurvey volts(*recording_, taps_, part_, options_.vdd);
    SampleGrid grid;
    EdgeOrder order(bus_, [&](Time time, Levels pins) {
      survey_->add(time, pins);
      end_ = time;
    });
    begin_pass(0.2);
    const Recording::Ending ending = recording_->scan(taps_, [&](Time time, Levels pins) {
      if (survey_->first_sample()) grid.add(time);  // The first row's time may be off the grid.
      order.add(time, pins);
    });
    if (!survey_->first_sample()) throw InputError(name_, "the capture holds no samples");
    end_ = std::max(end_, ending.time);
    survey_->finish(end_);
    if (survey_->is_impossibly_fast()) {
      throw InputError(name_, bus_.named("$CLOCK pulses last under 1 ns, so the times seem to "
                                         "count samples. If so, find the sample rate and ") +
                                  kPassRate);
    }
    VoltsSurvey::Verdict verdict = volts.finish(*survey_->first_sample());
    std::vector<std::string> notes;

    const std::optional<Time> stated = recording_->description().sample_period;
    info_.sample_period = stated.value_or(grid.period());
    info_.real_timing = !recording_->description().decoded && order.merged() == 0;
    if (order.merged() > 0) {
      notes.push_back(fmt::format(
          "Rounded times put {} on top of the one before. They are replayed in the order of the "
          "rows, and timing is not checked.",
          count_of(order.merged(), "edge")));
    } else if (!stated && info_.sample_period > 0) {
      notes.push_back(fmt::format("Going by its edges, the file has a sample every {}.",
                                  format_time(info_.sample_period)));
    }
    const Time judged_period = info_.real_timing ? info_.sample_period : 0;
    for (const auto& more : {ending.notes, verdict.notes, survey_->notes(judged_period)}) {
      notes.insert(notes.end(), more.begin(), more.end());
    }
    info_.starts_unpowered = survey_->starts_unpowered();
    info_.answers_are_clear = verdict.answers_are_clear;
    info_.obey_refusals = survey_->answers_and_refuses() && verdict.answers_are_clear;
    info_.findings = std::move(verdict.findings);
    info_.wiring_fault = std::move(verdict.wiring_fault);
    if (info_.wiring_fault.empty()) find_low_start();
    return notes;
  }

  void find_low_start() {
    const auto low = survey_->low_start();
    if (!low || info_.decoded || survey_->starts_with_whole_transfer(info_.sample_period)) return;
    const char* cause = low->released ? "No device had been addressed."
                        : low->pin    ? "The line is stuck, or its channel is not on it."
                                      : "Check the pull-ups, their supply and the probes.";
    const std::string message =
        fmt::format("{} low for {} {}, so no START can be made. {}",
                    low->pin ? fmt::format("{} is", bus_.pin(*low->pin).label)
                             : bus_.named("$CLOCK and $DATA are"),
                    low->released ? "the first" : "all of the capture's",
                    format_time(low->until - low->from), cause);
    info_.findings.push_back({"bus-stuck", low->from, 1, message});
    if (!low->released) info_.wiring_fault = message;
  }

  /// None where possible, so that a report's times can be looked up in the analyser.
  [[nodiscard]] Time shift_for(Time start) const {
    const Time least = start + 2 * kEntryStep - survey_->first_edge().value_or(end_);
    return least > 0 || survey_->first_sample() > kLatestFirstSample ? least : 0;
  }

  void begin_pass(double until) {
    pass_start_ = std::min(pass_end_, until);
    pass_end_ = until;
  }

  /// The passes that open the file share one stretch, so the most seen is what counts.
  void report(double fraction) {
    progress_ = std::max(progress_, pass_start_ + fraction * (pass_end_ - pass_start_));
    if (options_.on_progress) options_.on_progress(progress_);
  }

  std::string name_;
  const PartSpec& part_;
  const BusSpec& bus_;
  CaptureOptions options_;
  double pass_start_ = 0;
  double pass_end_ = 0.05;
  double progress_ = 0;
  std::unique_ptr<Recording> recording_;
  Threshold supply_threshold_ = supply_threshold(part_);
  std::vector<Tap> taps_;
  Levels captured_ = 0;
  std::unique_ptr<Survey> survey_;
  Time end_ = 0;
  std::optional<std::pair<Time, Time>> replayed_;  ///< From when to when, once that has begun.
  CaptureInfo info_;
};

Capture::Capture(const InputFile& file, const PartSpec& part, CaptureOptions options)
    : impl_(std::make_unique<Impl>(file, part, std::move(options))) {}

Capture::~Capture() = default;

const CaptureInfo& Capture::info() const { return impl_->info(); }

Time Capture::replay(Time start, Pins before, const OnPins& on_pins) {
  return impl_->replay(start, before, on_pins);
}

void Capture::reach(Time time) { impl_->reach(time); }

}  // namespace segdrv
