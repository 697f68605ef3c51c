// A window is handled as a text of its bits, such as "100000000110".
#pragma once

#include <algorithm>
#include <bitset>
#include <string>

#include "tests/advice/edits.hpp"
#include "tests/advice/score.hpp"

namespace segdrv::test {

using Text = std::string;

inline Text binary(int value, std::size_t width) {
  return std::bitset<16>(value).to_string().substr(16 - width);
}
inline int number_in(const Text& bits, std::size_t first, std::size_t width) {
  return std::stoi(bits.substr(first, width), nullptr, 2);
}
inline Text backwards(const Text& bits) { return {bits.rbegin(), bits.rend()}; }

inline Text bits_in(const Step& step) {
  Text bits;
  for (const std::uint8_t byte : step.bytes) bits += binary(byte, 8);
  return bits.substr(0, bits.size() - step.bits_left_out);
}
inline Step window(Text bits, Step::Job job = Step::Job::Other) {
  Step step{.job = job, .bits_left_out = static_cast<int>((8 - bits.size() % 8) % 8)};
  bits.append(step.bits_left_out, '0');
  for (std::size_t at = 0; at < bits.size(); at += 8) {
    step.bytes.push_back(static_cast<std::uint8_t>(number_in(bits, at, 8)));
  }
  return step;
}

/// Changes each whole piece of that width, from `first` on.
inline Text each_piece(const Text& bits, std::size_t first, std::size_t width,
                       const std::function<Text(const Text&)>& change) {
  Text changed = bits.substr(0, first);
  for (; first + width <= bits.size(); first += width) changed += change(bits.substr(first, width));
  return changed + bits.substr(std::min(first, bits.size()));
}
/// Changes the whole bytes of a write's data.
inline Text recode_data(const Text& bits, Recode recode) {
  const std::size_t size = (bits.size() - 9) / 8 * 8;
  ByteList data = window(bits.substr(9, size)).bytes;
  recode(data);
  return bits.substr(0, 9) + bits_in({.bytes = data}) + bits.substr(9 + size);
}

/// In the styles of the published drivers.
Firmware write_holtek_firmware(Random& random, bool ends_dark);
std::vector<Mistake> holtek_mistakes();
std::vector<Claim> holtek_claims();

}  // namespace segdrv::test
