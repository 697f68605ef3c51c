#include "sim/observers/warnings/open_transfer_check.hpp"

namespace segdrv {
namespace {

std::string left_open(const BusSpec& bus) {
  switch (bus.framing) {
    case Framing::I2c:
      return "The last transfer got no STOP, so it still holds the bus. End it with one.";
    case Framing::Select:
      return bus.named(
          "$SELECT stayed low after the last transfer, so the part will take the next bytes as "
          "more of it. Raise $SELECT.");
  }
  return {};
}

}  // namespace

void OpenTransferCheck::on_bit(Time time, bool /*bit*/) {
  last_bit_ = open_ && !monitor_->is_for_another() ? std::optional(time) : std::nullopt;
}

void OpenTransferCheck::on_transfer(const Transfer& transfer) {
  if (transfer.ending == Transfer::Ending::Continues) return;
  if (transfer.ending != Transfer::Ending::Open) {
    open_ = false;
    last_bit_.reset();
  } else if (history_->captured) {
    capture_end_ = transfer.end;  // Nobody saw what the host did next.
  }
}

void OpenTransferCheck::conclude(Time now, WarningLog& log) const {
  constexpr Time kLongestPause = 10 * kMillisecond;
  if (!last_bit_ || capture_end_.value_or(now) - *last_bit_ < kLongestPause) return;
  log.add("left-open", *last_bit_, left_open(history_->part->bus));
}

}  // namespace segdrv
