#include "sim/observers/warnings/open_transfer_check.hpp"

namespace segdrv {

void OpenTransferCheck::on_bit(Time time, bool /*bit*/) {
  const bool ours = is_own_address(monitor_->address_byte().value_or(kI2cAddressByte));
  last_bit_ = open_ && ours ? std::optional(time) : std::nullopt;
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
  log.add("left-open", *last_bit_,
          history_->part->bus == Bus::I2c
              ? "The last transfer got no STOP, so it still holds the bus. End it with one."
              : "CSB stayed low after the last transfer, so the part will take the next bytes as "
                "more of it. Raise CSB.");
}

}  // namespace segdrv
