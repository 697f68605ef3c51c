#include "sim/reports/recent_events.hpp"

#include "sim/base/text.hpp"
#include "sim/reports/html_report.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kMostTransferBytes = 16 << 20;

std::size_t memory_of(const Transfer& transfer) {
  std::size_t size = transfer.effects.size() * sizeof(Effect);
  for (const BusMessage& message : transfer.messages) {
    size += sizeof message + message.bytes.size() * sizeof(BusByte);
  }
  return size;
}

}  // namespace

void RecentEvents::on_transfer(const Transfer& transfer) {
  transfer_bytes_ += memory_of(transfers_.emplace_back(transfer));
  while (transfers_.size() > kMostTransfers || transfer_bytes_ > kMostTransferBytes) {
    transfer_bytes_ -= memory_of(transfers_.front());
    transfers_.pop_front();
    dropped_ = true;
  }
}

void RecentEvents::on_picture(const Picture& picture) {
  pictures_.emplace_back(picture.time, session_->meter().measure());
  if (pictures_.size() <= kMostPictures) return;
  pictures_.pop_front();
  dropped_ = true;
}

void RecentEvents::write(std::ostream& out, const RunResult& result) {
  HtmlReport page(*session_, Spool::Overflow::InMemory);
  for (const Transfer& transfer : transfers_) page.on_transfer(transfer);
  for (const auto& [time, measured] : pictures_) page.add_picture(time, measured);
  RunResult noted = result;
  if (dropped_) {
    noted.notes.push_back("The run is long, so this page has only its last " +
                          count_of(std::ssize(transfers_), "transfer") + " and " +
                          count_of(std::ssize(pictures_), "picture") + ".");
  }
  page.write(out, noted);
}

}  // namespace segdrv
