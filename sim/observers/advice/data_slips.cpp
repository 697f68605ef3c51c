// Slips that put the wrong bits into RAM, or the right ones in the wrong place.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cstdlib>
#include <set>

#include "sim/base/text.hpp"
#include "sim/observers/advice/slip.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::advice {
namespace {

using Found = std::optional<Slip>;
using Scope = Rule::Scope;

bool is_out_of_sight(const Scene& scene, const Effect& data) {
  for (int step = 0; step < data.addresses; ++step) {
    if (scene.visible[(data.address + step) % scene.part.addresses] != 0) return false;
  }
  return true;
}

/// The commands as they are, and then the data for `address`.
Found move_data(const Scene& scene, const Reading& message, int address) {
  const Effect& data = *message.data;
  const int end = scene.part.addresses;
  if (address < 0 || address >= end || address == data.address) return std::nullopt;
  // A start that wraps round explains nothing.
  const bool wraps = address > scene.first_visible() && address + data.addresses > end + 1;
  const Spelling lead = scene.idiom.data_from(address, data.mode);
  if (lead.bits.empty() || wraps) return std::nullopt;
  return Slip{.cure = lead.code,
              .instead = {message.up_to(data.first_bit),
                          scene.to_part(lead.bits + message.from(data.first_bit))}};
}

Found stale_address(const Scene& scene, const Reading& message, int address) {
  if (!message.data || message.address_command() != nullptr) return std::nullopt;
  const Reading* before = scene.next(message, -1);
  if (before != nullptr && before->address_command() != nullptr && !before->data) return {};
  Found slip = move_data(scene, message, address);
  if (!slip) return slip;
  if (is_out_of_sight(scene, *message.data) && address == scene.first_visible()) {
    slip->proof = Proof::Plain;
  }
  slip->fact = fmt::format("{} has no {}, so its data went on at {}", message.name(),
                           scene.idiom.data_from(address, message.data->mode).name,
                           hex_h(message.data->address));
  slip->cure = fmt::format("Send the data in a transfer that begins {}", slip->cure);
  return slip;
}

/// The address is multiplied by `factor`, and then moved by `step`.
Found wrong_start(const Scene& scene, const Reading& message, int factor, int step) {
  if (!message.data) return std::nullopt;
  const Reading* setter = message.address_command() != nullptr ? &message : scene.next(message, -1);
  if (setter == nullptr || (setter != &message && setter->data)) return {};
  const Effect* set = setter->address_command();
  if (set == nullptr) return std::nullopt;
  const int address = set->address * factor + step;
  Found slip = move_data(scene, message, address);
  if (!slip) return slip;
  slip->fact = fmt::format("{} in {} asks for {}", set->name, setter->name(), hex_h(set->address));
  slip->cure = factor != 1
                   ? fmt::format("A byte fills two addresses: double it, to {}", hex_h(address))
                   : fmt::format("{} it by {}, to {}", step < 0 ? "Lower" : "Raise", std::abs(step),
                                 hex_h(address));
  return slip;
}

Found overrun(const Scene& scene, const Reading& message) {
  if (!message.data) return std::nullopt;
  const Effect& data = *message.data;
  const int room = scene.part.addresses - data.address;
  if (room <= 0 || data.addresses <= room) return std::nullopt;
  const std::size_t bytes = (data.bits * room / data.addresses + 7) / 8;
  if (8 * bytes >= data.bits) return std::nullopt;
  return Slip{
      .proof = data.addresses > scene.part.addresses + 1 ? Proof::Plain : Proof::Picture,
      .fact =
          fmt::format("The data in {} runs past the end of RAM, and on from 00h", message.name()),
      .cure = fmt::format("End it with RAM, after {}", count_of(static_cast<int>(bytes), "byte")),
      .instead = {message.up_to(data.first_bit + 8 * bytes)}};
}

struct Recoding {
  const char* cure;
  Bytes (*apply)(Bytes data);
};

template <auto kChange>
Bytes each_byte(Bytes data) {
  for (std::uint8_t& byte : data) byte = static_cast<std::uint8_t>(kChange(byte));
  return data;
}

int mirrored_nibbles(std::uint8_t byte) { return swapped_nibbles(reversed_bits(byte)); }
int complement(std::uint8_t byte) { return ~byte; }

Bytes packed(Bytes data) {
  if (data.size() % 2 != 0 || std::ranges::max(data) > 0xf) return data;
  Bytes pairs;
  for (std::size_t low = 1; low < data.size(); low += 2) {
    pairs.push_back(static_cast<std::uint8_t>(data[low - 1] << 4 | data[low]));
  }
  return pairs;
}

constexpr std::array<Recoding, 8> kRecodings{{
    {"Swap the nibbles of each data byte", each_byte<swapped_nibbles>},
    {"Reverse the bits of each data byte", each_byte<reversed_bits>},
    {"Reverse the bits of each nibble", each_byte<mirrored_nibbles>},
    {"Invert each data byte, since a 1 is lit", each_byte<complement>},
    {"Pack two nibbles into each byte", packed},
    {"That is one byte too many before the display data: leave it out",
     [](Bytes data) { return data.size() < 2 ? data : Bytes(data.begin() + 1, data.end()); }},
    {"Send the data bytes in the opposite order",
     [](Bytes data) { return Bytes(data.rbegin(), data.rend()); }},
    {"Swap each pair of data bytes",
     [](Bytes data) {
       for (std::size_t odd = 1; odd < data.size(); odd += 2) std::swap(data[odd - 1], data[odd]);
       return data;
     }},
}};

Found recoded(const Scene& /*scene*/, const Reading& message, const Recoding* how) {
  if (!message.data || message.data->bits < 8) return std::nullopt;
  const Bytes data = message.bytes_from(message.data->first_bit);
  const Bytes mended = how->apply(data);
  if (mended == data || std::ranges::max(data) == 0) return std::nullopt;
  return Slip{.fact = fmt::format("The data in {} begins with {}", message.name(), hex_h(data[0])),
              .cure = how->cure,
              .instead = {message.with_bytes(message.data->first_bit, mended)}};
}

void add_start_rules(const Scene& scene, Rules& rules) {
  // The command may ask for an address that is well past the end of RAM.
  for (int distance = 1; distance < 2 * scene.part.addresses; ++distance) {
    for (const int step : {-distance, distance}) {
      rules.push_back(rule_with(Scope::Some, wrong_start, 1, step));
    }
  }
  rules.push_back(rule_with(Scope::All, wrong_start, 2, 0));
}

}  // namespace

void add_data_rules(const Scene& scene, Rules& rules, bool guesses) {
  rules.push_back({Scope::Some, overrun});
  for (const int address : std::set{0, scene.first_visible()}) {
    if (scene.idiom.data_from) rules.push_back(rule_with(Scope::Some, stale_address, address));
  }
  if (!guesses) return;
  for (const Recoding& how : kRecodings) rules.push_back(rule_with(Scope::Some, recoded, &how));
  if (scene.idiom.data_from) add_start_rules(scene, rules);
}

}  // namespace segdrv::advice
