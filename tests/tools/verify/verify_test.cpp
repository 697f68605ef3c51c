#include <atomic>

#include "sim/part/catalogue.hpp"
#include "sim/tools/verify/campaign.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"
#include "tests/tools/verify/faulty_core.hpp"

namespace segdrv::verify {
namespace {

using Words = std::vector<std::string>;

test::Outcome run_verify(Words words, const Words& more = {}) {
  words.insert(words.begin(), "verify");
  words.insert(words.end(), more.begin(), more.end());
  return test::run_segdrv(words);
}

}  // namespace

TEST_CASE("seeded random traffic runs in lockstep on every part") {
  test::ScratchFolder folder;
  const auto outcome = run_verify({"--seed", "2", "--cycles", "140k", "--failures", folder.path()});
  INFO(outcome.out << outcome.err);
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  for (const PartSpec* part : all_parts()) {
    CHECK_THAT(outcome.out, ContainsSubstring(std::string(part->name)));
  }
  CHECK_THAT(outcome.out, ContainsSubstring("140,000 cycles"));
  CHECK_THAT(outcome.out, ContainsSubstring("\n  missed "));
  CHECK_THAT(outcome.out, ContainsSubstring("PASSED: no mismatch"));
}

TEST_CASE("the cycles reported are the edges that the core was given") {
  const auto [asked, expected] = GENERATE(table<Cycle, Cycle>({{150'000, 150'000}, {1, 2'500}}));
  std::atomic<Cycle> edges = 0;
  const Result result = run_campaign({.parts = {find_spec("bu9797fuv")}, .cycles = asked},
                                     test::cores_with([&](test::Edge) { ++edges; }), {.jobs = 2});
  CHECK(result.passed());
  CHECK(Totals(result).cycles == expected);
  CHECK(edges == expected);
}

TEST_CASE("the report depends on the seed, and on neither the jobs nor the shards") {
  test::ScratchFolder folder;
  const Words run{"--chip", "BU9796AMUV-E2", "--chip", "bu97941fv", "--cycles", "50k", "--json"};
  const std::string whole = run_verify(run, {"--jobs", "1"}).out;
  CHECK_THAT(whole,
             ContainsSubstring("\"passed\": true,\n  \"mismatches\": 0,\n  \"cycles\": 100000,"
                               "\n  \"coverage\": {\n    \"hit\": "));
  CHECK(run_verify(run, {"--jobs", "3"}).out == whole);
  const std::string other = run_verify(run, {"--seed", "2"}).out;
  CHECK(other.substr(other.find("parts")) != whole.substr(whole.find("parts")));

  Words merge{"--json", "--merge"};
  for (const std::string index : {"3", "1", "2"}) {
    merge.push_back(folder.write(index, run_verify(run, {"--shard", index + "/3"}).out));
  }
  CHECK(run_verify(merge).out == whole);
}

TEST_CASE("open bins fail a run only when asked") {
  test::ScratchFolder folder;
  const Words run{"--chip", "bu9797fuv", "--cycles", "3000", "--junit", folder.path("out.xml")};
  CHECK(run_verify(run).status == 0);
  CHECK_THAT(folder.read("out.xml"), ContainsSubstring("failures=\"0\""));

  const auto outcome = run_verify(run, {"--require-coverage"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("missed blink: 5 s, dark half, all on\n"));
  CHECK_THAT(folder.read("out.xml"), ContainsSubstring("blink: 5 s, dark half, all on"));
}

TEST_CASE("bad options and reports are refused with their cause") {
  test::ScratchFolder folder;
  const auto shard = [](const char* which, const char* seed) {
    const Words run{"--chip", "bu97941fv", "--cycles", "1", "--json"};
    return run_verify(run, {"--shard", which, "--seed", seed}).out;
  };
  const std::string report = shard("1/2", "1");
  std::string renamed = report;
  renamed.replace(renamed.find("opcode: "), 1, "X");
  const std::string first = folder.write("first.json", report);

  const std::vector<std::pair<Words, std::string>> cases{
      {{"--chip", "bu1234"}, "bu1234"},
      {{"--seed", "-1"}, "--seed takes"},
      {{"--cycles", "0"}, "--cycles takes"},
      {{"--jobs", "0"}, "--jobs must be"},
      {{"--shard", "3/2"}, "--shard takes"},
      {{"--cycles", "70k", "--episode", "2"}, "--episode must be 0 to 1"},
      {{"--junit", folder.path("no/such.xml")}, "no/such.xml"},
      {{"--merge", first, "--seed", "1"}, "excludes"},
      {{"--merge", first}, "shard 2/2 is missing"},
      {{"--merge", first, first}, "is shard 1/2, and so is"},
      {{"--merge", first, "--junit", first}, "would overwrite"},
      {{"--merge", first, folder.write("other", shard("2/2", "2"))}, "other: is from another run"},
      {{"--merge", folder.write("cut", "{\n\"format\":")}, "cut:3: is not JSON"},
      {{"--merge", folder.write("run", "{\"format\": 1}")}, "run: is not a report"},
      {{"--merge", folder.write("deep", std::string(1000, '['))}, "deep: is nested too deeply"},
      {{"--merge", folder.write("old", renamed)}, "old: has other coverage bins"},
  };
  for (const auto& [words, cause] : cases) {
    const auto outcome = run_verify(words);
    CHECK_THAT(outcome.err, ContainsSubstring(cause));
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
  }
  CHECK(folder.read("first.json") == report);
}

}  // namespace segdrv::verify
