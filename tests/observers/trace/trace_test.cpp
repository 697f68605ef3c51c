#include <random>

#include "sim/base/text.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/golden_run.hpp"

using namespace segdrv;
using test::GoldenRun;
using test::I2cWave;
using test::repeated;

TEST_CASE("a transfer has the host's bytes and this part's answers") {
  struct Row {
    const char* part;
    std::string script;
    const char *sent, *acks, *received = "", *read_by_host = "";
  };
  const std::vector<Row> rows{
      {"bu9796afs", "i2c 7c 48 f5", "7c 48 f5", "AAA"},
      {"bu9796afs", "i2c e0 7c restart 7c 00 bits 1010", "e0 7c 7c 00", "NNAA"},
      {"bu9796afs", "i2c bits 0111110", "", ""},
      {"bu9796afs", "i2c 7d read 2", "7d", "N", "", "ff ff"},
      {"bu9796afs", "i2c 7d 12 ff", "7d 12 ff", "NNN"},
      {"bu9797fuv", "i2c 7c 00 a5 0f; i2c 7c 80 restart 7d read 2", "7c 80 7d", "AAA", "a5 0f",
       "a5 0f"},
      {"bu9796afs", "speed 1MHz; i2c 7c 00 ff", "7c 00 ff", "AAA"},
      {"bu9796afs", I2cWave{.hold = 0}.script("S 7c- aa- 55- P"), "7c aa 55", "AAA"},
      {"bu9796afs", I2cWave{.hold = -160}.script("S 7c- aa- 55- P"), "7c aa 55", "AAA"},
      {"bu9796afs", I2cWave{.hold = 3000}.script("S 7c- aa- 55- P"), "7c aa 55", "AAA"},
      {"bu9795aguw", "spi ea 00 ff bits 1", "ea 00 ff", ""},
      {"bu97941fv", "spi-mode 3; spi 81 08", "81 08", ""},
  };
  for (const Row& row : rows) {
    CAPTURE(row.part, row.script.substr(0, 80));
    GoldenRun bench(row.part);
    const Transfer& transfer = bench.play(row.script).finish().transfers.back();
    CHECK(hex_bytes(transfer.sent()) == row.sent);
    CHECK(transfer.acks() == row.acks);
    CHECK(hex_bytes(transfer.received()) == row.received);
    CHECK(hex_bytes(bench.session.trace().answers().read) == row.read_by_host);
  }
}

TEST_CASE("a transfer has the times of its edges") {
  GoldenRun bench("bu9796afs");
  const Transfer& transfer = bench.play("speed 100kHz; i2c 7c c8").finish().transfers.at(0);
  // SCL is high for 4.8 us of every 10, and for as long after the START.
  CHECK(transfer.start == 100 * kMicrosecond);
  CHECK(transfer.messages.at(0).bytes.at(1).time == transfer.start + 174'800 * kNanosecond);
  CHECK(transfer.end == transfer.start + 194'800 * kNanosecond);
  CHECK(transfer.bit_period == 10 * kMicrosecond);
}

TEST_CASE("the part's pull hides a STOP from the monitor, unless it only listens") {
  // The part is sending a zero when the host tries to stop.
  const std::string script = I2cWave{}.script("S 7d+ P");
  CHECK(GoldenRun("bu9797fuv").play(script).finish().transfers.at(0).ending ==
        Transfer::Ending::Open);
  CHECK(GoldenRun("bu9797fuv").as_capture().play(script).finish().transfers.at(0).ending ==
        Transfer::Ending::Complete);
}

TEST_CASE("an endless transfer is handed over in pieces that lose nothing") {
  GoldenRun bench("bu97941fv");
  bench.play("spi 93" + repeated("83 01", 9000)).finish();
  REQUIRE(bench.transfers.size() == 2);
  const Transfer& first = bench.transfers[0];
  const Transfer& second = bench.transfers[1];
  CHECK(first.ending == Transfer::Ending::Continues);
  CHECK(second.continued);
  CHECK(first.sent().size() + second.sent().size() == 18'001);
  CHECK(bench.decoded(1).front() == "83 01  ADSET address 01h");
}

TEST_CASE("on a noisy bus the monitor ends in the same state as the part") {
  GoldenRun bench("bu9797fuv");
  WiredBus& bus = bench.session.bus();
  Master& host = bus.master();
  std::mt19937 random(2);
  for (int round = 0; round < 300; ++round) {
    bus.set_speed(400e3 + static_cast<double>(random() % 2'000'000));
    host.begin();
    host.write(random() % 4 == 0 ? 0x7d : 0x7c);
    for (auto bits = random() % 60; bits > 0; --bits) {
      host.clock_bit(random() % 2 == 0);
      if (random() % 8 != 0) continue;
      Pins glitch = bench.session.bus().driven();
      glitch.set(Pin::Clock, random() % 2 == 0);
      glitch.set(Pin::Data, random() % 2 == 0);
      bus.drive(glitch);
      bus.wait(static_cast<Time>(random() % 400) * kNanosecond);
    }
    bus.set_speed(400e3);
    host.end();
    host.begin();
    host.end();
    REQUIRE(bench.session.trace().recent().back().status == bench.session.engine().status());
  }
  CHECK(bench.session.engine().status().ram != Ram{});
}
