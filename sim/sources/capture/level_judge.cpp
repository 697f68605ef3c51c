#include "sim/sources/capture/level_judge.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

namespace segdrv::capture {
namespace {

// Of VDD: about a step of an 8-bit oscilloscope that shows several channels.
constexpr double kNoiseShare = 0.02;
// A fitted curve is rough.
constexpr double kFitMargin = 1.3;
constexpr double kNearTop = 0.1;
constexpr int kBitsInByte = 8;

}  // namespace

void LevelJudge::Tally::add(const Tally& later) {
  const std::int64_t total = count + later.count;
  if (count == 0) *this = later;
  count = total;
}

LevelJudge::LevelJudge(const PartSpec& part, Vdd vdd, const std::vector<Line>& lines)
    : part_(&part),
      vdd_(vdd),
      low_(vdd.volts * part.bus.input.low_share),
      high_(vdd.volts * part.bus.input.high_share),
      noise_(vdd.volts * kNoiseShare) {
  for (const Line& line : lines) meters_.push_back({line});
}

void LevelJudge::add(Time time, Levels pins, std::span<const double> volts) {
  if (!first_time_) first_time_ = time;
  if (pins_ && pins != *pins_) on_change(time, pins, pins ^ *pins_);
  pins_ = pins;
  for (Meter& meter : meters_) {
    const double sample = volts[meter.tap];
    if (meter.pin != Pin::Data || meter.counts) meter.plateau.add(time, sample);
    if (const auto edge = meter.edges.add(time, sample, low_, high_)) on_edge(meter, *edge);
  }
}

void LevelJudge::skip() {
  if (!std::exchange(pins_, std::nullopt)) return;
  open_ = false;
  own_ended_.reset();
  for (Meter& meter : meters_) meter = {Line(meter), {}, {}, false, {}, meter.own, meter.others};
}

// The data line is judged bit by bit, since an acknowledge may have another low than the host's.
void LevelJudge::on_change(Time time, Levels pins, Levels changed) {
  follow_message(time, pins, changed);
  const bool clock_rose = is_high(changed & pins, Pin::Clock);
  if (clock_rose) clock_rose_ = time;
  const bool reads = (first_byte_ & 1) != 0 && pulses_ > 9;
  const bool is_ack = part_->bus.acknowledges && pulses_ > 0 && pulses_ % 9 == 0 && !reads;
  for (Meter& meter : meters_) {
    if (is_high(changed & pins, meter.pin)) ++meter.held[kRise].count;
    if (meter.pin != Pin::Data) {
      if (is_high(changed, meter.pin)) end_plateau(meter, false);
      continue;
    }
    if (is_high(changed & ~pins, Pin::Clock)) {
      end_plateau(meter, is_ack);
      meter.edges.forget_from(clock_rose_);
    }
    if ((changed & (bit(Pin::Clock) | bit(Pin::Data))) == 0) continue;
    meter.plateau.clear();
    meter.counts = clock_rose;
  }
}

void LevelJudge::follow_message(Time time, Levels pins, Levels changed) {
  const Pin frame = framing_pin(part_->bus);
  if (is_high(changed & pins, Pin::Clock) && ++pulses_ <= kBitsInByte) {
    first_byte_ = first_byte_ << 1 | (is_high(pins, Pin::Data) ? 1 : 0);
  }
  if (!is_high(changed, frame) || (frame == Pin::Data && !is_high(pins & ~changed, Pin::Clock)))
    return;
  if (frame != Pin::Data && is_high(pins, frame)) {
    for (Meter& meter : meters_) {
      if (meter.pin == frame) end_plateau(meter, false);
    }
  }
  end_message(time);
  open_ = !is_high(pins, frame);
}

void LevelJudge::end_message(Time time) {
  const BusSpec& bus = part_->bus;
  const bool is_whole = std::exchange(open_, false) && pulses_ >= kBitsInByte;
  const bool is_own =
      is_whole && (!bus.address || bus.is_own_address(static_cast<std::uint8_t>(first_byte_)));
  own_ended_ = is_own ? std::optional(time) : std::nullopt;
  has_own_ = has_own_ || is_own;
  has_others_ = has_others_ || (is_whole && !is_own);
  for (Meter& meter : meters_) {
    for (int fault = 0; is_whole && fault < kFaults; ++fault) {
      (is_own ? meter.own : meter.others)[fault].add(meter.held[fault]);
    }
    meter.held = {};
  }
  pulses_ = first_byte_ = 0;
}

void LevelJudge::end_plateau(Meter& meter, bool is_ack) {
  if (meter.plateau.samples() == 0) return;
  const bool level = is_high(pins_.value_or(0), meter.pin);
  // A lone sample may lie on an edge.
  const double rail = level ? meter.rails.high : meter.rails.low;
  const Plateau::Spread spread =
      meter.plateau.samples() > 1 ? meter.plateau.spread() : Plateau::Spread{rail, rail, rail};
  // A ninth bit that is as high as any other is a plain refusal.
  constexpr double kAsHigh = 0.8;
  const bool is_pulled = is_ack && spread.upper < kAsHigh * meter.rails.high;
  judge(meter, spread, level, is_pulled);
  meter.plateau.clear();
}

void LevelJudge::judge(Meter& meter, Plateau::Spread spread, bool is_high, bool is_ack) const {
  const InputLimits& limits = part_->bus.input;
  const auto add = [&](Fault fault, double volts) {
    meter.held[fault].add({1, meter.plateau.began(), volts});
  };
  // Noise is no excuse if the line's usual level is beyond the limit too.
  const double least_high = high_ - (meter.rails.high < high_ - kVoltsPerStep ? 0 : noise_);
  const double most_low = low_ + (meter.rails.low > low_ + kVoltsPerStep ? 0 : noise_);
  if (spread.lower > vdd_.volts + limits.beyond_rails + noise_) {
    add(kOver, spread.middle);
  } else if (spread.upper < -limits.beyond_rails - noise_) {
    add(kUnder, spread.middle);
  } else if (is_high ? spread.upper < least_high : spread.lower > most_low) {
    add(is_ack    ? kUnclearAck
        : is_high ? kLowHigh
                  : kHighLow,
        is_high ? spread.upper : spread.lower);
  } else if (is_ack && !is_high && limits.ack_volts > 0 &&
             spread.lower > limits.ack_volts + noise_) {
    add(kWeakAck, spread.lower);
  }
}

void LevelJudge::on_edge(Meter& meter, EdgeTimer::Edge edge) {
  const Time most = part_->bus.input.edge_ns * kNanosecond;
  // A level that lies at its limit is a fault of its own, and noise crosses it at any time.
  const bool has_room = meter.rails.high > high_ + noise_ && meter.rails.low < low_ - noise_;
  if (most == 0 || !has_room) return;
  // A STOP's edge, or the select's, ends after its message.
  Tallies& tallies = !open_ && own_ended_ >= edge.began ? meter.own : meter.held;
  if (edge.length > most) {
    tallies[edge.rising ? kSlowRise : kSlowFall].add(
        {1, edge.began, static_cast<double>(edge.length)});
  } else if (const double fitted = fitted_rise(meter.rails, edge);
             fitted > kFitMargin * static_cast<double>(most)) {
    tallies[kCreepingRise].add({1, edge.began, fitted});
  }
}

// As a pull-up's curve through two samples; 0 if the later one is too near the top to tell.
double LevelJudge::fitted_rise(const Rails& rails, const EdgeTimer::Edge& edge) const {
  const double left = rails.high - edge.end_volts;
  if (!edge.rising || left < kNearTop * (rails.high - rails.low)) return 0;
  return static_cast<double>(edge.ended - edge.began) *
         std::log((rails.high - low_) / (rails.high - high_)) /
         std::log((rails.high - edge.first_volts) / left);
}

void LevelJudge::finish() {
  end_message(0);
  for (Meter& meter : meters_) {
    // A fast edge that rings may look so by chance, but not most of the time.
    Tally& creeping = meter.own[kCreepingRise];
    if (meter.own[kSlowRise].count > 0 || 2 * creeping.count <= meter.own[kRise].count)
      creeping = {};
    if (has_own_ || !first_time_) continue;
    // Other devices' traffic tells nothing of this part's VDD.
    if (has_others_ && vdd_.from != Vdd::From::Default) {
      for (const Fault fault : {kLowHigh, kHighLow, kOver, kUnder})
        meter.own[fault] = meter.others[fault];
    }
    // With no message at all, a line may be floating.
    const double rail = meter.rails.high;
    if (!has_others_ && rail > low_ + noise_ && rail < high_ - noise_) {
      meter.own[kLowHigh] = {1, *first_time_, rail};
    }
  }
}

bool LevelJudge::answers_are_clear() const {
  return std::ranges::all_of(meters_,
                             [](const Meter& meter) { return meter.own[kUnclearAck].count == 0; });
}

std::vector<Warning> LevelJudge::findings() const {
  std::vector<Warning> warnings;
  for (const Meter& meter : meters_) {
    for (const Fault fault :
         {kLowHigh, kHighLow, kOver, kUnder, kUnclearAck, kSlowRise, kSlowFall, kCreepingRise}) {
      const Tally& tally = meter.own[fault];
      if (tally.count == 0) continue;
      warnings.push_back({fault >= kSlowRise ? "timing" : "logic-level", tally.first, tally.count,
                          describe(meter, fault, tally.value)});
    }
  }
  return warnings;
}

std::optional<std::string> LevelJudge::note() const {
  for (const Meter& meter : meters_) {
    if (meter.own[kWeakAck].count == 0) continue;
    return fmt::format(
        "An acknowledge is at {:.2f} V. That is a valid low, but above the {} V (VOL) that {} "
        "promises.",
        meter.own[kWeakAck].value, part_->bus.input.ack_volts, part_->name);
  }
  return std::nullopt;
}

std::string LevelJudge::describe(const Meter& meter, Fault fault, double value) const {
  const std::string_view label = part_->bus.pin(meter.pin).label;
  if (fault >= kSlowRise) {
    const bool rises = fault != kSlowFall;
    return fmt::format("{} {} is {} {} from {:.2f} V to {:.2f} V, and {} allows at most {}.", label,
                       rises ? "rise time (tr)" : "fall time (tf)",
                       fault == kCreepingRise ? "about" : "at least",
                       format_time(std::llround(value)), rises ? low_ : high_, rises ? high_ : low_,
                       part_->name, format_time(part_->bus.input.edge_ns * kNanosecond));
  }
  std::string text =
      fmt::format("{} {} with VDD at {:.3g} V", label, describe_level(fault, value), vdd_.volts);
  if (vdd_.from == Vdd::From::Default) text += " (the default; --vdd sets it)";
  text += '.';
  const double scaled = fault == kOver ? meter.rails.high / 10 : meter.rails.high * 10;
  if ((fault == kOver || fault == kLowHigh) && scaled > high_ &&
      scaled < vdd_.volts + part_->bus.input.beyond_rails) {
    text += " That is ten times off: check the probe's scale.";
  }
  return text;
}

std::string LevelJudge::describe_level(Fault fault, double volts) const {
  const InputLimits& limits = part_->bus.input;
  const std::string_view name = part_->name;
  if (fault == kLowHigh) {
    return fmt::format("is high at only {:.2f} V, and {} needs at least {:.2f} V (VIH)", volts,
                       name, high_);
  }
  if (fault == kHighLow) {
    return fmt::format("is low at {:.2f} V, and {} needs at most {:.2f} V (VIL)", volts, name,
                       low_);
  }
  if (fault == kUnclearAck) {
    const std::string promise =
        limits.ack_volts > 0 ? fmt::format("{} promises {} V (VOL), and ", name, limits.ack_volts)
                             : "";
    return fmt::format("is at {:.2f} V in an acknowledge. {}a low is at most {:.2f} V (VIL)", volts,
                       promise.empty() ? "By the datasheet, " : promise, low_);
  }
  return fmt::format(
      "stays at {:.2f} V, beyond the {:.2f} V that {} can bear (its absolute maximum)", volts,
      fault == kOver ? vdd_.volts + limits.beyond_rails : -limits.beyond_rails, name);
}

}  // namespace segdrv::capture
