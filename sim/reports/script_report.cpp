#include "sim/reports/script_report.hpp"

#include <fmt/core.h>

#include <cmath>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

using script::Expect;

// Within both the longest line and the longest `read` of a script.
constexpr std::size_t kLargestTransfer = 500'000;
// OSCIN's rate is judged over this long, which averages a capture's coarse samples away.
constexpr Time kOscinWindow = kMillisecond;
constexpr double kOscinTolerance = 0.02;
constexpr double kMissedOscinPeriods = 4;

// A script reads the bytes at the end of a message, and sends all before them.
void append_bytes(const BusMessage& from, Message& to) {
  for (const BusByte& byte : from.bytes) {
    if (!byte.from_host) {
      if (to.reads.empty()) to.add_read(0);
      ++to.reads.back().count;
      continue;
    }
    for (int left = to.read_count(); left > 0; --left) to.bits.add(0xff);
    to.reads.clear();
    to.bits.add(byte.line);
  }
  for (const char bit : from.loose_bits) to.bits.add_bit(bit == '1');
}

void append_bits_and_nibbles(const BusMessage& from, Message& to) {
  const std::size_t before = to.bits.size();
  for (const char bit : from.digits(0, from.size())) to.bits.add_bit(bit == '1');
  for (const BusNibble& nibble : from.reads) {
    const std::size_t after = before + nibble.after;
    if (to.reads.empty() || to.reads.back().after != after) to.reads.push_back({after, 0});
    ++to.reads.back().count;
  }
}

// In a script the part takes every byte.
Transfer without_refused(Transfer transfer) {
  for (BusMessage& message : transfer.messages) {
    if (!message.bytes.empty() && message.bytes[0].refused) message.loose_bits.clear();
    std::erase_if(message.bytes, [](const BusByte& byte) { return byte.refused; });
  }
  return transfer;
}

}  // namespace

ScriptReport::ScriptReport(const PartSpec& part, std::string glass, std::string options)
    : part_(&part), glass_(std::move(glass)), options_(std::move(options)), writer_(part) {}

void ScriptReport::on_inputs(Time time, Pins inputs) {
  const Pins before = std::exchange(inputs_, inputs);
  if (part_->has(Pin::Oscillator) && inputs.oscillator() && !before.oscillator())
    on_oscin_rise(time);
  if (part_->has(Pin::Inhibit) && inputs.inhibit() != before.inhibit()) {
    add_at(time, script::SetPins{{{Pin::Inhibit, inputs.inhibit()}}, true});
  }
  if (inputs.reset() != before.reset()) {
    // However short the pulse was, an edge of the clock must see it.
    if (!inputs.reset()) writer_.add(script::WaitCycles{1});
    add_at(time, script::SetPins{{{Pin::Reset, inputs.reset()}}});
  }
}

void ScriptReport::on_power(Time time, bool on) {
  add_at(time, script::SetPower{on});
  inputs_.set(Pin::Reset, !on);  // So the reset that comes of it is not written too.
}

void ScriptReport::on_transfer(const Transfer& transfer) {
  transfer.differences.empty() ? gather(transfer) : gather(without_refused(transfer));
  if (transfer.ending != Transfer::Ending::Continues) write_pending(transfer.bit_period);
  for (const Difference& difference : transfer.differences) {
    writer_.comment("Here " + describe(difference));
  }
}

void ScriptReport::gather(const Transfer& transfer) {
  if (pending_.messages.empty()) pending_.start = transfer.start;
  for (const BusMessage& message : transfer.messages) {
    if (!transfer.continued || &message != &transfer.messages.front()) {
      pending_.messages.emplace_back();
    }
    (part_->bus.in_bytes() ? append_bytes : append_bits_and_nibbles)(message,
                                                                     pending_.messages.back());
    // Bits take up to four times the room in a line that bytes do.
    pending_.size +=
        1 + message.bytes.size() * (part_->bus.in_bytes() ? 1 : 4) + message.reads.size();
    for (const BusNibble& nibble : message.reads) pending_.read.push_back(nibble.part);
    pending_.part_sent = pending_.part_sent || !message.reads.empty();
    const bool own = !message.bytes.empty() && message.bytes[0].use == Use::BusAddress &&
                     part_->bus.is_own_address(message.bytes[0].line);
    pending_.for_this_part = pending_.for_this_part || own;
    for (const BusByte& byte : message.bytes) {
      // In the script nobody but this part answers.
      if (!byte.from_host) pending_.read.push_back(byte.part);
      pending_.part_sent = pending_.part_sent || byte.use == Use::Read;
    }
  }
  pending_.acks += transfer.acks();
  if (pending_.size > kLargestTransfer) {
    throw InputError("--write-script",
                     fmt::format("the transfer at {} has over {} bytes, too many for a script",
                                 format_time(pending_.start), kLargestTransfer));
  }
}

void ScriptReport::write_pending(Time bit_period) {
  Pending pending = std::exchange(pending_, {});
  // A START or a pulse of the select with no bit after it does nothing, and has no spelling.
  std::erase_if(pending.messages, [](const Message& message) { return message.bits.empty(); });
  if (pending.messages.empty()) return;

  notice_oscin_stop(pending.start);
  writer_.wait_until(pending.start);
  writer_.match_speed(bit_period);
  writer_.play(script::BusTransfer{part_->bus.framing, std::move(pending.messages), part_});
  if (pending.for_this_part) writer_.add(Expect{Expect::Kind::Acks, pending.acks});
  if (pending.part_sent)
    writer_.add(Expect{Expect::Kind::Read, spell_read(part_->bus, pending.read)});
}

void ScriptReport::on_oscin_rise(Time time) {
  notice_oscin_stop(time);
  if (oscin_.rises++ == 0) oscin_.first_rise = time;
  oscin_.last_rise = time;
  const Time window = time - oscin_.first_rise;
  if (window < kOscinWindow) return;

  const double hz = std::round(static_cast<double>(oscin_.rises - 1) / to_seconds(window));
  if (hz >= 1 && std::abs(hz - oscin_.hz) > kOscinTolerance * hz) {
    writer_.wait_until(oscin_.first_rise);
    writer_.add(script::Oscin{hz});
    oscin_.hz = hz;
  }
  oscin_.first_rise = time;
  oscin_.rises = 1;
}

void ScriptReport::notice_oscin_stop(Time time) {
  if (to_seconds(time - oscin_.last_rise) * oscin_.hz <= kMissedOscinPeriods) return;
  writer_.wait_until(oscin_.last_rise);
  writer_.add(script::Oscin{0});
  oscin_ = {};
}

void ScriptReport::add_at(Time time, const script::Action& action) {
  notice_oscin_stop(time);
  writer_.wait_until(time);
  writer_.add(action);
}

void ScriptReport::write(std::ostream& out, const RunResult& result) {
  notice_oscin_stop(result.time);
  out << "# Written by segdrv. The expectations are what the clone did.\n";
  if (!options_.empty()) out << "# Run it with the same options: " << options_ << '\n';
  out << to_line(script::Chip{part_}) << '\n';
  // A script is lines of UTF-8 text, and a file's name need not be.
  const bool names_glass = !glass_.empty() && printable(glass_) == glass_;
  if (names_glass) {
    out << to_line(script::GlassName{glass_}) << '\n';
  } else if (!glass_.empty()) {
    out << "# A script cannot spell the name of the glass's file. To see it, pass --glass.\n";
  }
  out << '\n';
  writer_.copy_to(out);
  if (result.mismatch) {
    out << writer_.wait_line(result.time) << "# " << result.mismatch->what() << '\n';
    return;
  }

  const Mode& mode = result.status.mode;
  const Pixels& lit = result.measurement.lit;
  out << writer_.wait_line(last_picture_) << '\n';
  if (mode.display_on && mode.blink_period_s != 0) {
    // Which half it ends in depends on the oscillator, and on every microsecond before.
    out << to_line(
               Expect{Expect::Kind::State, fmt::format("blink_period_s {}", mode.blink_period_s)})
        << '\n';
  } else {
    const bool has_text = names_glass && result.glass->has_digits();
    if (has_text) out << to_line(Expect{Expect::Kind::Text, result.glass->text(lit)}) << '\n';
    out << to_line(Expect{Expect::Kind::Lit, to_hex(*part_, lit)}) << '\n';
  }
  out << to_line(Expect{Expect::Kind::Ram, to_hex(*part_, result.status.ram)}) << '\n';
}

}  // namespace segdrv
