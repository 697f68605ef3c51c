#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

/// Finds the changes in packed samples, where a tap's channel is a bit's number in the sample.
/// Most samples repeat the last, so they are compared a machine word at a time.
class SampleScanner {
 public:
  SampleScanner(std::size_t sample_bytes, std::span<const Tap> taps)
      : sample_bytes_(sample_bytes), taps_(taps), samples_per_word_(sizeof mask_ / sample_bytes) {
    std::array<unsigned char, sizeof mask_> mask{};
    for (std::size_t sample = 0; sample < samples_per_word_; ++sample) {
      for (const Tap& tap : taps) mask[sample * sample_bytes + tap.channel / 8] |= bit_of(tap);
    }
    std::memcpy(&mask_, mask.data(), sizeof mask_);
  }

  /// Calls `on_change(sample number, levels)`. A block may end in the middle of a sample.
  template <class OnChange>
  void feed(std::string_view block, const OnChange& on_change) {
    bytes_ += block;
    const std::size_t stride = samples_per_word_ * sample_bytes_;
    std::size_t at = 0;
    for (; at + sample_bytes_ <= bytes_.size(); at += sample_bytes_) {
      if (at > 0 && stride > 0) at = skip_repeats(at, stride);
      const Levels levels = levels_at(at);
      if (levels_ == levels) continue;
      levels_ = levels;
      on_change(samples_ + at / sample_bytes_, levels);
    }
    samples_ += at / sample_bytes_;
    bytes_.erase(0, at);
  }

  /// Counts whole samples that are known to repeat the last.
  void skip(std::uint64_t bytes) { samples_ += bytes / sample_bytes_; }

  [[nodiscard]] std::uint64_t samples() const { return samples_; }
  [[nodiscard]] bool between_samples() const { return bytes_.empty(); }
  [[nodiscard]] std::optional<Levels> levels() const { return levels_; }

 private:
  static unsigned char bit_of(const Tap& tap) {
    return static_cast<unsigned char>(1U << tap.channel % 8);
  }

  /// Always leaves a whole sample to look at.
  [[nodiscard]] std::size_t skip_repeats(std::size_t at, std::size_t stride) const {
    const auto word = [&](std::size_t offset) {
      std::uint64_t value = 0;
      std::memcpy(&value, bytes_.data() + offset, sizeof value);
      return value;
    };
    while (at + 2 * sizeof mask_ <= bytes_.size() &&
           ((word(at) ^ word(at - sample_bytes_)) & mask_) == 0) {
      at += stride;
    }
    return at;
  }

  [[nodiscard]] Levels levels_at(std::size_t at) const {
    Levels levels = 0;
    for (const Tap& tap : taps_) {
      levels |= (bytes_[at + tap.channel / 8] & bit_of(tap)) != 0 ? tap.bit : 0;
    }
    return levels;
  }

  std::size_t sample_bytes_;
  std::span<const Tap> taps_;
  std::size_t samples_per_word_;
  std::uint64_t mask_ = 0;
  std::string bytes_;
  std::uint64_t samples_ = 0;  ///< Before `bytes_`.
  std::optional<Levels> levels_;
};

}  // namespace segdrv::capture
