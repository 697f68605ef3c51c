#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/base/time.hpp"

namespace segdrv::test {

using Bytes = std::vector<std::uint8_t>;

/// What an analyser sampled. The bus methods use channels 0 (clock), 1 (data) and 2 (select).
struct Waveform {
  struct Change {
    std::int64_t sample;
    std::uint64_t levels;  ///< Channel 0 in bit 0.
  };

  std::vector<std::string> names{"SCL", "SDA"};
  std::int64_t rate_hz = 1'000'000;
  int step = 2;  ///< Samples between the edges of the bus: a bit takes three steps.
  std::vector<Change> changes{{0, 0b111}};
  std::int64_t samples = 20;

  /// Sets a channel from the current sample on.
  Waveform& set(int channel, bool level);
  Waveform& pause(std::int64_t count);

  /// START, the bytes, and STOP. Each is acknowledged, unless `acks` has an N in its place.
  Waveform& i2c(const Bytes& bytes, const std::string& acks = "");
  /// One window, in SPI mode 3.
  Waveform& spi(const Bytes& bytes);

  /// As if the analyser had started at that sample.
  [[nodiscard]] Waveform from(std::int64_t sample) const;
  /// With `sources[i]` on channel i, which is called `new_names[i]`.
  [[nodiscard]] Waveform rewired(const std::vector<int>& sources,
                                 std::vector<std::string> new_names) const;

  [[nodiscard]] double seconds(std::int64_t sample) const {
    return static_cast<double>(sample) / static_cast<double>(rate_hz);
  }
};

}  // namespace segdrv::test
