// The program as its users run it.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using nlohmann::json;

const std::string kThermometer = SEGDRV_SOURCE_DIR "/tests/traffic/cgdk2-stock.seg";
const std::string kHello = "chip bu9796afs\ni2c 7c 48 f5\n";

json report_of(const std::string& script, std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"run", "-", "--json"});
  const Outcome outcome = run_segdrv(options, script);
  CHECK(outcome.err.empty());
  return json::parse(outcome.out);
}

TEST_CASE("the default output has the transfers, the glass and a verdict") {
  const Outcome outcome = run_segdrv({"run", kThermometer});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("ea  ICSET software reset\n"));
  CHECK_THAT(outcome.out, ContainsSubstring("The glass shows \"24.4 31.2\""));
  CHECK_THAT(outcome.out, ContainsSubstring("\nPASS bu9797fuv: 25 transfers, 4 expectations met"));
  CHECK(outcome.out.find('\x1b') == std::string::npos);
}

TEST_CASE("the example scripts pass without a warning") {
  for (const auto& entry : std::filesystem::directory_iterator(SEGDRV_SOURCE_DIR "/sim/examples")) {
    if (entry.path().extension() != ".seg") continue;
    const Outcome outcome = run_segdrv({"run", entry.path(), "--strict"});
    CAPTURE(outcome.out, outcome.err);
    CHECK(outcome.status == 0);
  }
}

TEST_CASE("chips, glasses and the version are listed") {
  const std::string chips = run_segdrv({"chips"}).out;
  for (const char* name :
       {"bu9796afs", "bu9796amuv", "bu91796muf", "bu9797fuv", "bu9795aguw", "bu97941fv"}) {
    CHECK_THAT(chips, ContainsSubstring(name));
  }
  CHECK_THAT(run_segdrv({"glasses"}).out, ContainsSubstring("lcd-s401m16kr"));
  CHECK(run_segdrv({"--version"}).out.starts_with("segdrv 0."));
}

TEST_CASE("the JSON report has every documented field") {
  const std::string engine = GENERATE("lockstep", "golden", "rtl");
  json report = report_of(kHello, {"--engine", engine});
  CHECK(report["format"] == 1);
  CHECK(report["chip"] == "bu9796afs");
  CHECK(report["engine"] == engine);
  CHECK(report["passed"] == true);
  CHECK(report["mismatches"] == 0);
  CHECK(report["cycles"]["simulated"].get<double>() ==
        Approx(report["time_s"].get<double>() * 24e6).margin(1));
  CHECK(report["cycles"]["evaluated"] < 20'000);

  REQUIRE(report["transfers"].size() == 1);
  CHECK(report["transfers"][0]["decoded"].size() > 1);
  report["transfers"][0].erase("decoded");
  CHECK(report["transfers"][0] ==
        R"({"time_s": 0.0001, "bytes": "7c 48 f5", "acks": "AAA", "read": ""})"_json);
  CHECK(report["state"] == R"({"display_on": true, "bias": "1/3", "duty": "1/4",
      "inversion": "line", "frame_divider": 512, "power": "normal", "blink_period_s": 0,
      "all_on": false, "all_off": false, "external_clock": false, "leds": 0, "address": 2,
      "ram": "f5000000000000000000"})"_json);

  json& glass = report["glass"];
  CHECK(glass["lit"] == "f5000000000000000000");
  CHECK(glass["text"].get<std::string>().empty());
  CHECK(glass["frame_hz"] == 80);
  CHECK(glass["rms_lit_min"].get<double>() == Approx(0.577).margin(0.001));
  CHECK(glass["rms_dark_max"].get<double>() == Approx(0.333).margin(0.001));
  CHECK(glass["dc_max"] == 0);
  CHECK(glass["waveform"].size() == 24);
  CHECK(glass["waveform"]["com0"] == "0642424206424242");
  CHECK(glass["waveform"]["seg0"] == "6060606060606060");
  CHECK(report["timeline"].back()["lit"] == "f5000000000000000000");
  CHECK(report["warnings"][0]["code"] == "no-reset");
  CHECK(report["warnings"][0]["count"] == 1);
}

TEST_CASE("frame inversion is reported from a frame of polarity A") {
  const std::string wait = GENERATE("wait 1ms", "wait 13ms");
  CHECK(report_of("chip bu9796afs\ni2c 7c a6 48 c0\n" + wait)["glass"]["waveform"]["com0"] ==
        "0044444466222222");
}

TEST_CASE("evaluating every cycle changes only the count of evaluated cycles") {
  json skipped = report_of(kHello);
  json every = report_of(kHello, {"--every-cycle"});
  CHECK(every["cycles"]["evaluated"] == every["cycles"]["simulated"]);
  skipped["cycles"].erase("evaluated");
  every["cycles"].erase("evaluated");
  CHECK(skipped == every);
}

TEST_CASE("options win over the script's chip and glass") {
  json report = report_of("chip bu9797fuv\nglass nowhere.toml\ni2c 7c 48 f5 85 97 67",
                          {"--chip", "BU91796MUF-M", "--glass", "TEATIME"});
  CHECK(report["chip"] == "bu91796muf");
  CHECK(report["glass"]["text"] == "HEL0");
}

TEST_CASE("each kind of expect can fail, with exit status 1 and its line") {
  const std::string expect =
      GENERATE("text \"HEL1\"", "lit f585", "lit f58597671", "ram f6", "acks AAN", "read 00");
  const std::string script =
      "chip bu9797fuv\nglass teatime\ni2c 7c 48 f5 85 97 67\ni2c 7c 80 restart 7d read 1\nexpect " +
      expect;
  const Outcome outcome = run_segdrv({"run", "-", "--quiet"}, script);
  CHECK(outcome.status == 1);
  CHECK(outcome.out.starts_with("FAIL"));
  CHECK(outcome.out.find('\n') == outcome.out.size() - 1);
  CHECK_THAT(outcome.err, ContainsSubstring(":5: expected"));
  json report = report_of(script);
  CHECK(report["passed"] == false);
  CHECK(report["expectations"][0]["line"] == 5);
}

TEST_CASE("a warning fails the run under --strict") {
  CHECK(run_segdrv({"run", "-"}, kHello).status == 0);
  CHECK(run_segdrv({"run", "-", "--strict"}, kHello).status == 1);
}

TEST_CASE("a script loads however it was saved") {
  const std::string plain =
      "chip bu9796afs # caf\xe9\r\nwait 5\xb5s\r\nI2C\t7C 48 F5\r\nexpect lit f5\r\n";
  std::string utf16 = "\xff\xfe";
  for (const char latin1 : plain) utf16 += {latin1, '\0'};
  for (const std::string& script : {plain, utf16, "\xef\xbb\xbf" + kHello + "expect lit f5"}) {
    CHECK(report_of(script)["expectations"][0]["passed"] == true);
  }
}

TEST_CASE("a glass file is found beside the script that names it") {
  ScratchFolder folder;
  folder.write("sub/mine.toml", "extends = \"teatime\"\n");
  const std::string script = folder.write(
      "sub/a.seg", "chip bu9796afs\nglass mine.toml\ni2c 7c 48 f5 85 97 67\nexpect text \"HELO\"");
  CHECK(run_segdrv({"run", script}).status == 0);
}

TEST_CASE("a run's waveforms replay as a capture, alone or after a script") {
  ScratchFolder folder;
  const std::string vcd = folder.path("late.vcd");
  REQUIRE(run_segdrv({"run", "-", "--vcd", vcd}, "chip bu9796afs\ni2c 7c 00 f5 85 97 67").status ==
          0);

  json alone = json::parse(run_segdrv({"run", vcd, "--chip", "bu9796afs", "--json"}).out);
  CHECK(alone["transfers"][0]["bytes"] == "7c 00 f5 85 97 67");
  CHECK(alone["glass"]["why_dark"].is_string());

  const std::string start = "chip bu9796afs\nglass teatime\noscin 32768Hz\ni2c 7c ea e9 c8";
  json after = json::parse(run_segdrv({"run", vcd, "--before", "-", "--json"}, start).out);
  CHECK(after["glass"]["text"] == "HEL0");
  CHECK(after["glass"]["frame_hz"] == 64);
}

TEST_CASE("a captured OSCIN runs on while the glass is measured") {
  ScratchFolder folder;
  const std::string vcd = folder.path("oscin.vcd");
  REQUIRE(
      run_segdrv({"run", "-", "--vcd", vcd}, "chip bu9796afs\noscin 25600Hz\ni2c 7c ea e9 48 f5")
          .status == 0);
  json report = json::parse(run_segdrv({"run", vcd, "--chip", "bu9796afs", "--json"}).out);
  CHECK(report["glass"]["frame_hz"].get<double>() == Approx(50).margin(0.1));
}

TEST_CASE("every report says that the glass is blinking, in either half") {
  const auto [wait, status] = GENERATE(table<std::string, int>({{"0s", 0}, {"1.2s", 1}}));
  const std::string script =
      "chip bu9796afs\nglass gdc04212\ni2c 7c ea f1 c8 00 06 7d 4f c6\nwait " + wait +
      "\nexpect text 12:34\n";
  const ScratchFolder folder;
  const Outcome quiet =
      run_segdrv({"run", "-", "--quiet", "--html", folder.path("a.html")}, script);
  CHECK(quiet.status == status);
  CHECK_THAT(quiet.out, ContainsSubstring("is blinking"));
  if (status != 0)
    CHECK_THAT(quiet.err, ContainsSubstring("found \"\" while the glass was blinking"));
  CHECK(folder.read("a.html").find("<p>the glass is blinking") != std::string::npos);
  CHECK_THAT(run_segdrv({"run", "-"}, script).out,
             ContainsSubstring("note: the glass is blinking"));
  const auto report = nlohmann::json::parse(run_segdrv({"run", "-", "--json"}, script).out);
  CHECK(report["glass"]["blinking"] == true);
  CHECK(report["expectations"][0]["blinking"] == true);
  CHECK_THAT(run_segdrv({"run", "-", "--quiet"}, script + "i2c 7c f0\n").out,
             ContainsSubstring("the glass was blinking at 1 expectation"));
}

TEST_CASE("a blink that nobody could see is not reported") {
  const std::string script = GENERATE("spi f1 02 ff", "spi f1 c8", "spi f1 c8 02 ff\ninhb 0",
                                      "spi f1 c8 fd 02 ff", "spi f1 c8 02 ff\nspi f0");
  CHECK_THAT(run_segdrv({"run", "-", "--chip", "bu9795aguw", "--quiet"}, script).out,
             ContainsSubstring("PASS") && !ContainsSubstring("blink"));
}

TEST_CASE("a written script plays, and names the options of its run") {
  const ScratchFolder folder;
  const std::string path = folder.path("a.seg");
  const std::string blinking = "chip bu9796afs\ni2c 7c ea f1 c8 00 06 7d 4f c6\nwait 4.6s\n";
  run_segdrv({"run", "-", "--oscillator", "slow", "--write-script", path}, blinking);
  CHECK_THAT(folder.read("a.seg"), ContainsSubstring("options: --oscillator slow\n") &&
                                       ContainsSubstring("expect state blink_period_s 2\n"));
  CHECK(run_segdrv({"run", path}).status == 0);
  CHECK(run_segdrv({"run", path, "--oscillator", "slow"}).status == 0);

  run_segdrv({"run", "-", "--power-up", "7", "--vdd", "5", "--write-script", path}, blinking);
  CHECK_THAT(folder.read("a.seg"), ContainsSubstring("options: --power-up 7 --vdd 5\n"));
  CHECK(run_segdrv({"run", path, "--power-up", "7", "--vdd", "5"}).status == 0);
}

TEST_CASE("a written script plays whatever its glass file is called") {
  const auto [name, has_text] =
      GENERATE(table<std::string, bool>({{"teatime", true},
                                         {"a \"b\" #1\\.toml", true},
                                         {"\u201cmine\u201d {2}.toml", true},
                                         {"two\nlines.toml", false},
                                         {"caf\xe9.toml", false}}));
  ScratchFolder folder;
  const std::string glass = folder.write(name, "extends = \"gdc04212\"\n");
  for (const std::string& path : {folder.path("a.seg"), std::string("/dev/stdout")}) {
    const std::string out =
        run_segdrv({"run", "-", "--quiet", "--glass", glass, "--write-script", path},
                   "chip bu9796afs\ni2c 7c ea c8 00 06 7d 4f c6\n")
            .out;
    if (path == "/dev/stdout") folder.write("a.seg", out.substr(0, out.rfind("PASS")));
    CHECK((folder.read("a.seg").find("expect text \"12:34\"") != std::string::npos) == has_text);
    CHECK(run_segdrv({"run", folder.path("a.seg")}).status == 0);
  }
}

}  // namespace
}  // namespace segdrv::test
