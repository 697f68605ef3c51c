// Slips of the layer that carries the bytes: their order, their width, and what it adds to them.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/observers/advice/slip.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::advice {
namespace {

using Found = std::optional<Slip>;
using Scope = Rule::Scope;

std::string since(const Reading& message) {
  return fmt::format("From {} on,", format_time(message.time));
}

/// For a habit that the message shows by nothing but the sense that `bytes` make.
Found read_otherwise(const Reading& message, const Bytes& bytes, const char* how,
                     const char* cure) {
  if (!message.is_ours || bytes.empty()) return std::nullopt;
  return Slip{Proof::Sense,
              fmt::format("{} the bytes make sense {}", since(message), how),
              cure,
              {message.with_bytes(message.body, bytes)}};
}

// A host that shifts by hand reverses the address as well.
Found lsb_first(const Scene& scene, Reading message) {
  const BusSpec& bus = scene.part.bus;
  if (message.body == 8 && reversed_bits(message.bytes_from(0)[0]) == bus.address_byte()) {
    message.bits = scene.to_part(message.from(8));
    message.is_ours = !message.unpowered;
  }
  Bytes bytes = message.bytes_from(message.body);
  std::ranges::transform(bytes, bytes.begin(), reversed_bits);
  return read_otherwise(message, bytes, "in the opposite bit order", "Send them MSB first");
}

Found low_nibble_first(const Scene& /*scene*/, const Reading& message) {
  Bytes bytes = message.bytes_from(message.body);
  std::ranges::transform(bytes, bytes.begin(), swapped_nibbles);
  return read_otherwise(message, bytes, "with their nibbles swapped", "Send the high nibble first");
}

Found little_endian(const Scene& scene, const Reading& message) {
  Bytes bytes = message.bytes_from(message.body);
  for (std::size_t odd = 1; odd < bytes.size(); odd += 2) std::swap(bytes[odd - 1], bytes[odd]);
  Found slip = read_otherwise(message, bytes, "with each pair swapped, as from 16-bit words",
                              "Send them one by one, in order");
  if (!slip) return slip;
  // A swap also brings a zero to the front of many a transfer, where it passes for an address.
  const Reading swapped = scene.read_alone(Bits(bytes));
  if (swapped.commands.size() > 1 && swapped.data && !swapped.odd.empty()) return std::nullopt;
  if (swapped.data && swapped.commands.size() < 3) slip->proof = Proof::Picture;
  if (bytes.size() < 2) slip->proof = Proof::None;
  return slip;
}

/// Each byte is in a frame of `width` bits, from its bit `first` on.
Found wide_frames(const Scene& /*scene*/, const Reading& message, std::size_t width,
                  std::size_t first) {
  const std::size_t size = message.bits.size();
  if (!message.is_ours || size == message.body || (size - message.body) % width != 0) return {};
  Bits narrow = message.up_to(message.body);
  bool ninth = false;
  for (std::size_t frame = message.body; frame < size; frame += width) {
    narrow.append(slice(message.bits, frame + first, frame + first + 8));
    const std::size_t padding = frame + 8 - first;
    if (width == 16 && slice(message.bits, padding, padding + 8) != Bits({0})) return {};
    // A ninth bit stands still, or rises where commands turn to data.
    const bool was_set = std::exchange(ninth, message.bits[first == 0 ? frame + 8 : frame]);
    if (width == 9 && was_set && !ninth) return {};
  }
  const std::string fact = width == 16
                               ? fmt::format("a 00h comes {} each byte, as in 16-bit frames{}",
                                             first == 0 ? "after" : "before",
                                             first == 0 ? "" : " or as another chip's control byte")
                               : fmt::format("each transfer is made of {}-bit frames", width);
  const bool is_plain = width == 16 || size % 8 != 0;
  return Slip{is_plain ? Proof::Plain : Proof::Picture,
              since(message) + " " + fact,
              "Send plain 8-bit bytes",
              {narrow}};
}

Reading after_first_byte(const Scene& scene, const Reading& message) {
  return scene.read_alone(message.from(std::min(message.body + 8, message.bits.size())));
}

Found zero_before_commands(const Scene& scene, const Reading& message) {
  const Bytes bytes = message.bytes_from(message.body);
  if (!message.data || bytes.empty() || bytes[0] != 0) return std::nullopt;
  const Reading rest = after_first_byte(scene, message);
  // One command may have a don't-care bit set.
  if (rest.data || rest.commands.empty() || (!rest.is_plausible() && rest.commands.size() > 1))
    return std::nullopt;
  return Slip{
      Proof::Plain,
      message.name() +
          " has 00h before its commands, as in 16-bit frames or as another chip's control byte",
      "Leave that byte out",
      {rest.bits}};
}

Found byte_before_each(const Scene& /*scene*/, const Reading& message, const std::string& which,
                       Proof proof) {
  if (!message.is_ours || message.bits.size() < message.body + 16) return std::nullopt;
  return Slip{proof,
              fmt::format("{} each transfer begins with {}", since(message), which),
              "Leave that byte out of each",
              {message.without(message.body, 8)}};
}

/// What a driver for a display with registers, or with a control byte, puts first. Returns whether
/// the traffic begins as such a driver's does.
bool add_prefix_rules(const Scene& scene, Rules& rules) {
  Bytes firsts;
  int count = 0;
  bool hides_commands = false;
  bool begins_so = false;
  bool data_has_prefix = false;
  for (const Reading& each : scene.messages) {
    if (!each.is_ours || each.bits.size() == each.body) continue;
    if (each.bits.size() < each.body + 16) return false;
    const Bytes bytes = each.bytes_from(each.body);
    if (std::ranges::count(firsts, bytes[0]) == 0) firsts.push_back(bytes[0]);
    const Reading rest = after_first_byte(scene, each);
    const bool is_sound = each.data && rest.is_plausible();
    hides_commands |= is_sound && !rest.data;
    // The second transfer tells it from a driver that writes digit by digit.
    if (++count <= 2) begins_so = hides_commands && firsts.size() == 1;
    data_has_prefix |= is_sound && rest.data && scene.starts_at_first_digit(rest) &&
                       std::ranges::max(bytes) > bytes[0];
  }
  if (firsts.empty()) return false;
  const int own = scene.part.bus.address ? scene.part.bus.address_byte() : -1;
  const bool is_address = firsts.size() == 1 && (firsts[0] == own || firsts[0] == own >> 1);
  const std::string which =
      hex_h(firsts[0]) + (firsts.size() > 1 ? " or " + hex_h(firsts[1]) : "") +
      (is_address ? ", which is the address again"
                  : ", like a register number or another chip's control byte");
  // Control bytes use their top two bits. Any other may be a command with a wrong C.
  const bool is_usual = is_address || firsts[0] % 0x40 == 0;
  const Proof proof = is_usual && hides_commands   ? Proof::Plain
                      : is_usual || hides_commands ? Proof::Sense
                                                   : Proof::Picture;
  const auto before = std::ssize(rules);
  if (firsts.size() <= 2) rules.push_back(rule_with(Scope::Habit, byte_before_each, which, proof));
  if (begins_so) {
    rules.insert(data_has_prefix ? rules.end() : rules.begin() + before,
                 {Scope::All, zero_before_commands});
  }
  return begins_so;
}

/// It is the byte with that index or, without one, the first of the data.
Found length_byte(const Scene& scene, const Reading& message, std::optional<std::size_t> index,
                  bool is_habit) {
  if (!index && !message.data) return std::nullopt;
  const std::size_t at = index ? message.body + 8 * *index : message.data->first_bit;
  const Bytes bytes = message.bytes_from(at);
  if (!message.is_ours || bytes.empty() || bytes[0] != bytes.size() - 1) return std::nullopt;
  // Now and then an address happens to equal the count.
  const Bits mended = message.without(at, 8);
  const Reading rest = scene.read_alone(slice(mended, message.body, mended.size()));
  const bool is_plain = !index || (index != 0U && (rest.is_plausible()));
  const Proof proof = is_plain ? Proof::Plain : is_habit ? Proof::Sense : Proof::Picture;
  return Slip{bytes.size() > 1 ? proof : Proof::Picture,
              fmt::format("{} has a byte, {}, that counts those after it, like SMBus's length byte",
                          message.name(), hex_h(bytes[0])),
              is_habit ? "That is one byte too many: leave it out of each transfer from there on"
              : index  ? "That is one byte too many before the commands: leave it out"
                       : "That is one byte too many before the data: leave it out",
              {mended}};
}

// SMBus's packet error code is a CRC-8 over the whole message, which leaves no remainder.
Found checksum(const Scene& /*scene*/, const Reading& message) {
  const Bytes bytes = message.bytes_from(0);
  unsigned rest = 0;
  for (const std::uint8_t byte : bytes) {
    rest ^= byte;
    for (int bit = 0; bit < 8; ++bit) rest = rest << 1 ^ ((rest & 0x80) != 0 ? 0x107 : 0);
  }
  if (!message.is_ours || message.body == 0 || bytes.size() < 3 || rest != 0) return std::nullopt;
  return Slip{Proof::Plain,
              since(message) + " each transfer ends with an SMBus checksum (PEC)",
              "Leave that byte out of each",
              {message.up_to(8 * bytes.size() - 8)}};
}

Found stray_clock(const Scene& /*scene*/, const Reading& message) {
  if (!message.is_cut || message.body != 0 || message.bits.size() % 8 != 1) return std::nullopt;
  return Slip{
      Proof::Sense,
      fmt::format("{} has {} bits, one more than whole bytes", message.name(), message.bits.size()),
      "Leave out its first clock pulse",
      {message.from(1)}};
}

/// Where data is due, the host meant a new transfer after a pause, once RAM is full, for a "display
/// on", for the next digit's address, and after any command but one that data usually follows.
bool begins_transfer(const Scene& scene, const Reading& open, const Bits& byte, bool paused) {
  if (open.due.use != Use::Data) return false;
  if (paused || (open.data && open.data->addresses >= scene.part.addresses)) return true;
  if (!open.data) return scene.idiom.continuation != 0 && open.address_command() == nullptr;
  const Reading alone = scene.read_alone(byte);
  if (const Effect* set = alone.address_command(); set != nullptr && open.data->bits == 8)
    return set->address == open.data->address + open.data->addresses;
  if (!alone.commands.empty()) return alone.odd.empty() && alone.commands[0].mode.display_on;
  return byte == slice(spell(scene.part, Intent::DisplayOn).bits, 0, 8);
}

std::vector<Bits> regroup(const Scene& scene, const std::vector<const Reading*>& bytes) {
  Time shortest = kLongestRun;
  for (std::size_t index = 1; index < bytes.size(); ++index) {
    shortest = std::min(shortest, bytes[index]->time - bytes[index - 1]->time);
  }
  std::vector<Bits> transfers;
  Bits body;
  for (std::size_t index = 0; index < bytes.size(); ++index) {
    const Bits byte = bytes[index]->from(bytes[index]->body);
    const bool paused = index > 0 && bytes[index]->time - bytes[index - 1]->time > 2 * shortest;
    if (begins_transfer(scene, scene.read_alone(body), byte, paused)) {
      transfers.push_back(scene.to_part(std::exchange(body, {})));
    }
    body.append(byte);
  }
  transfers.push_back(scene.to_part(body));
  return transfers;
}

Found one_byte_each(const Scene& scene, const Reading& message) {
  const auto is_lone_byte = [](const Reading* each) {
    return each != nullptr && each->is_ours && each->bits.size() == each->body + 8;
  };
  if (!is_lone_byte(&message) || is_lone_byte(scene.next(message, -1))) return std::nullopt;
  std::vector<const Reading*> bytes;
  for (const Reading* each = &message; is_lone_byte(each); each = scene.next(*each)) {
    bytes.push_back(each);
  }
  if (bytes.size() < 3) return std::nullopt;
  std::vector<Bits> transfers = regroup(scene, bytes);
  const bool has_data = std::ranges::any_of(transfers, [&](const Bits& bits) {
    const Reading joined = scene.read_alone(slice(bits, message.body, bits.size()));
    return joined.is_plausible() && joined.data && scene.starts_at_first_digit(joined);
  });
  // A start-up too may have a transfer for each command, and one of them an address.
  const auto sets_address = [](const Reading* each) { return each->address_command() != nullptr; };
  const auto set = std::ranges::find_if(bytes, sets_address);
  const bool is_odd =
      set == bytes.end() || std::any_of(set + 1, bytes.end(), [&](const Reading* each) {
        return sets_address(each) || !each->is_plausible();
      });
  return Slip{
      has_data && is_odd ? Proof::Plain : Proof::Picture,
      fmt::format(
          "The {} transfers from {} on have one byte each, so none is taken as display data",
          bytes.size(), format_time(message.time)),
      scene.part.has(Pin::Select)
          ? "Keep the chip select low from the commands to the last byte of their data"
          : "Send display data in the same transfer as the command before it",
      std::move(transfers), static_cast<std::size_t>(bytes.back() - &message + 1)};
}

}  // namespace

void add_framing_rules(const Scene& scene, Rules& rules) {
  for (const auto& [width, first] : {std::pair{16U, 8U}, {16U, 0U}, {9U, 1U}, {9U, 0U}}) {
    rules.push_back(rule_with(Scope::Habit, wide_frames, width, first));
  }
  for (const std::size_t index : {1, 0})
    rules.push_back(rule_with(Scope::Habit, length_byte, index, true));
  rules.push_back(rule_with(Scope::Some, length_byte, std::nullopt, false));
  rules.push_back(rule_with(Scope::Some, length_byte, 0U, false));
  rules.push_back({Scope::Habit, checksum});
  if (add_prefix_rules(scene, rules)) return;
  rules.insert(rules.end(), {{Scope::All, one_byte_each},
                             {Scope::Habit, lsb_first},
                             {Scope::Habit, low_nibble_first},
                             {Scope::Habit, little_endian},
                             {Scope::Some, stray_clock}});
}

}  // namespace segdrv::advice
