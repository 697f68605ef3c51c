// The three modes of Holtek's Rev. 3.21, pages 9 to 11, and the rulings on the bus.
#include "sim/base/random.hpp"
#include "tests/families/holtek/behaviour/bench.hpp"

namespace segdrv::test {
namespace {

/// Bits by the pins alone, with WR left high.
std::string by_hand(std::string_view bits) {
  std::string script;
  for (const char bit : bits) {
    if (bit != ' ')
      script += std::string("pins wr=0 data=") + bit + "; wait 4us; pins wr=1; wait 4us;";
  }
  return script;
}

TEST_CASE("a write steps the address, and a nibble's first bit is COM0") {
  const std::string mode = GENERATE("spi-mode 0;", "spi-mode 3;");
  on(kAllParts, mode + kStart +
                    "spi bits 101 001010 1000 0100 0010 0001;"
                    "expect lit 00000000008421; expect state address 14");
}

TEST_CASE("a read steps the address, and gives D0 first") {
  const std::string mode = GENERATE("spi-mode 0;", "spi-mode 3;", "speed 3MHz;");
  on(kFullParts, mode +
                     "spi bits 101 000011 1001 1101 0001; spi bits 110 000011 read 3;"
                     "expect read 9d1; expect state address 6; spi bits 110 000010 read 2;"
                     "expect read 09; spi bits 110 000101 read 1; expect read 1");
}

TEST_CASE("read-modify-write steps only after the write") {
  const std::string mode = GENERATE("spi-mode 0;", "spi-mode 3;");
  // Each nibble that is read ends in 0, and the next that is written begins with 1.
  on(kFullParts, mode +
                     "spi bits 101 000000 0010 0100 0110;"
                     "spi bits 101 000000 read 1 bits 1111 read 1 bits 1000 read 2;"
                     "expect read 2466; expect ram f86; expect state address 2");
}

TEST_CASE("DATA is driven from RD's fall until CS rises") {
  on(kFullParts, [](Bench& bench) {
    bench.play("pins cs=0; wait 4us;" + by_hand("110 000000") + "pins data=1; wait 8us");
    CHECK(bench.output("data_oe") == 0);
    bench.play("pins rd=0; wait 1us");
    CHECK_FALSE(bench.session.bus().level(Pin::Data));
    bench.play("pins rd=1; wait 8us");
    CHECK(bench.output("data_oe") == 1);
    bench.play("pins cs=1; wait 1us");
    CHECK(bench.session.bus().level(Pin::Data));
  });
}

TEST_CASE("commands run on under one ID, whatever their ninth bits") {
  on(kAllParts,
     "spi bits 100 00000001 1 00100101 0 00000011 1; expect state display_on true;"
     "expect state duty 1/3; expect state bias 1/3");
}

TEST_CASE("what is unfinished when CS rises is dropped") {
  on(kAllParts,
     "spi bits 100 00000001; expect state system_on false;"
     "spi bits 101 001001 1111 111; expect ram 000000000f0;"
     "spi bits 101 00001; expect state address 10");
}

TEST_CASE("nine zeros of padding are SYS DIS, and four are a nibble") {
  on(kAllParts, kStart +
                    "spi bits 101 001001 1111 1111 1111; spi a4 f8 00;"
                    "expect ram 000000000f00; spi 80 60; expect state display_on true;"
                    "spi 80 60 00; expect state display_on false");
}

TEST_CASE("the address wraps, with its top bit disregarded") {
  on(kFullParts,
     "spi bits 101 111111 0001 0010; spi bits 101 100001 0011;"
     "expect ram 23000000000000000000000000000001; spi bits 110 011111 read 3;"
     "expect read 123");
}

TEST_CASE("other IDs do nothing, nor does WR in a read") {
  const std::string id = GENERATE("000", "001", "010", "011", "111", "110");
  on(kAllParts, "spi bits " + id + " 001001 1111; spi bits " + id +
                    " 00000001 0;"
                    "expect ram 0000000000; expect state system_on false");
}

TEST_CASE("the last rise of WR may come with that of CS, and RD may stay low") {
  on(kAllParts, "pins cs=0; wait 4us; pins rd=0;" + by_hand("100 00000001") +
                    "pins wr=0; wait 4us; pins wr=1 cs=1; wait 4us; expect state system_on true;"
                    "spi bits 101 001001 0110; expect ram 0000000006");
}

TEST_CASE("the tm1621d has RAM for SEG9 to SEG22, and no timer, tone or EXT") {
  on({"tm1621d"}, kStart + "spi bits 101 000000 " + std::string(128, '1') + ";" +
                      commands("00011100 00001001") +
                      "expect lit 000000000ffffffffffffff; expect state clock_source 2");
}

TEST_CASE("the monitor, the RTL and the model agree on random edges") {
  on(kAllParts, [](Bench& bench) {
    Random random(1, "edges", 0);
    WiredBus& bus = bench.session.bus();
    for (int window = 0; window < 300; ++window) {
      bus.set(Pin::Select, false);
      bus.wait_cycles(1);
      for (const bool bit : {true, window % 3 == 0, window % 3 == 1}) bus.master().clock_bit(bit);
      for (int step = 0; step < 200; ++step) {
        const auto moved = static_cast<unsigned>(random.below(Pins::kWords));
        const bool may_end = random.below(100) == 0;
        const Pins next = (bus.driven() ^ Pins(moved)).with(Pin::Reset, false);
        bus.drive(may_end ? next : next.with(Pin::Select, false));
        bus.wait_cycles(1 + static_cast<Cycle>(random.below(4)));
      }
      bench.play("pins cs=1; wait 1us").session.catch_up();
      REQUIRE(bench.session.monitor().decoder().status() == bench.session.engine().status());
    }
  });
}

}  // namespace
}  // namespace segdrv::test
