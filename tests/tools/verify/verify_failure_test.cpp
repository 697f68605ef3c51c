#include <algorithm>
#include <sstream>

#include "sim/part/catalogue.hpp"
#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/verify/campaign.hpp"
#include "sim/tools/verify/command.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/tools/verify/faulty_core.hpp"

namespace segdrv::verify {
namespace {

using test::Edge;

void led_sticks(Edge edge) {
  constexpr int kLed1 = 1 << 2;  // They follow the two bits of the power mode.
  if ((edge.outputs.others & kLed1) != 0 && edge.status.mode.all_on)
    edge.outputs.others |= kLed1 << 2;
}

void pixel_is_weak(Edge edge) {
  if (edge.outputs.seg[7] == 6 && edge.outputs.com[2] == 0 && edge.outputs.com[0] == 3) {
    edge.outputs.seg[7] = 4;
  }
}

void acknowledge_follows_absent_pin(Edge edge) {
  if (edge.outputs.sda_pull && !edge.inputs.inhibit()) edge.outputs.sda_pull = false;
}

void register_is_wrong(Edge edge) {
  if (edge.status.ram[3] != 0) edge.status.ram[3] = 0;
}

void read_bit_is_lost(Edge edge) {
  if (edge.status.address == 5) edge.outputs.sda_pull = false;
}

void wrong_from_the_start(Edge edge) { edge.outputs.frame = true; }

/// What `segdrv run` does with the script, on that core.
std::string replayed(const Failure& failure, const CoreFactory& make_core) {
  const InputFile file = InputFile::from_memory("shrunk.seg", failure.script);
  const PartSpec& part = *script::read_header(file).part;
  script::check(file, part, nullptr);
  const bool every_cycle = failure.replay.ends_with(" --every-cycle");
  Session session(part, {{.every_cycle = every_cycle}}, make_core(part));
  session.act([&] {
    play_script(file, session);
    session.finish();
  });
  return session.mismatch() ? session.mismatch()->what() : "no mismatch at all";
}

}  // namespace

TEST_CASE("a failure is shrunk to a short script that replays it") {
  const auto [chip, fault, pin, most_lines] =
      GENERATE(table<const char*, void (*)(Edge), std::string, int>({
          {"bu97941fv", led_sticks, "led3", 7},
          {"bu9797fuv", pixel_is_weak, "seg7", 12},
          {"bu9796afs", acknowledge_follows_absent_pin, "sda_pull", 70},
          {"bu9795aguw", register_is_wrong, "ram3", 6},
          {"ht1621b", pixel_is_weak, "seg7", 12},
          {"ht1621b", read_bit_is_lost, "sda_pull", 6},
          {"bu9795aguw", wrong_from_the_start, "frame", 3},
      }));
  test::ScratchFolder folder;
  const CoreFactory make_core = test::cores_with(fault);
  const Result result = run_campaign({.parts = {find_spec(chip)}, .cycles = 280'000}, make_core,
                                     {.failure_folder = folder.path()});
  REQUIRE(result.parts[0].failure);
  const Failure& failure = *result.parts[0].failure;
  INFO(failure.script);
  CHECK_THAT(failure.mismatch, ContainsSubstring(pin + " is"));
  CHECK(std::ranges::count(failure.script, '\n') <= most_lines);
  CHECK_THAT(failure.script, ContainsSubstring("# It ends in a " + replayed(failure, make_core)));
  CHECK_THAT(failure.script, ContainsSubstring(pin + " is"));
  REQUIRE(folder.list().size() == 1);
  CHECK(folder.read(folder.list()[0]) == failure.script);
  CHECK(failure.replay == "segdrv run " + folder.path(folder.list()[0]));
}

TEST_CASE("a fault in a cycle of rest is replayed with --every-cycle") {
  test::ScratchFolder folder;
  const CoreFactory make_core =
      test::cores_with([](Edge edge) { edge.outputs.frame ^= edge.number == 1000; });
  const Result result = run_campaign({.parts = {find_spec("bu9796afs")}}, make_core,
                                     {.failure_folder = folder.path()});
  REQUIRE(result.parts[0].failure);
  CHECK(result.parts[0].cycles == 1001);
  CHECK(result.parts[0].failure->replay.ends_with(" --every-cycle"));
  CHECK(replayed(*result.parts[0].failure, make_core).starts_with("mismatch at cycle 1000 "));
}

TEST_CASE("a failure is the same with any jobs, alone, and in a merge") {
  test::ScratchFolder folder;
  const CoreFactory make_core = test::cores_with(led_sticks);
  Options options{.chips = {"bu97941fv"}, .seed = "5", .cycles = "140k", .jobs = 1, .json = true};
  options.failure_folder = folder.path("it's new");
  const auto report = [&] {
    std::ostringstream out;
    run_command(options, make_core, out);
    return out.str();
  };
  const auto failure_in = [](const std::string& json) {
    return json.substr(json.find("\"failure\""));
  };

  const std::string whole = report();
  CHECK_THAT(whole, ContainsSubstring("\"passed\": false,\n  \"mismatches\": 1,"));
  CHECK_THAT(whole, ContainsSubstring("it'\\\\''s new"));
  options.jobs = 3;
  CHECK(report() == whole);

  const std::string repeat = "segdrv verify --chip bu97941fv --seed 5 --cycles 140000 --episode ";
  REQUIRE_THAT(whole, ContainsSubstring(repeat));
  options.episode = std::stoi(whole.substr(whole.find(repeat) + repeat.size()));
  CHECK(failure_in(report()) == failure_in(whole));

  options.episode.reset();
  options.shard = "2/2";
  const std::string second = folder.write("2.json", report());
  options.shard = "1/2";
  options.merge = {second, folder.write("1.json", report())};
  CHECK(failure_in(report()) == failure_in(whole));
}

TEST_CASE("a failure reaches the terminal and JUnit, even if its script cannot be saved") {
  test::ScratchFolder folder;
  const Options options{.chips = {"bu97941fv"},
                        .junit = folder.path("verify.xml"),
                        .failure_folder = folder.write("a-file", "")};
  std::ostringstream out;
  CHECK_FALSE(run_command(options, test::cores_with(led_sticks), out));
  for (const std::string& text : {out.str(), folder.read("verify.xml")}) {
    CHECK_THAT(text, ContainsSubstring("led3 is 1 in the RTL and 0 in the golden model"));
    CHECK_THAT(text, ContainsSubstring("segdrv verify --chip bu97941fv --seed 1"));
    CHECK_THAT(text, ContainsSubstring("# It ends in a mismatch"));
  }
  CHECK_THAT(out.str(), ContainsSubstring("FAILED: a mismatch on 1 part"));
  CHECK_THAT(folder.read("verify.xml"), ContainsSubstring("failures=\"1\""));
}

}  // namespace segdrv::verify
