// Slips in a window's ID, its address and its nibbles.
#include "sim/families/holtek/slips.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>

#include "sim/base/text.hpp"
#include "sim/families/holtek/pieces.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::holtek {
namespace {

using namespace advice;

bool has_unknown_id(const Reading& window) {
  return !window.commands.empty() && is(window.commands[0], Opening::UnknownId);
}

/// Whether so many bits are just what follows that ID.
bool suits(unsigned id, std::size_t size) {
  if (id == kCommandId) return size > kIdBits && (size - kIdBits) % kCommandBits == 0;
  return id == kWriteId && size > kBeforeData && (size - kBeforeData) % kComs == 0;
}

Bits backwards(const Bits& bits) {
  Bits reversed;
  for (std::size_t index = bits.size(); index-- > 0;) reversed.add_bit(bits[index]);
  return reversed;
}

std::optional<Slip> bytes_backwards(const Scene& scene, const Reading& window) {
  if (!window.is_ours || window.bits.empty() || window.bits.size() % 8 != 0) return std::nullopt;
  Bytes bytes = window.bytes_from(0);
  std::ranges::transform(bytes, bytes.begin(), reversed_bits);
  const Reading mended = scene.read_alone(Bits(bytes));
  if (!has_id(mended, kCommandId) && !has_id(mended, kWriteId)) return std::nullopt;
  const bool is_plain = std::ranges::any_of(scene.messages, has_unknown_id);
  return Slip{is_plain ? Proof::Plain : Proof::Picture,
              fmt::format("From {} on, the bytes make sense in the opposite bit order",
                          format_time(window.time)),
              "Send them MSB first",
              {mended.bits}};
}

std::optional<Slip> zeros_before_id(const Scene& /*scene*/, const Reading& window) {
  std::size_t zeros = 0;
  while (zeros < window.bits.size() && !window.bits[zeros]) ++zeros;
  const Bits rest = window.from(zeros);
  if (!window.is_ours || zeros == 0 || rest.size() <= kIdBits) return std::nullopt;
  const unsigned id = value_at(rest, 0, kIdBits);
  const bool is_padded = zeros == 1 && rest.size() % 8 == 0 && id / 2 == kCommandId / 2;
  if (!suits(id, rest.size()) && !is_padded) return std::nullopt;
  return Slip{Proof::Plain,
              fmt::format("{} has {} before its ID", window.name(),
                          count_of(static_cast<std::int64_t>(zeros), "zero")),
              "Send the ID first",
              {rest}};
}

std::optional<Slip> no_id(const Scene& scene, const Reading& window) {
  if (!window.is_ours || window.bits.empty() || window.bits.size() % kCommandBits != 0) return {};
  const Reading mended = scene.read_alone(bits_of(kCommandId, kIdBits) + window.bits);
  if (mended.undefined > 0 || (!has_unknown_id(window) && window.bits.size() > kCommandBits)) {
    return std::nullopt;
  }
  return Slip{has_unknown_id(window) ? Proof::Plain : Proof::Picture,
              window.name() + " has the length of commands with no ID",
              "Put the ID 100 first",
              {mended.bits}};
}

std::optional<Slip> wrong_id(const Scene& /*scene*/, const Reading& window, unsigned sent,
                             unsigned wanted) {
  const std::size_t size = window.bits.size();
  const bool is_padded = size % 8 == 0 && size > kBeforeData;
  if (!has_id(window, sent) || (!suits(wanted, size) && !is_padded)) return std::nullopt;
  const bool is_nonsense = has_unknown_id(window) || (sent == kReadId && size > 2 * kBeforeData) ||
                           (window.undefined > 0 && window.commands.size() > 2);
  const bool is_plain = is_nonsense || (!suits(sent, size) && !is_padded);
  return Slip{is_plain ? Proof::Plain : Proof::Picture,
              fmt::format("{} has the ID {:03b}, and the length of {}", window.name(), sent,
                          wanted == kWriteId ? "a write" : "commands"),
              fmt::format("Begin it with {:03b}", wanted),
              {bits_of(wanted, kIdBits) + window.from(kIdBits)}};
}

std::optional<Slip> write_after_commands(const Scene& /*scene*/, const Reading& window) {
  if (!has_id(window, kCommandId)) return std::nullopt;
  for (const Effect& command : window.commands) {
    const Bits rest = window.from(command.first_bit);
    if (command.first_bit == kIdBits || command.value >> 5 != kWriteId ||
        !suits(kWriteId, rest.size())) {
      continue;
    }
    return Slip{window.is_cut ? Proof::Plain : Proof::Picture,
                window.name() +
                    " goes on with 101 after its commands, but a write needs a "
                    "transfer of its own",
                "Pulse $SELECT before that ID",
                {window.up_to(command.first_bit), rest}};
  }
  return std::nullopt;
}

std::optional<Slip> address_width(const Scene& /*scene*/, const Reading& window, int width) {
  const std::size_t size = window.bits.size();
  const std::size_t data_at = kIdBits + width;
  if (!has_id(window, kWriteId) || size <= data_at || (size - data_at) % kComs != 0) return {};
  const unsigned address = value_at(window.bits, kIdBits, width);
  if (address >= kAddresses) return std::nullopt;
  return Slip{
      size % 8 == 0 ? Proof::Picture : Proof::Plain,
      fmt::format("{} has {} bits, which would suit an address of {}", window.name(), size, width),
      "Send an address of six bits",
      {write_from(static_cast<int>(address)).bits + window.from(data_at)}};
}

std::optional<Slip> address_backwards(const Scene& /*scene*/, const Reading& window) {
  if (!window.data) return std::nullopt;
  const Bits address = backwards(slice(window.bits, kIdBits, kBeforeData));
  const Bits mended = window.up_to(kIdBits) + address + window.from(kBeforeData);
  if (mended == window.bits) return std::nullopt;
  return Slip{Proof::Picture,
              fmt::format("WRITE in {} asks for {}", window.name(), hex_h(window.data->address)),
              "Send the address top bit first",
              {mended}};
}

std::optional<Slip> padding_is_nibble(const Scene& /*scene*/, const Reading& window) {
  constexpr int kPadding = 7;
  const std::size_t size = window.bits.size();
  if (!window.data || window.data->addresses < 2 || size % 8 != 0 ||
      value_at(window.bits, size - kPadding, kPadding) != 0) {
    return std::nullopt;
  }
  const int address = (window.data->address + window.data->addresses - 1) % kAddresses;
  return Slip{
      Proof::Picture,
      fmt::format("{} ends in seven zeros, like padding, and four of them were written to {}",
                  window.name(), hex_h(address)),
      "Pad with fewer than four bits",
      {window.up_to(size - kPadding)}};
}

std::optional<Slip> commons_backwards(const Scene& /*scene*/, const Reading& window) {
  if (!window.data) return std::nullopt;
  Bits mended = window.up_to(kBeforeData);
  for (int count = 0; count < window.data->addresses; ++count) {
    mended.append(backwards(slice(window.bits, mended.size(), mended.size() + kComs)));
  }
  mended.append(window.from(mended.size()));
  if (mended == window.bits) return std::nullopt;
  return Slip{Proof::Picture,
              fmt::format("The first bit of each nibble in {} is for COM0", window.name()),
              "Reverse the bits of each nibble",
              {mended}};
}

// A write has no mask, so an icon takes its whole nibble.
std::optional<Slip> icon_wipes_nibble(const Scene& /*scene*/, const Reading& window) {
  if (!window.data || window.data->addresses != 1) return std::nullopt;
  const int address = window.data->address % kAddresses;
  const unsigned nibble = value_at(window.bits, kBeforeData, kComs);
  const unsigned before = window.before.ram[address];
  if (!std::has_single_bit(nibble) || (before & ~nibble) == 0) return std::nullopt;
  return Slip{Proof::Picture,
              fmt::format("{} sets one bit at {}, and so clears the others, which were {:04b}",
                          window.name(), hex_h(address), before),
              fmt::format("Keep them: write {:04b}", before | nibble),
              {window.up_to(kBeforeData) + bits_of(before | nibble, kComs) +
               window.from(kBeforeData + kComs)},
              1,
              address};
}

Rules make_rules() {
  using Scope = Rule::Scope;
  Rules rules{{Scope::Habit, bytes_backwards}};
  add_command_slips(rules);
  rules.insert(rules.end(), {{Scope::All, no_id}, {Scope::Some, zeros_before_id}});
  for (unsigned sent = 0; sent < 1U << kIdBits; ++sent) {
    for (const unsigned wanted : {kCommandId, kWriteId}) {
      if (sent != wanted) rules.push_back(rule_with(Scope::Some, wrong_id, sent, wanted));
    }
  }
  rules.push_back({Scope::Some, write_after_commands});
  for (const int width : {8, 7, 5}) rules.push_back(rule_with(Scope::All, address_width, width));
  rules.insert(rules.end(), {{Scope::Some, padding_is_nibble},
                             {Scope::Some, icon_wipes_nibble},
                             {Scope::All, commons_backwards},
                             {Scope::All, address_backwards}});
  return rules;
}

}  // namespace

const advice::Idiom& idiom() {
  static const advice::Idiom& idiom = *new advice::Idiom{
      .data_from = [](int address, const Mode& /*mode*/) { return write_from(address); },
      .is_unusual = [](const Effect& command) { return is(command, Opening::UnknownId); },
      .is_partly_undefined =
          [](const Effect& command) {
            return is(command, Command::Test) ||
                   (is(command, Command::Bias) && (command.value & 0x0c) == 0x0c);
          },
      .rules = make_rules()};
  return idiom;
}

}  // namespace segdrv::holtek
