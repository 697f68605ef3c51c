#include "sim/sources/capture/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.hpp"
#include "sim/observers/warnings/stuck_check.hpp"

namespace segdrv::capture {
namespace {

struct LateStartWords {
  std::string_view triggered;
  std::string_view first_idle;
};

constexpr std::string_view kTriggeredByBits =
    "$SELECT is low from the start. That window is as long as a whole one may be, so it is "
    "replayed; if it began in mid-transfer, it is misread.";

LateStartWords words_for(Framing framing) {
  switch (framing) {
    case Framing::I2c:
      return {
          "The capture begins as if a START had triggered it. That transfer holds whole bytes, "
          "so it is replayed; if it began earlier, a data byte is misread as its address.",
          "the first START"};
    case Framing::Select:
      return {
          "$SELECT is low from the start. That window holds whole bytes, so it is replayed; "
          "if it began in mid-transfer, they are misread as commands.",
          "$SELECT is first high"};
  }
  return {};
}

}  // namespace

void Survey::add(Time time, Levels pins) {
  pins |= unwired_;
  const Levels changed = first_sample_ ? pins ^ pins_ : 0;
  if (!first_sample_) {
    first_sample_ = time;
    starts_unpowered_ = !is_high(pins, kSupply);
  }
  if (is_high(changed, Pin::Clock) && !is_high(pins, kSupply)) ++unpowered_edges_;
  if (!first_edge_ && changed != 0) first_edge_ = time;
  if (is_high(changed, Pin::Data)) ++data_edges_;
  if (is_high(changed, Pin::Clock)) add_clock_edge(time);
  switch (bus_.framing) {
    case Framing::I2c:
      add_i2c(time, pins, changed);
      break;
    case Framing::Select:
      add_selected(time, pins, changed);
      start_.add(time, with_levels({}, kBusPins, pins));
      break;
  }
  trial_.add(time, is_high(pins, Pin::Clock), is_high(pins, framing_pin(bus_)));
  pins_ = pins;
}

void Survey::finish(Time end) {
  end_ = end;
  trial_.finish();
  excuse_missed_start(end);
}

bool Survey::is_impossibly_fast() const {
  constexpr int kEdgesInByte = 16;
  constexpr int kRare = 20;
  return clock_edges_ >= kEdgesInByte && shortest_phase_ > 0 && shortest_phase_ < kNanosecond &&
         shortest_phases_ * kRare > clock_edges_;
}

std::optional<Survey::LowStart> Survey::low_start() const {
  if (!clock_first_high_ && !data_first_high_) {
    if (!first_powered_ || end_ - *first_powered_ < kStuckAtEndTime) return std::nullopt;
    return LowStart{std::nullopt, *first_powered_, end_, false};
  }
  const Time clock = clock_first_high_.value_or(end_);
  const Time data = data_first_high_.value_or(end_);
  const LowStart low{data > clock ? Pin::Data : Pin::Clock, std::min(clock, data),
                     std::max(clock, data), clock_first_high_ && data_first_high_};
  return low.until - low.from >= (low.released ? kStuckTime : kStuckAtEndTime) ? std::optional(low)
                                                                               : std::nullopt;
}

// Two lines that fall together and stay low have lost their pull-ups.
void Survey::excuse_missed_start(Time time) {
  if (time - std::exchange(missed_at_, std::nullopt).value_or(time) < kStuckAtEndTime) return;
  --missed_starts_;
  in_transfer_ = false;
}

bool Survey::looks_like_bus() const {
  if (!trial_.makes_whole_bytes()) return false;
  if (bus_.address) return trial_.addresses_part();
  return selected_data_edges_ > 0 && selected_data_edges_ < trial_.edges_in_windows() &&
         !trial_.clock_runs_free();
}

void Survey::add_clock_edge(Time time) {
  const Time phase = time - last_clock_edge_;
  last_clock_edge_ = time;
  if (clock_edges_++ == 0) return;
  if (3 * phase < 2 * shortest_phase_) shortest_phases_ = 0;
  shortest_phase_ = std::min(shortest_phase_, phase);
  if (2 * phase < 3 * shortest_phase_) ++shortest_phases_;
}

void Survey::add_i2c(Time time, Levels pins, Levels changed) {
  if (time == first_sample_ && is_high(pins, Pin::Clock) && !is_high(pins, Pin::Data))
    started_at_ = time;
  if (!(clock_first_high_ && data_first_high_) && is_high(pins, kSupply)) {
    if (!first_powered_) first_powered_ = time;
    if (!clock_first_high_ && is_high(pins, Pin::Clock)) clock_first_high_ = time;
    if (!data_first_high_ && is_high(pins, Pin::Data)) data_first_high_ = time;
  }
  if (missed_at_ && is_high(pins, Pin::Clock)) excuse_missed_start(time);
  const bool scl_fell = is_high(changed & ~pins, Pin::Clock);
  if (scl_fell && !has_begun_) ++early_pulses_;
  if (scl_fell && started_at_) add_lead({time - *started_at_, false});
  if (scl_fell) started_at_.reset();
  // A free bus does not start a byte without a START.
  if (scl_fell && has_begun_ && !in_transfer_ && is_high(changed & ~pins, Pin::Data)) {
    ++missed_starts_;
    missed_at_ = time;
    in_transfer_ = true;
  }
  if (is_high(changed, Pin::Data) && is_high(pins & pins_, Pin::Clock)) {
    in_transfer_ = !is_high(pins, Pin::Data);
    has_begun_ = has_begun_ || in_transfer_;
    started_at_ = in_transfer_ ? std::optional(time) : std::nullopt;
    if (!first_transfer_pulses_) first_transfer_pulses_ = early_pulses_;
  }
}

void Survey::add_selected(Time time, Levels pins, Levels changed) {
  if (is_high(pins, Pin::Select)) {
    has_begun_ = true;
    in_transfer_ = false;
    selected_at_.reset();
    return;
  }
  if (is_high(changed, Pin::Data)) ++selected_data_edges_;
  if (changed == 0 || is_high(changed, Pin::Select)) selected_at_ = time;
  if (!is_high(changed, Pin::Clock)) return;

  in_transfer_ = true;
  if (!has_begun_ && is_high(pins, Pin::Clock)) ++early_pulses_;
  if (selected_at_) {
    add_lead({time - *selected_at_, is_high(pins, Pin::Clock)});
    selected_at_.reset();
  }
}

void Survey::add_lead(Lead lead) {
  std::optional<Lead>& kept = has_begun_ ? shortest_lead_ : first_lead_;
  if (!kept || lead.length < kept->length) kept = lead;
}

// It holds whole bytes, and its clock starts as the other transfers' does, and not much sooner.
bool Survey::starts_with_whole_transfer(Time sample_period) const {
  // After a START, the first fall of the clock is no bit.
  const std::int64_t bits =
      bus_.has(Pin::Select) ? early_pulses_ : first_transfer_pulses_.value_or(0) - 1;
  if (!first_lead_ || bits <= 0 || !bus_.is_whole(bits)) return false;
  const Lead usual = shortest_lead_.value_or(*first_lead_);
  return first_lead_->rising == usual.rising &&
         first_lead_->length + sample_period > usual.length * 3 / 4;
}

std::vector<std::string> Survey::notes(Time sample_period) const {
  std::vector<std::string> notes;
  if (clock_edges_ == 0) {
    notes.emplace_back("$CLOCK never changes. Check the channel and its probe.");
  } else if (data_edges_ == 0) {
    notes.emplace_back("The data line never changes. Check the channel and its probe.");
  } else if (data_edges_ > 2 * clock_edges_) {
    notes.emplace_back(
        "The data line changes more often than $CLOCK. If they are swapped, use --map.");
  }

  if (starts_with_whole_transfer(sample_period)) {
    notes.emplace_back(bus_.in_bytes() ? words_for(bus_.framing).triggered : kTriggeredByBits);
  } else if (early_pulses_ > 0) {
    notes.push_back(fmt::format("The capture starts in mid-transfer: ignored {} before {}.",
                                count_of(early_pulses_, "clock pulse"),
                                words_for(bus_.framing).first_idle));
  }
  if (in_transfer_) notes.emplace_back("The capture ends in mid-transfer.");

  // A rare pulse of one sample is a spike.
  constexpr int kRare = 20;
  if (2 * shortest_phase_ < 3 * sample_period && shortest_phases_ * kRare > clock_edges_) {
    notes.emplace_back(
        "The sampling is coarse: $CLOCK often stays for a single sample, so pulses may "
        "be missing. Sample faster to be sure.");
  }
  if (missed_starts_ > 0) {
    notes.push_back(
        fmt::format("$DATA and $CLOCK leave a free bus in the same sample {}. That is no START, so "
                    "what follows is "
                    "ignored. Sample faster.",
                    count_of(missed_starts_, "time")));
  }
  for (std::string& note : notes) note = bus_.named(note);
  return notes;
}

}  // namespace segdrv::capture
