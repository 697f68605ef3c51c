#include "sim/sources/capture/survey.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.hpp"

namespace segdrv::capture {

void Survey::add(Time time, Levels pins) {
  const Levels changed = first_sample_ ? pins ^ pins_ : 0;
  if (!first_sample_) first_sample_ = time;
  if (!first_edge_ && changed != 0) first_edge_ = time;
  if (is_high(changed, kSda)) ++data_edges_;
  if (is_high(changed, kScl)) add_clock_edge(time);
  if (bus_ == Bus::I2c) {
    add_i2c(time, pins, changed);
  } else {
    add_three_wire(time, pins, changed);
    start_.add(
        time, {.scl = is_high(pins, kScl), .sda = is_high(pins, kSda), .csb = is_high(pins, kCsb)});
  }
  trial_.add(time, is_high(pins, kScl), is_high(pins, bus_ == Bus::I2c ? kSda : kCsb));
  pins_ = pins;
}

bool Survey::looks_like_bus() const {
  if (!trial_.makes_whole_bytes()) return false;
  if (bus_ == Bus::I2c) return trial_.addresses_part();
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
  if (time == first_sample_ && is_high(pins, kScl) && !is_high(pins, kSda)) started_at_ = time;
  const bool scl_fell = is_high(changed & ~pins, kScl);
  if (scl_fell && !has_begun_) ++early_pulses_;
  if (scl_fell && started_at_) add_lead({time - *started_at_, false});
  if (scl_fell) started_at_.reset();
  // A free bus does not start a byte without a START.
  if (scl_fell && has_begun_ && !in_transfer_ && is_high(changed & ~pins, kSda)) {
    ++missed_starts_;
    in_transfer_ = true;
  }
  if (is_high(changed, kSda) && is_high(pins & pins_, kScl)) {
    in_transfer_ = !is_high(pins, kSda);
    has_begun_ = has_begun_ || in_transfer_;
    started_at_ = in_transfer_ ? std::optional(time) : std::nullopt;
    if (!first_transfer_pulses_) first_transfer_pulses_ = early_pulses_;
  }
}

void Survey::add_three_wire(Time time, Levels pins, Levels changed) {
  if (is_high(pins, kCsb)) {
    has_begun_ = true;
    in_transfer_ = false;
    selected_at_.reset();
    return;
  }
  if (is_high(changed, kSda)) ++selected_data_edges_;
  if (changed == 0 || is_high(changed, kCsb)) selected_at_ = time;
  if (!is_high(changed, kScl)) return;

  in_transfer_ = true;
  if (!has_begun_ && is_high(pins, kScl)) ++early_pulses_;
  if (selected_at_) {
    add_lead({time - *selected_at_, is_high(pins, kScl)});
    selected_at_.reset();
  }
}

void Survey::add_lead(Lead lead) {
  std::optional<Lead>& kept = has_begun_ ? shortest_lead_ : first_lead_;
  if (!kept || lead.length < kept->length) kept = lead;
}

// It holds whole bytes, and its clock starts as the other transfers' does, and not much sooner.
bool Survey::starts_with_whole_transfer(Time sample_period) const {
  // On I2C, the first fall of SCL ends the START.
  const std::int64_t bits =
      bus_ == Bus::I2c ? first_transfer_pulses_.value_or(0) - 1 : early_pulses_;
  if (!first_lead_ || bits <= 0 || bits % (bus_ == Bus::I2c ? 9 : 8) != 0) return false;
  const Lead usual = shortest_lead_.value_or(*first_lead_);
  return first_lead_->rising == usual.rising &&
         first_lead_->length + sample_period > usual.length * 3 / 4;
}

std::vector<std::string> Survey::notes(Time sample_period) const {
  std::vector<std::string> notes;
  if (clock_edges_ == 0) {
    notes.emplace_back("SCL never changes. Check the channel and its probe.");
  } else if (data_edges_ == 0) {
    notes.emplace_back("The data line never changes. Check the channel and its probe.");
  } else if (data_edges_ > 2 * clock_edges_) {
    notes.emplace_back(
        "The data line changes more often than SCL. If they are swapped, use --map.");
  }

  if (starts_with_whole_transfer(sample_period)) {
    notes.emplace_back(
        bus_ == Bus::I2c
            ? "The capture begins as if a START had triggered it. That transfer holds whole bytes, "
              "so it is replayed; if it began earlier, a data byte is misread as its address."
            : "CSB is low from the start. That window holds whole bytes, so it is replayed; "
              "if it began in mid-transfer, they are misread as commands.");
  } else if (early_pulses_ > 0) {
    notes.push_back(fmt::format("The capture starts in mid-transfer: ignored {} before {}.",
                                count_of(early_pulses_, "clock pulse"),
                                bus_ == Bus::I2c ? "the first START" : "CSB is first high"));
  }
  if (in_transfer_) notes.emplace_back("The capture ends in mid-transfer.");

  // A rare pulse of one sample is a spike.
  constexpr int kRare = 20;
  if (2 * shortest_phase_ < 3 * sample_period && shortest_phases_ * kRare > clock_edges_) {
    notes.emplace_back(
        "The sampling is coarse: SCL often stays for a single sample, so pulses may "
        "be missing. Sample faster to be sure.");
  }
  if (missed_starts_ > 0) {
    notes.push_back(fmt::format(
        "SDA and SCL leave a free bus in the same sample {}. That is no START, so what follows is "
        "ignored. Sample faster.",
        count_of(missed_starts_, "time")));
  }
  return notes;
}

}  // namespace segdrv::capture
