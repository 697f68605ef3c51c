// The reports, captures and refusals, through the program.
#include <fmt/core.h>

#include <nlohmann/json.hpp>

#include "tests/families/holtek/behaviour/bench.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using Report = nlohmann::json;

Report report_on(std::string input, std::vector<std::string> options = {}) {
  std::ranges::replace(input, ';', '\n');
  options.insert(options.begin(), {"run", "-", "--json", "--chip", "ht1621b"});
  const Outcome outcome = run_segdrv(options, input);
  INFO(outcome.err);
  return Report::parse(outcome.out);
}

/// A table of samples from a host at 100 kHz, with the columns CS, WR, RD and DATA. In a window,
/// `0` and `1` are written, and `l` and `h` are what a part answers on RD.
std::string capture_of(const std::string& heading, const std::vector<std::string>& windows,
                       const std::string& high = "1") {
  std::string table = heading + "\n";
  int row = 0;
  const auto add = [&](bool cs, bool wr, bool rd, bool data) {
    table += fmt::format("{:.6f}", 5e-6 * row++);
    for (const bool level : {cs, wr, rd, data}) table += "," + (level ? high : "0");
    table += '\n';
  };
  for (const std::string& window : windows) {
    for (const bool cs : {true, true, false}) add(cs, true, true, true);
    for (const char bit : window) {
      const bool reads = bit == 'l' || bit == 'h';
      for (int phase = 0; bit != ' ' && phase < (reads ? 4 : 2); ++phase) {
        add(false, reads || phase == 1, !reads || phase >= 2, bit == '1' || bit == 'h');
      }
    }
  }
  add(true, true, true, true);
  return table;
}

const std::vector<std::string> kWindows{"100 001010010", "100 000000010", "101 000000 1001 1101",
                                        "100 000000110"};

std::string codes_in(const Report& report) {
  std::string codes;
  for (const Report& warning : report["warnings"])
    codes += warning["code"].get<std::string>() + " ";
  return codes;
}

TEST_CASE("the JSON report has each window's bits and nibbles") {
  const Report report = report_on("spi bits 101 000011 1001; spi a1 bits 1 read 1 bits 0001");
  const Report& window = report["transfers"][1];
  CHECK(window["bits"] == "1010000110001");
  CHECK(window["read"] == "9");
  CHECK(window["decoded"] ==
        Report{"101 000011  WRITE address 03h", "read 9  read from 03h", "0001  data to 03h"});
  CHECK_FALSE(window.contains("bytes"));
  CHECK_FALSE(window.contains("acks"));
  CHECK(report["state"]["duty"] == "1/2");
  CHECK(report["state"]["address"] == 4);
}

TEST_CASE("expect read fails for a nibble too few, too many or wrong") {
  const std::string wanted = GENERATE("9", "009", "090", "08");
  const std::string script = "spi bits 101 000001 1001; spi bits 110 000000 read 2; expect read ";
  CHECK(report_on(script + "09")["passed"] == true);
  CHECK(report_on(script + wanted)["passed"] == false);
}

TEST_CASE("a written script replays a long read, which comes in pieces") {
  const ScratchFolder folder;
  const std::string path = (std::filesystem::path(folder.path()) / "again.seg").string();
  const Report first = report_on(kStart +
                                     "spi bits 101 000001 1001 read 9000 bits 0110;"
                                     "spi bits 110 000000 read 9000",
                                 {"--write-script", path});
  CHECK(first["transfers"].size() == 5);
  const Report again = Report::parse(run_segdrv({"run", path, "--json"}).out);
  CHECK(again["passed"] == true);
  CHECK(again["expectations"].size() == 4);
  CHECK(again["state"] == first["state"]);
}

TEST_CASE("a capture's channels are found by name, by --map or from the signals") {
  const auto [heading, map] =
      GENERATE(table<std::string, std::string>({{"Time [s],/CS,/WR,/RD,DATA", ""},
                                                {"Time [s],a,b,c,d", "cs=a,wr=b,rd=c,data=d"},
                                                {"Time [s],a,b,c,d", ""}}));
  const Report report =
      report_on(capture_of(heading, kWindows), map.empty() ? PartNames{} : PartNames{"--map", map});
  CHECK(report["glass"]["lit"] == "9d" + std::string(30, '0'));
  CHECK(codes_in(report) == "unwritten-ram ");
}

TEST_CASE("what a captured part sent is compared with the clone's RAM") {
  const auto [answer, codes] = GENERATE(table<std::string, std::string>(
      {{"hllh hhlh", "unwritten-ram "}, {"hllh hhll", "unwritten-ram capture-differs "}}));
  std::vector<std::string> windows = kWindows;
  windows.push_back("110 000000 " + answer);
  const Report report = report_on(capture_of("Time [s],CS,WR,RD,DATA", windows));
  CHECK(report["transfers"][4]["read"] == "9d");
  CHECK(codes_in(report) == codes);
}

TEST_CASE("3.3 V logic is too low for a part at 5 V") {
  const std::string volts = capture_of("Time [s],CS,WR,RD,DATA", kWindows, "3.3");
  CHECK_THAT(report_on(volts, {"--vdd", "5"})["warnings"].dump(),
             ContainsSubstring("4.00 V (VIH)"));
  CHECK_THAT(codes_in(report_on(volts, {"--vdd", "3.3"})), !ContainsSubstring("logic-level"));
}

TEST_CASE("an export that was decoded as SPI replays") {
  const Report report = report_on("spi-1: 85 20\nspi-1: 80 20\nspi-1: A0 4E 80\nspi-1: 80 60\n");
  CHECK(report["glass"]["lit"] == "9d" + std::string(30, '0'));
  CHECK(codes_in(report) == "unwritten-ram ");
}

TEST_CASE("what cannot apply to a part is refused, with the reason") {
  const auto [words, script, cause] = GENERATE(table<PartNames, std::string, std::string>({
      {{"run", "-", "--chip", "tm1621", "--oscillator", "slow"},
       "spi 80 60",
       "only a typical rate"},
      {{"run", "-", "--chip", "tm1621d"}, "spi bits 110 001001 read 1", "tm1621d"},
      {{"run", "-", "--chip", "ht1621b"}, "i2c 7c ea", "3-wire"},
  }));
  const Outcome outcome = run_segdrv(words, script);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(cause));
}

}  // namespace
}  // namespace segdrv::test
