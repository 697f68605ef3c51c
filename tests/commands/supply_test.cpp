// The options and report fields for the supply, and relatives' names.
#include <fstream>
#include <nlohmann/json.hpp>

#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using Words = std::vector<std::string>;

TEST_CASE("every report gives the supply current and the volts") {
  const std::string script = "chip bu9796afs\ni2c 7c ea bf c8 00 f0\nwait 1min\n";
  const ScratchFolder folder;
  const auto report = nlohmann::json::parse(
      run_segdrv({"run", "-", "--json", "--engine", "golden", "--vdd", "5", "--vlcd", "2",
                  "--oscillator", "fast", "--html", folder.path("a.html")},
                 script)
          .out);
  CHECK(std::abs(report["supply"]["typical_ua"].get<double>() - 3.6 * 12.5) < 0.01);
  CHECK(std::abs(report["supply"]["max_ua"].get<double>() - 3.6 * 30) < 0.01);
  CHECK(report["glass"]["lit_v"] == 1.732);
  CHECK(report["glass"]["dark_v"] == 1.0);
  CHECK(report["glass"]["frame_hz"] == 69.33);  // 104 Hz at divider 512, and so this at 768.
  CHECK(folder.read("a.html").find("45.0 uA typical") != std::string::npos);
  CHECK_THAT(run_segdrv({"run", "-", "--engine", "golden"}, script).out,
             ContainsSubstring("45.0 uA typical, 108.0 uA maximum (an estimate, without the "
                               "glass's load); power mode save1 would save 32.5 uA\n"));
}

TEST_CASE("no RMS is given for a kind of pixel that the picture lacks") {
  const auto report = [](const std::string& bytes) {
    return run_segdrv({"run", "-", "--chip", "bu9795afv"}, "spi " + bytes).out;
  };
  CHECK_THAT(report("ea c8"), ContainsSubstring("RMS 0.333 (1.10 V) dark and DC"));
  CHECK_THAT(report("ea c8 fe"), ContainsSubstring("RMS 0.577 (1.91 V) lit and DC"));
}

TEST_CASE("firmware that never clears RAM shows its garbage") {
  const std::string script = "chip bu9796afs\nglass gdc04212\ni2c 7c ea c8 00 06\nexpect text 1\n";
  CHECK(run_segdrv({"run", "-"}, script).status == 0);
  CHECK(run_segdrv({"run", "-", "--power-up", "1"}, script).status == 1);
  CHECK(run_segdrv({"run", "-", "--power-up", "-1"}, script).status == 2);
}

TEST_CASE("a frame that a write landed in is marked") {
  const auto timeline = nlohmann::json::parse(
      run_segdrv({"run", "-", "--json"},
                 "chip bu9796afs\ni2c 7c 00 f0\ni2c 7c c8\nwait 30ms\ni2c 7c 00 0f\n")
          .out)["timeline"];
  REQUIRE(timeline.size() == 3);
  CHECK(timeline[0]["mixed"] == false);
  CHECK(timeline[1]["mixed"] == true);
  CHECK(timeline[2]["mixed"] == false);
}

TEST_CASE("a written script keeps a cut of the supply") {
  const ScratchFolder folder;
  run_segdrv({"run", "-", "--write-script", folder.path("a.seg")},
             "chip bu9796afs\npower off\nwait 200ms\npower on\n");
  CHECK_THAT(folder.read("a.seg"),
             ContainsSubstring("power off\nwait 200ms\npower on\n") && !ContainsSubstring("reset"));
}

TEST_CASE("a relative runs as its part with a note, and any other name gets the nearest") {
  CHECK_THAT(run_segdrv({"run", "-"}, "chip BU9792AFUV\n").out,
             ContainsSubstring("note: bu9792afuv runs as bu9797fuv. That rests on") &&
                 ContainsSubstring("PASS bu9797fuv"));
  CHECK_THAT(run_segdrv({"run", "-", "--chip", "bu9769afs"}, "wait 1ms").err,
             ContainsSubstring("the nearest is bu9796afs"));
  CHECK_THAT(run_segdrv({"chips"}).out,
             ContainsSubstring("Relatives") && ContainsSubstring("aip31620"));
}

TEST_CASE("the shell scripts know the same relatives") {
  std::ifstream listed(SEGDRV_SOURCE_DIR "/scripts/lib/relatives.txt");
  std::string table;
  for (const Relative* relative : all_relatives())
    table.append(relative->name).append(" ").append(relative->runs_as) += '\n';
  CHECK(std::string(std::istreambuf_iterator<char>(listed), {}) == table);
}

TEST_CASE("a glass with no voltage is refused, and never shows a text") {
  const auto [options, cause] = GENERATE(table<Words, std::string>({
      {{"--chip", "bu9796afs", "--vlcd", "3.3"}, "the glass gets 0 V"},
      {{"--chip", "bu9796afs", "--vlcd", "5"}, "the glass gets -1.7 V"},
      {{"--chip", "bu9796afs", "--vlcd", "3"}, "the glass gets 0.3 V"},
      {{"--chip", "bu9796afs", "--vdd", "0", "--vlcd", "-3"}, "VDD is 0 V"},
      {{"--chip", "bu97941fv", "--vlcd", "0"}, "it gets VLCD, which must be at least 2.7 V"},
      {{"--chip", "bu97941fv", "--vdd", "0"}, "VDD is 0 V"},
  }));
  for (Words words : {Words{"run", "-"}, Words{"exec", "--", "true"}}) {
    words.insert(words.begin() + 1, options.begin(), options.end());
    const Outcome outcome = run_segdrv(words, "wait 1ms");
    CHECK(outcome.status == 2);
    CHECK(outcome.out.empty());
    CHECK_THAT(outcome.err, ContainsSubstring(cause));
  }
}

}  // namespace
}  // namespace segdrv::test
