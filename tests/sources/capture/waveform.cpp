#include "tests/sources/capture/waveform.hpp"

#include <utility>

#include "tests/support/wave.hpp"

namespace segdrv::test {
namespace {

Wave wave_in_steps(Wave::Span step) {
  return Wave({.low = 2 * step,
               .high = step,
               .setup = step,
               .hold = step,
               .start_hold = step,
               .stop_setup = step,
               .bus_free = 4 * step,
               .idle_high = true,
               .csb_setup = 6 * step,
               .csb_hold = step,
               .csb_high = 4 * step});
}

Waveform& record(const Wave& wave, Waveform& waveform) {
  wave.play(
      {.wait = [&](Wave::Span count) { waveform.pause(count); },
       .set = [&](Wave::Pin pin, bool level) { waveform.set(static_cast<int>(pin), level); }});
  return waveform;
}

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

Waveform& Waveform::i2c(const Bytes& bytes, const std::string& acks) {
  Wave wave = wave_in_steps(step);
  wave.start();
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    wave.write(bytes[i], i >= acks.size() || acks[i] != 'N');
  }
  return record(wave.stop(), *this);
}

Waveform& Waveform::spi(const Bytes& bytes) {
  return record(wave_in_steps(step).window(bytes), *this);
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
