#include "sim/observers/trace/trace.hpp"

#include <algorithm>
#include <utility>

#include "sim/base/line_reader.hpp"

namespace segdrv {

// No `expect` can be longer than this, so more would change no verdict.
constexpr std::size_t kMostAnswers = 2 * LineReader::kLongestLine;

void Trace::on_start(Time /*time*/) {
  if (!std::exchange(open_, true)) forget_answers();
}

void Trace::on_byte(const BusByte& byte) {
  if (byte.from_host && answers_.acks.size() < kMostAnswers)
    answers_.acks += byte.part_ack ? 'A' : 'N';
  if (!byte.from_host && answers_.read.size() < kMostAnswers) answers_.read.push_back(byte.line);
}

void Trace::on_read(const BusNibble& nibble) {
  if (answers_.read.size() < kMostAnswers) answers_.read.push_back(nibble.line);
}

void Trace::on_transfer(const Transfer& transfer) {
  constexpr std::size_t kKept = 4;
  ++count_;
  open_ = transfer.ending == Transfer::Ending::Continues;
  // The oldest is overwritten, so that its memory serves again.
  if (recent_.size() < kKept) {
    recent_.emplace_back();
  } else {
    std::rotate(recent_.begin(), recent_.begin() + 1, recent_.end());
  }
  recent_.back() = transfer;
}

}  // namespace segdrv
