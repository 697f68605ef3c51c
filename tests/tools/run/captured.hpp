// Plays made-up captures through the program, with the RTL and the model in lockstep.
#pragma once

#include <algorithm>
#include <sstream>
#include <string>
#include <vector>

#include "sim/base/text.hpp"
#include "tests/sources/capture/writers.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace segdrv::test {

inline const Bytes kClear{0x7c, 0xea, 0x00, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0};
inline const Bytes kOn{0x7c, 0xc8};
inline const Bytes kClock{0x7c, 0x00, 0x06, 0x7d, 0x4f, 0xc6};
inline constexpr const char* kShowsClock = "The glass shows \"12:34\"";

/// Sampled at 1 MHz, so that a pause is in microseconds.
inline Waveform idle_bus() { return Waveform{.step = 3}.pause(1000); }
inline Waveform lit_clock(Waveform bus = idle_bus()) {
  return bus.i2c(kClear).i2c(kOn).i2c(kClock);
}

struct Played {
  int status = 0;
  std::string text;
  std::string codes;  ///< Of the warnings: each once, in alphabetical order.
};

inline Played play(const std::string& file, std::vector<std::string> options = {},
                   const std::string& chip = "bu9796afs") {
  options.insert(options.begin(), {"run", "-", "--chip", chip, "--glass", "gdc04212"});
  const Outcome outcome = run_segdrv(options, file);
  std::vector<std::string> codes;
  std::istringstream words(outcome.out);
  for (std::string word, rest; words >> word; std::getline(words, rest)) {
    if (word == "warning" && words >> word && std::ranges::count(codes, word) == 0)
      codes.push_back(word);
  }
  std::ranges::sort(codes);
  UNSCOPED_INFO(outcome.out + outcome.err);
  CHECK(outcome.status != 1);  // Without --strict, that is a mismatch.
  return {outcome.status, outcome.out + outcome.err, join(codes, " ")};
}

inline Played play(const Waveform& bus, std::vector<std::string> options = {},
                   const std::string& chip = "bu9796afs") {
  return play(logic2_csv_of(bus), std::move(options), chip);
}

}  // namespace segdrv::test
