#pragma once

#include <bit>
#include <cstdint>
#include <initializer_list>
#include <string_view>
#include <utility>

namespace segdrv {

/// Both ends belong to it.
struct Range {
  int least = 0;
  int most = 0;
};

/// SplitMix64. The standard distributions differ between libraries, and a seed must mean the same
/// traffic everywhere. For the same reason, never draw twice where C++ leaves the order open.
class Random {
 public:
  explicit Random(std::uint64_t state) : state_(state) {}
  /// One independent stream for each combination.
  Random(std::uint64_t seed, std::string_view name, std::uint64_t index) : state_(seed) {
    for (const char letter : name) *this = Random(next() ^ static_cast<std::uint8_t>(letter));
    *this = Random(next() ^ index);
    *this = Random(next());
  }

  std::uint64_t next() { return std::exchange(ahead_, draw()); }

  int below(int limit) {
    return static_cast<int>(((next() >> 32) * static_cast<std::uint64_t>(limit)) >> 32);
  }
  int within(Range range) { return range.least + below(range.most - range.least + 1); }
  bool percent(int chance) { return below(100) < chance; }
  bool coin() { return below(2) != 0; }
  std::uint8_t byte() { return static_cast<std::uint8_t>(below(256)); }

  /// From 1 to `most`, with every order of magnitude about as likely as any other.
  int any_size(int most) {
    const int limit = 2 << below(static_cast<int>(std::bit_width(static_cast<unsigned>(most))));
    return 1 + below(limit < most ? limit : most);
  }

  /// Each choice is a weight and a value.
  template <typename Value>
  Value weighted(std::initializer_list<std::pair<int, Value>> choices) {
    int total = 0;
    for (const auto& choice : choices) total += choice.first;
    const auto* choice = choices.begin();
    for (int rest = below(total); rest >= choice->first; ++choice) rest -= choice->first;
    return choice->second;
  }

 private:
  std::uint64_t draw() {
    std::uint64_t mixed = state_ += 0x9e3779b97f4a7c15;
    mixed = (mixed ^ (mixed >> 30)) * 0xbf58476d1ce4e5b9;
    mixed = (mixed ^ (mixed >> 27)) * 0x94d049bb133111eb;
    return mixed ^ (mixed >> 31);
  }

  std::uint64_t state_;
  std::uint64_t ahead_ = draw();  ///< So that a branch on it need not wait for the mixing.
};

}  // namespace segdrv
