#include "sim/families/rohm/idle_oscin_check.hpp"

#include <utility>

namespace segdrv::rohm {
namespace {

// A host may start its clock a little before it chooses it, and stop it a little after.
constexpr Time kChangeOver = 10 * kMillisecond;

}  // namespace

void IdleOscinCheck::advance(Time now) {
  if (since_ && high_ && now - *since_ >= kChangeOver && !std::exchange(counted_, true)) {
    if (count_++ == 0) first_ = *since_;
  }
  if (!must_be_low_ || (!high_ && now - fell_ >= kChangeOver)) {
    since_.reset();
    counted_ = false;
  } else if (high_ && !since_) {
    since_ = now;
  }
}

void IdleOscinCheck::on_mode(Time time, const Mode& mode) {
  advance(time);
  must_be_low_ = part_->has_oscin && mode.display_on && !mode.external_clock;
  advance(time);
}

void IdleOscinCheck::on_oscin(Time time, bool level) {
  advance(time);
  high_ = level;
  if (!level) fell_ = time;
  advance(time);
}

void IdleOscinCheck::conclude(Time now, std::optional<Outlook> outlook, WarningLog& log) const {
  IdleOscinCheck ended = *this;
  if (outlook && outlook->oscin_runs) ended.on_oscin(now, true);
  ended.advance(outlook ? now + kChangeOver : now);
  if (ended.count_ == 0) return;
  log.add({"oscin-not-low", ended.first_, ended.count_,
           "OSCIN is high or moving while the internal clock drives the display, and the datasheet "
           "wants it at VSS then. Hold it low, unless it is a clock that ICSET should choose."},
          "");
}

}  // namespace segdrv::rohm
