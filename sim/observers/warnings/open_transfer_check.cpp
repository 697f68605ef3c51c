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

void OpenTransferCheck::on_transfer(const Transfer& transfer) {
  if (transfer.ending == Transfer::Ending::Continues) return;
  if (transfer.ending != Transfer::Ending::Open) {
    open_ = false;
  } else if (history_->captured) {
    capture_end_ = transfer.end;  // Nobody saw what the host did next.
  }
}

void OpenTransferCheck::conclude(Time now, WarningLog& log) const {
  constexpr Time kLongestPause = 10 * kMillisecond;
  const std::optional<Time> last_bit = monitor_->last_bit();
  if (!open_ || !last_bit || capture_end_.value_or(now) - *last_bit < kLongestPause) return;
  log.add("left-open", *last_bit, left_open(history_->part->bus));
}

}  // namespace segdrv
