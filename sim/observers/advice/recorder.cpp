#include "sim/observers/advice/recorder.hpp"

#include <algorithm>
#include <utility>

namespace segdrv::advice {
namespace {

// Enough for a start-up and some dozens of refreshes. Each edit that is tried replays three reels.
constexpr std::size_t kMessagesInReel = 128;
constexpr std::size_t kBytesInReel = 1024;

bool fits_reel(const Transfer& transfer) {
  std::size_t bytes = 0;
  for (const BusMessage& message : transfer.messages) bytes += message.bytes.size() + 1;
  return bytes <= kBytesInReel && !transfer.continued;
}

}  // namespace

void append(Traffic& traffic, const Transfer& transfer) {
  for (const BusMessage& message : transfer.messages) {
    Bits bits;
    for (const BusByte& byte : message.bytes) {
      if (!byte.refused) bits.add(byte.line);
    }
    for (const char digit : message.loose_bits) bits.add_bit(digit == '1');
    traffic.push_back({transfer.start, std::move(bits), transfer.unpowered});
  }
}

void Recorder::Reel::add(const Transfer& transfer) {
  has_reset |= !transfer.effects.empty() && transfer.effects.front().is(Effect::Role::Reset);
  for (const BusMessage& message : transfer.messages) {
    const std::string& loose = message.loose_bits;
    const std::size_t before = bytes.size();
    for (const BusByte& byte : message.bytes) {
      if (!byte.refused) bytes.push_back(byte.line);
    }
    entries.push_back(
        {transfer.start, 8 * (bytes.size() - before) + loose.size(), transfer.unpowered});
    if (loose.empty()) continue;
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(loose, nullptr, 2) << (8 - loose.size())));
  }
}

void Recorder::Reel::play_into(Traffic& traffic) const {
  auto next = bytes.begin();
  for (const Entry& entry : entries) {
    const auto end = next + static_cast<std::ptrdiff_t>((entry.bits + 7) / 8);
    Bits bits(std::vector(std::exchange(next, end), end));
    bits.truncate(entry.bits);
    traffic.push_back({entry.time, std::move(bits), entry.unpowered});
  }
}

void Recorder::Reel::clear() {
  start.reset();
  entries.clear();
  bytes.clear();
  has_reset = false;
}

Recorder::Recorder(Monitor& monitor) : monitor_(&monitor) { monitor.add_listener(*this); }

void Recorder::begin_capture() {
  forget_messages();
  edges_.clear();
}

void Recorder::forget_messages() {
  for (Reel* reel : {&first_, &older_, &newer_}) reel->clear();
  reel_ = &first_;
  heard_any_ = was_addressed_ = lost_reset_ = false;
}

void Recorder::add_edge(Time time, Pins before, Pins after) {
  if (after.reset()) return edges_.clear();
  const Pins changed = before ^ after;
  if (!changed.clock() && !changed.data() && !changed.select()) return;
  if (edges_.empty()) {
    before_edges_ = monitor_->decoder().clone();
    edges_.push_back({time, before.with(Pin::Reset, false)});
  }
  edges_.push_back({time, after});
}

void Recorder::on_start(Time /*time*/) {
  if (std::exchange(in_transfer_, true)) return;
  if (reel_->entries.size() >= kMessagesInReel || reel_->bytes.size() >= kBytesInReel) {
    lost_reset_ |= older_.has_reset;
    std::swap(older_, newer_);
    newer_.clear();
    reel_ = &newer_;
  }
  // Traffic with the supply off is kept, but the RAM that power-on brings comes after it.
  if (!reel_->start) reel_->start = monitor_->decoder().clone();
  if (!heard_any_) first_.start = monitor_->decoder().clone();
}

void Recorder::on_transfer(const Transfer& transfer) {
  in_transfer_ = transfer.ending == Transfer::Ending::Continues;
  const bool is_foreign =
      !transfer.unpowered && std::ranges::all_of(transfer.effects, [](const Effect& effect) {
        return effect.kind == Effect::Kind::Ignored;
      });
  // A busy neighbour must not push the part's own traffic out.
  if (is_foreign && was_addressed_ && (reel_ != &first_ || !fits_reel(transfer))) return;
  was_addressed_ |= !is_foreign;
  if (!reel_->start || !fits_reel(transfer)) return forget_messages();
  reel_->add(transfer);
  heard_any_ = heard_any_ || !transfer.unpowered;
}

void Recorder::on_power_on_reset(Time /*time*/) {
  if (heard_any_) forget_messages();
}

std::vector<Recording> Recorder::recordings() const {
  const Decoder* now = &monitor_->decoder();
  const Transfer* open = monitor_->open_transfer();
  std::vector<Recording> all;
  const auto add = [&](const Decoder* start, std::initializer_list<const Reel*> reels) {
    if (start == nullptr || (open != nullptr && !fits_reel(*open))) return;
    Traffic traffic;
    for (const Reel* reel : reels) reel->play_into(traffic);
    if (open != nullptr) append(traffic, *open);
    all.push_back({start, std::move(traffic)});
  };
  if (!lost_reset_ || older_.has_reset || newer_.has_reset)
    add(heard_any_ || open != nullptr ? first_.start.get() : now, {&first_, &older_, &newer_});
  add(older_.start.get(), {&older_, &newer_});
  all.push_back({now, {}});
  return all;
}

}  // namespace segdrv::advice
