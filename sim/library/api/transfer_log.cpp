#include "sim/library/api/transfer_log.hpp"

#include <fmt/core.h>

#include <utility>

#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/reports/recent_events.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kMostLoggedBytes = 8 << 20;

std::size_t memory_of(const Display::Transfer& transfer) {
  return transfer.sent.size() + transfer.acks.size() + transfer.received.size() +
         transfer.meaning.size();
}

}  // namespace

void TransferLog::on_byte(const BusByte& byte) {
  (byte.from_host ? open_.sent : open_.received).push_back(byte.line);
  if (byte.from_host && part_->bus.acknowledges) open_.acks += byte.line_ack ? 'A' : 'N';
}

void TransferLog::on_refused(std::uint8_t byte) {
  if (refused_.size() == kMostBytesAtOnce) return;
  refused_.push_back(byte);
  open_.sent.push_back(byte);
  open_.acks += 'N';
}

void TransferLog::on_transfer(const Transfer& transfer) {
  std::vector<std::string> lines;
  if (refused_.empty() || !transfer.effects.empty()) lines = describe(*part_, transfer);
  if (!refused_.empty()) {
    lines.push_back(hex_bytes(std::exchange(refused_, {})) + "  refused, as the test asked");
  }
  open_.time = std::chrono::nanoseconds(transfer.start / kNanosecond);
  open_.meaning = join(lines, "; ");

  kept_bytes_ += memory_of(kept_.emplace_back(std::exchange(open_, {})));
  while (kept_.size() > RecentEvents::kMostTransfers || kept_bytes_ > kMostLoggedBytes) {
    kept_bytes_ -= memory_of(kept_.front());
    kept_.pop_front();
    ++dropped_;
  }
}

const Display::Transfer& TransferLog::at(std::size_t index) const {
  if (index >= count()) throw Error(SEGDRV_ERROR, fmt::format("there is no transfer {}", index));
  if (index < dropped_) {
    throw Error(SEGDRV_ERROR, fmt::format("transfer {} is no longer kept; the log begins at {}",
                                          index, dropped_));
  }
  return kept_[index - dropped_];
}

std::string TransferLog::text() const {
  std::string text;
  if (dropped_ > 0) text = fmt::format("... earlier transfers: {}\n", dropped_);
  for (const Display::Transfer& transfer : kept_) {
    const std::chrono::duration<double, std::milli> time = transfer.time;
    text += fmt::format("{:12.3f} ms  {}\n", time.count(), transfer.meaning);
  }
  return text;
}

}  // namespace segdrv
