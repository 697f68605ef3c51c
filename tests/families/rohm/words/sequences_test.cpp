// The datasheets' recommended sequences, at the rated speed, draw no warning.
#include <map>

#include "sim/families/rohm/rohm.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;

namespace {

// A transfer to a line; a trailing `*` is a whole RAM of display data. `ea/04` is EAh, in which the
// datasheet does not care about the bits 04h.
using Sequence = std::vector<std::string>;

struct Recommended {
  Sequence first;  ///< Start sequence example 1.
  bool first_chooses_external_clock;
  Sequence second;  ///< Example 2: initialize, on, write, off, on.
};

const Sequence kTwoWireExample2{"ea c0 00 *", "e8 bf f0 fc c8", "e8 bf f0 fc c8 00 *", "e8 c0",
                                "e8 bf f0 fc c8"};

const std::map<std::string_view, Recommended> kByDatasheet{
    {"BU9796A", {{"ea/04 f1/04 bc e9/04 00 *", "c8/13"}, true, kTwoWireExample2}},
    {"BU91796MUF-M", {{"ea/04 f0/04 a4 e9/04 00 *", "c8/13"}, true, kTwoWireExample2}},
    {"BU9797FUV",
     {{"ea f0 a4 e9 00 *", "c8/13"},
      true,
      {"fd c0/13 ea b6 e8 00 *", "b6 f0 fc c8/13", "b6 f0 fc c8 e8 00 *", "c0", "b6 f0 fc c8"}}},
    {"BU9795AGUW",
     {{"ea/04 f1/04 a6 e8 00 *", "c8/13"},
      false,
      {"ea c0 00 *", "bf f0 fc c8", "bf f0 fc c8 00 *", "c0", "bf f0 fc c8"}}},
    // This datasheet gives the steps in prose only.
    {"BU97941FV",
     {{"92", "81 00", "82 02", "83 00", "a0 *", "81 08"},
      false,
      {"92", "83 00 a0 *", "85 0f", "81 0b", "81 00", "81 08"}}},
};

// One sequence for each value of the don't-care bits.
std::vector<Sequence> spellings(Sequence sequence) {
  for (std::string& line : sequence) {
    const std::size_t slash = line.find('/');
    if (slash == line.npos) continue;
    const std::string pattern = line;
    const int value = std::stoi(pattern.substr(slash - 2, 2), nullptr, 16);
    const int free = std::stoi(pattern.substr(slash + 1, 2), nullptr, 16);
    std::vector<Sequence> all;
    for (int bits = 0; bits <= free; ++bits) {
      if ((bits & ~free) != 0) continue;
      line = std::string(pattern).replace(slash - 2, 5, hex_h(value | bits));
      for (Sequence& each : spellings(sequence)) all.push_back(std::move(each));
    }
    return all;
  }
  return {sequence};
}

std::string codes_of(const PartSpec& part, const Sequence& sequence, const std::string& setup,
                     const std::string& between) {
  GoldenRun bench(part.name);
  bench.play(setup);
  for (std::string bytes : sequence) {
    if (bytes.ends_with('*')) {
      bytes.replace(bytes.size() - 1, 1, test::repeated("8e", (part.addresses + 1) / 2));
    }
    bench.play((part.bus.address ? "i2c 7c " : "spi ") + bytes).play(between);
  }
  return bench.finish().codes();
}

}  // namespace

TEST_CASE("the recommended sequences draw no warning") {
  REQUIRE(spellings(kByDatasheet.at("BU9796A").first).size() == 2 * 2 * 2 * 8);
  for (const PartSpec& part : rohm::family().parts()) {
    const Recommended& sequences = kByDatasheet.at(rohm::datasheet(part).datasheet);
    const std::string mode = part.bus.address ? "" : "spi-mode 3";
    const std::string clock = sequences.first_chooses_external_clock ? "oscin 32768Hz" : "";
    CAPTURE(part.name);
    for (const Sequence& first : spellings(sequences.first)) {
      CAPTURE(first);
      CHECK(codes_of(part, first, clock, "").empty());
    }
    for (const Sequence& second : spellings(sequences.second)) {
      CAPTURE(second);
      CHECK(codes_of(part, second, "", "").empty());
      CHECK(codes_of(part, second, mode, "wait 40ms").empty());
    }
    if (!clock.empty()) CHECK(codes_of(part, spellings(sequences.first)[0], "", "") == "no-clock");
  }
}

TEST_CASE("reads, probes and repeated STARTs at the rated speed draw no warning") {
  // A read that takes no byte can end only while the part sends a 1. Else it holds SDA.
  GoldenRun bench("bu9797fuv");
  bench.play(test::initialization("bu9797fuv") +
             "i2c 7c c8 00 a5 0f 00 ff ff ff; i2c 7c 80 restart 7d read 3; i2c 7c; i2c 7d; i2c 7d "
             "restart 7c;"
             "i2c 7d bits 111; i2c 7c ec 85 restart 7d read 2; i2c e1 read 2");
  CHECK(bench.finish().codes().empty());
}
