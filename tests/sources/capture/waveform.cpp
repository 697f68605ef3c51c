#include "tests/sources/capture/waveform.hpp"

#include <utility>

namespace segdrv::test {
namespace {

enum { kClock, kData, kSelect };

}  // namespace

Waveform& Waveform::set(int channel, bool level) {
  const std::uint64_t bit = std::uint64_t{1} << channel;
  const std::uint64_t levels = level ? changes.back().levels | bit : changes.back().levels & ~bit;
  if (changes.back().sample == samples) {
    changes.back().levels = levels;
  } else if (levels != changes.back().levels) {
    changes.push_back({samples, levels});
  }
  return *this;
}

Waveform& Waveform::pause(std::int64_t count) {
  samples += count;
  return *this;
}

void Waveform::clock(bool data) {
  set(kClock, false).pause(step).set(kData, data).pause(step).set(kClock, true).pause(step);
}

Waveform& Waveform::i2c(const Bytes& bytes) {
  set(kData, false).pause(step);
  for (const std::uint8_t byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) clock((byte >> bit & 1) != 0);
    clock(false);
  }
  clock(false);
  return set(kData, true).pause(4 * step);
}

Waveform& Waveform::spi(const Bytes& bytes) {
  set(kSelect, false).pause(4 * step);
  for (const std::uint8_t byte : bytes) {
    for (int bit = 7; bit >= 0; --bit) clock((byte >> bit & 1) != 0);
  }
  return set(kSelect, true).pause(4 * step);
}

Waveform Waveform::from(std::int64_t sample) const {
  Waveform rest = *this;
  rest.samples -= sample;
  rest.changes.resize(1);
  for (const Change& change : changes) {
    if (change.sample <= sample) {
      rest.changes[0].levels = change.levels;
    } else {
      rest.changes.push_back({change.sample - sample, change.levels});
    }
  }
  return rest;
}

Waveform Waveform::rewired(const std::vector<int>& sources,
                           std::vector<std::string> new_names) const {
  Waveform moved = *this;
  moved.names = std::move(new_names);
  for (Change& change : moved.changes) {
    const std::uint64_t levels = std::exchange(change.levels, 0);
    for (std::size_t i = 0; i < sources.size(); ++i)
      change.levels |= (levels >> sources[i] & 1) << i;
  }
  return moved;
}

}  // namespace segdrv::test
