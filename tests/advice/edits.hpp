// Changes of bytes, which make a mistake or undo one.
#pragma once

#include <algorithm>
#include <bitset>

#include "tests/advice/firmware.hpp"

namespace segdrv::test {

using Recode = void (*)(ByteList& bytes);

inline void swap_nibbles(ByteList& bytes) {
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(byte % 16 * 16 + byte / 16);
}

inline void reverse_bits(ByteList& bytes) {
  for (std::uint8_t& byte : bytes) {
    std::string digits = std::bitset<8>(byte).to_string();
    std::ranges::reverse(digits);
    byte = static_cast<std::uint8_t>(std::stoi(digits, nullptr, 2));
  }
}

inline void reverse_in_nibbles(ByteList& bytes) {
  reverse_bits(bytes);
  swap_nibbles(bytes);
}

inline void invert(ByteList& bytes) {
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(255 - byte);
}

inline void reverse_order(ByteList& bytes) { std::ranges::reverse(bytes); }

inline void swap_pairs(ByteList& bytes) {
  for (std::size_t at = 0; at + 1 < bytes.size(); at += 2) std::swap(bytes[at], bytes[at + 1]);
}

inline ByteList part_of(const ByteList& bytes, std::size_t first, std::size_t end = SIZE_MAX) {
  return {bytes.data() + first, bytes.data() + std::min(end, bytes.size())};
}

/// Puts `others` in the place of `count` bytes.
inline void replace(ByteList& bytes, std::size_t first, std::size_t count, const ByteList& others) {
  const auto at = bytes.begin() + static_cast<std::ptrdiff_t>(first);
  bytes.insert(bytes.erase(at, at + static_cast<std::ptrdiff_t>(count)), others.begin(),
               others.end());
}

inline void recode_from(ByteList& bytes, std::size_t first, Recode recode) {
  ByteList tail = part_of(bytes, first);
  const std::size_t count = tail.size();
  recode(tail);
  replace(bytes, first, count, tail);
}

inline void insert_step(Firmware& firmware, std::size_t index, Step step) {
  firmware.steps.insert(firmware.steps.begin() + static_cast<std::ptrdiff_t>(index),
                        std::move(step));
}

/// The bytes from `at` on go in a transfer of their own, after `lead`.
inline void split(Firmware& firmware, std::size_t index, std::size_t at,
                  const ByteList& lead = {}) {
  Step rest = firmware.steps[index];
  rest.pauses.clear();
  rest.data_at = 0;
  replace(rest.bytes, 0, at, lead);
  firmware.steps[index].bytes.resize(at);
  insert_step(firmware, index + 1, rest);
}

/// The later step's bytes go at the end of the earlier one's.
inline void join_steps(Firmware& firmware, std::size_t earlier, std::size_t later) {
  ByteList& bytes = firmware.steps[earlier].bytes;
  replace(bytes, bytes.size(), 0, firmware.steps[later].bytes);
  firmware.steps[later] = {.script = "wait 1us"};
}

/// SMBus's packet error code: a CRC with x^8 + x^2 + x + 1, over the address byte and the rest.
inline std::uint8_t packet_error_code(std::uint8_t address, ByteList bytes) {
  bytes.insert(bytes.begin(), address);
  unsigned crc = 0;
  for (const std::uint8_t byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) crc = (crc << 1 ^ ((crc >> 7 ^ byte >> bit) & 1) * 7) & 0xff;
  }
  return static_cast<std::uint8_t>(crc);
}

}  // namespace segdrv::test
