#include <algorithm>

#include "tests/support/catch.hpp"
#include "tests/support/watched.hpp"

namespace segdrv::verify {

TEST_CASE("an idle bus hits no bin") {
  Watched watched("bu9797fuv");
  watched.pass_ticks(2000);
  CHECK(watched.hit("").empty());
}

TEST_CASE("a transfer hits the bins of what the part made of it") {
  Watched watched("bu9796afs");
  watched.transfer({0x7c, 0xea, 0x13, 0xf5}, {true, false, true});
  watched.transfer({0x3c, 0x7c, 0xc8});
  CHECK(watched.hit("address byte") == Names{"address byte: 3Ch", "address byte: 7Ch"});
  CHECK(watched.hit("opcode") == Names{"opcode: 13h", "opcode: EAh"});
  CHECK(watched.hit("command") == Names{"command: ADSET, at rest", "command: ICSET, at rest",
                                        "command order: ADSET, after ICSET"});
  CHECK(watched.hit("ADSET") == Names{"ADSET: 13h, data follows"});
  CHECK(watched.hit("write") == Names{"write: 13h, first nibble", "write: 00h, second nibble"});
  CHECK(watched.hit("cut") == Names{"cut: by STOP, in data, at bit 3"});
  CHECK(watched.hit("sequence") == Names{"sequence: 7Ch in another device's data",
                                         "sequence: data after software reset in one transfer"});
}

TEST_CASE("a frame counts only once it is whole") {
  Watched watched("bu97941fv");
  watched.pass_ticks(1);
  watched.transfer({0x82, 0x04, 0x81, 0x0c});  // 1/3 duty at 156 x 2 ticks, line inversion, on.
  watched.pass_ticks(312);
  CHECK(watched.hit("whole frame").empty());
  watched.pass_ticks(1);
  CHECK(watched.hit("whole frame") ==
        Names{"whole frame: 1/3 bias, 1/3 duty, line inversion, rate 0, internal clock"});
}

TEST_CASE("a change is binned to its cycle at a frame boundary") {
  // docs/timing.md: a 3-wire bit acts three edges after the one that samples it.
  const auto [lead, bin] = GENERATE(table<Cycle, std::string>(
      {{5, ""}, {4, "a cycle before"}, {3, "at"}, {2, "a cycle after"}, {1, ""}}));
  Watched watched("bu9795aguw");
  watched.pass_ticks(1);
  watched.transfer({0xc8});
  watched.pass_ticks(512 - lead);
  watched.master.begin();
  for (const char bit : std::string("1111111")) watched.master.clock_bit(bit == '1');
  watched.bus.set(Pin::Data, false);  // FEh: all pixels on.
  watched.bus.wait_cycles(kRestCycles);
  watched.bus.set(Pin::Clock, true);
  watched.pass_ticks(kRestCycles);
  Names near = watched.hit("change");
  std::erase_if(near, [](const std::string& name) { return !name.ends_with("boundary"); });
  CHECK(near ==
        (bin.empty() ? Names{} : Names{"change: all on/off, " + bin + " a frame boundary"}));
}

TEST_CASE("the end of a blink half is binned to the tick") {
  const auto [ticks, bin] = GENERATE(
      table<Cycle, std::string>({{10'238, ""},
                                 {10'239, "blink: 0.5 s, lit half, a frame on its last tick"},
                                 {10'240, "blink: 0.5 s, dark half, a frame on its first tick"},
                                 {10'241, ""}}));
  Watched watched("bu9795aguw");
  watched.pass_ticks(1);
  watched.transfer({0xf3});
  watched.pass_ticks(ticks);
  watched.transfer({0xc8});
  watched.pass_ticks(1);
  Names edges = watched.hit("blink");
  std::erase_if(edges, [](const std::string& name) { return !name.ends_with("tick"); });
  CHECK(edges == (bin.empty() ? Names{} : Names{bin}));
}

TEST_CASE("random traffic closes the model") {
  const PartSpec& part = part_named("bu97941fv");
  const Plan plan;
  Coverage coverage = blank_coverage(part);
  for (std::int64_t index = 0; index < plan.episode_count(); ++index) {
    run_episode(plan.episode(part, index), {}, &coverage);
    if (coverage.missed().empty()) break;
  }
  CHECK_THAT(coverage.missed(), Catch::Matchers::Equals(std::vector<std::string>{}));
}

}  // namespace segdrv::verify
