#include "sim/reports/vcd_report.hpp"

#include <map>
#include <sstream>

#include "sim/families/rohm/rohm.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;

namespace {

/// Each signal's changes, as nanoseconds and value, under its `scope.name`.
using Changes = std::vector<std::pair<std::int64_t, int>>;
using Waves = std::map<std::string, Changes>;

Waves waves_of(VcdReport& report, const RunResult& result) {
  std::stringstream file;
  report.write(file, result);
  Waves waves;
  std::map<std::string, std::string> names;
  std::string scope;
  std::string word;
  std::string code;
  while (file >> word && word != "$enddefinitions") {
    if (word == "$scope") file >> word >> scope;
    if (word == "$var" && file >> word >> word >> code >> word)
      names[code] = std::string(scope).append(".").append(word);
  }
  file >> word;
  for (std::int64_t now = -1; file >> word;) {
    if (word[0] == '#') {
      if (std::stoll(word.substr(1)) <= now) FAIL("time does not advance at " << word);
      now = std::stoll(word.substr(1));
    } else if (word[0] == 'b' && file >> code) {
      waves[names.at(code)].emplace_back(now, std::stoi(word.substr(1), nullptr, 2));
    } else {
      waves[names.at(word.substr(1))].emplace_back(now, word[0] - '0');
    }
  }
  return waves;
}

Waves waves_of(const char* part, const std::string& script, bool captured = false) {
  GoldenRun bench(part);
  VcdReport report(bench.session.engine(), bench.session.bus());
  bench.session.bus().add_observer(report);
  if (captured) bench.as_capture();
  return waves_of(report, bench.play(script).finish().result);
}

int value_at(const Changes& changes, std::int64_t time) {
  return std::prev(std::ranges::upper_bound(changes, time, {}, &Changes::value_type::first))
      ->second;
}

// SDA at each rise of SCL.
std::string bits_of(const Waves& waves) {
  std::string bits;
  for (const auto& [time, level] : waves.at("bus.scl")) {
    if (time > 0 && level == 1) bits += std::to_string(value_at(waves.at("bus.sda"), time));
  }
  return bits;
}

struct StillCore final : Core {
  OutputPins outputs;
  const OutputPins& step(Pins /*inputs*/, bool /*tick*/) override { return outputs; }
  [[nodiscard]] std::optional<Status> status() const override { return std::nullopt; }
};

}  // namespace

TEST_CASE("the VCD's SDA is the line, with the pull unless that was only listened to") {
  CHECK(bits_of(waves_of("bu9796afs", "i2c 7c")) == "0111110000");
  CHECK(bits_of(waves_of("bu9796afs", "i2c 7c", true)) == "0111110010");
}

TEST_CASE("the VCD has the datasheet's waveform") {
  const Waves waves = waves_of("bu9796afs", "i2c 7c 00 c0; i2c 7c c8");
  const std::int64_t frame_start = waves.at("golden.frame").at(1).first;
  constexpr std::int64_t kHalfSlotNs = 1'562'500;
  std::string com0;
  std::string seg0;
  for (int half_slot = 0; half_slot < 8; ++half_slot) {
    const std::int64_t middle = frame_start + half_slot * kHalfSlotNs + kHalfSlotNs / 2;
    com0 += std::to_string(value_at(waves.at("golden.com0"), middle));
    seg0 += std::to_string(value_at(waves.at("golden.seg0"), middle));
  }
  CHECK(com0 == "06424242");
  CHECK(seg0 == "60602424");
}

TEST_CASE("the VCD has the pins of its part, and the sides of its engine") {
  const Waves waves = waves_of("bu9795aguw", "wait 1us; inhb 0");
  CHECK(waves.at("bus.inhb") == Changes{{0, 1}, {101'000, 0}});
  for (const char* name : {"bus.csb", "golden.seg2", "golden.seg32"}) CHECK(waves.contains(name));
  for (const char* name : {"golden.seg1", "golden.led1", "golden.sda_pull", "rtl.com0"}) {
    CHECK_FALSE(waves.contains(name));
  }
  CHECK(waves_of("bu97941fv", "spi 85 08").at("golden.led4").back().second == 1);
}

TEST_CASE("the VCD's two sides part at the mismatch") {
  // This core never acknowledges.
  auto core = std::make_unique<StillCore>();
  core->outputs = rohm::pins_of(Outputs{.power = static_cast<std::uint8_t>(Power::Normal)});
  Session session(part_named("bu9796afs"), {}, std::move(core));
  VcdReport report(session.engine(), session.bus());
  session.bus().add_observer(report);
  session.act([&] {
    session.bus().master().begin();
    session.bus().master().write(0x7c);
  });
  const RunResult result = session.result();
  REQUIRE(result.mismatch);

  const Waves waves = waves_of(report, result);
  CHECK(waves.at("rtl.sda_pull") == Changes{{0, 0}});
  // The eighth fall of SCL is at 121.2 us, and the pull follows at the eighth edge from there.
  CHECK(waves.at("golden.sda_pull") == Changes{{0, 0}, {121'500, 1}});
  CHECK(waves.at("rtl.power") == waves.at("golden.power"));
}
