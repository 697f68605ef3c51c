#include "sim/reports/script_report.hpp"

#include <sstream>

#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;

namespace {

/// A run, and the script written from it.
struct Recording {
  Recording(const char* part, const std::string& glass)
      : bench(part, glass), report(bench.session.part(), glass) {
    bench.session.add_listener(report);
    bench.session.bus().add_observer(report);
  }

  std::string script() {
    std::ostringstream out;
    report.write(out, bench.finish().result);
    return out.str();
  }

  GoldenRun bench;
  ScriptReport report;
};

void check_replay(Recording& original) {
  const InputFile file = InputFile::from_memory("written.seg", original.script());
  const script::Header header = script::read_header(file);
  REQUIRE(header.part == original.bench.result.part);
  GoldenRun replay(header.part->name, header.glass);
  script::check(file, *header.part, replay.session.glass());
  play_script(file, replay.session);
  replay.finish();

  CHECK(replay.result.expectations >= 2);
  CHECK(replay.result.failed_expectations == 0);
  CHECK(replay.result.status == original.bench.result.status);
  CHECK(replay.codes() == original.bench.codes());
  REQUIRE(replay.transfers.size() == original.bench.transfers.size());
  for (std::size_t n = 0; n < replay.transfers.size(); ++n) {
    CHECK(replay.decoded(n) == original.bench.decoded(n));
    CHECK(std::abs(replay.transfers[n].start - original.bench.transfers[n].start) <=
          2 * kMicrosecond);
  }
}

}  // namespace

TEST_CASE("a written script reads as a person would write it") {
  Recording recording("bu9797fuv", "gdc04212");
  recording.bench.play(
      "i2c 7c ea c8 00 06 bits 0000; wait 1.5s; speed 100kHz; i2c e0 01; wait 20us;"
      "i2c 7c 80 restart 7d read 1");
  CHECK(recording.script() == R"(# Written by segdrv. The expectations are what the clone did.
chip bu9797fuv
glass "gdc04212"

i2c 7c ea c8 00 06 bits 0000
expect acks AAAAA
wait 1500ms
speed 100kHz
i2c e0 01
wait 20us
i2c 7c 80 restart 7d read 1
expect acks AAA
expect read 06

expect text "1"
expect lit 060000000000000000000000000000000000
expect ram 060000000000000000000000000000000000
)");
}

TEST_CASE("a written script replays to the same result") {
  struct Row {
    const char* part;
    std::string script;
    const char* glass = "";
  };
  const std::vector<Row> rows{
      {"bu9796afs", ""},
      {"bu9796afs", "tick off; i2c 7c c8 00 ff"},
      {"bu9796afs", "i2c 7c c8 00 ff; wait 30ms; tick off; i2c 7c 00 0f"},
      {"bu9796afs", "speed 750kHz; i2c 7c c8 00 12 bits 101 restart 7d read 2; i2c bits 01"},
      {"bu9796afs", "i2c 7c c8 f3 00 ff; wait 10.3s", "gdc04212"},
      {"bu9796afs", "i2c 7c c8 f3 00 ff; wait 10.19s; i2c 7c 00 ee", "gdc04212"},
      {"bu9796afs", "oscin 32768Hz; wait 2ms; i2c 7c e9 c8 00 ff; wait 30ms; oscin 20kHz"},
      {"bu9796afs", "oscin 32768Hz; wait 2ms; i2c 7c e9 c8 00 ff; wait 30ms; oscin off"},
      {"bu9796afs", "i2c 7c 00 ff; pins reset=1; wait 50ns; pins reset=0; wait 1ms; i2c 7c 48 11"},
      {"bu9797fuv", "i2c 7c 00 80; i2c 7c 80 restart 7d; i2c 7d; i2c 7c c8"},
      {"bu9797fuv", "i2c 7c c8 00 00 00 00 01 00 00 00 00 00 00 00 00 00 00 00 08", "vim-878"},
      {"bu9795aguw", "spi-mode 3; spi c8 02 ff bits 1010; wait 40ms; inhb 0"},
      {"bu97941fv",
       "spi 81 08 82 04; spi 85 03; spi 93" + test::repeated("83 01", 8300) + " a0 ff"},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.script.substr(0, 100));
    Recording recording(row.part, row.glass);
    recording.bench.play(row.script);
    check_replay(recording);
  }
}

TEST_CASE("a written capture expects the clone's answers, and notes the captured ones") {
  Recording recording("bu9797fuv", "");
  recording.bench.as_capture().play(test::I2cWave{}.script("S 7c+ 80+ S 7d+ r5a- P"));
  CHECK_THAT(recording.script(),
             ContainsSubstring("speed 170kHz\ni2c 7c 80 restart 7d read 1\nexpect acks AAA\n"
                               "expect read 00\n# Here the captured part sent 5Ah"));
}
