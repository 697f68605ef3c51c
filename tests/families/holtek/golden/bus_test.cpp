// The protocol figures of Holtek's Rev. 3.21, pages 10 and 11, and our rulings on the bus.
#include "tests/families/holtek/golden/host.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::holtek::test {
namespace {

TEST_CASE("An HT1621 writes and reads at successive addresses") {
  Host host;
  host.window("101 000100 1000 0011 1101");
  CHECK(host.ram(4) == 0b1000);
  CHECK(host.ram(5) == 0b0011);
  CHECK(host.address() == 7);
  CHECK(host.window("110 000101 rrrr rrrr r") == "001111010");
  CHECK(host.address() == 7);
  CHECK(host.line() == 'z');
  CHECK(host.window("110 000100 rr 1111 rr") == "1000");
  CHECK(host.ram(4) == 0b1000);
}

TEST_CASE("Read-modify-write steps the HT1621's address only after the write") {
  Host host;
  host.window("101 000000 1100 0110 1011");
  CHECK(host.window("101 000000 rrrr 0001 rrrr 0010 rrrr") == "110001101011");
  CHECK(host.window("110 000000 rrrr rrrr rrrr") == "000100101011");
  CHECK(host.window("101 000010 rrrr rrrr") == "10111011");
  CHECK(host.window("101 000001 r 11 rr 11 rr") == "00110");
  CHECK(host.ram(1) == 0b1111);
}

TEST_CASE("The HT1621's address wraps after 1Fh and 3Fh") {
  Host host;
  host.window(GENERATE("101 011111 1001 0110", "101 111111 1001 0110"));
  CHECK(host.ram(31) == 0b1001);
  CHECK(host.window("110 011111 rrrr rrrr") == "10010110");
  CHECK(host.ram(0) == 0b0110);
}

TEST_CASE("An HT1621 drops unfinished fields and windows with an unknown ID") {
  Host host;
  for (const char* bits : {"10r", "100 00000001 r", "101 11111 r", "110 11111 r", "101 000000 111",
                           "111 100 000000010 r", "000 101 000001 1111 r", "011 000001 r"}) {
    CAPTURE(bits);
    CHECK(host.window(bits).find_first_not_of('z') == std::string::npos);
    CHECK(host.model.state() == State{});
  }
}

TEST_CASE("The TM1621D has RAM at 9 to 22 only, and no reads") {
  Host host("tm1621d");
  host.window("101 001000 1111 1111");
  host.window("101 010110 1111 1111");
  CHECK(host.model.state().ram ==
        Nibbles{0, 0, 0, 0, 0, 0, 0, 0, 0, 15, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 15});
  CHECK(host.window("110 001001 r") == "z");
  CHECK(host.address() == 24);
  CHECK(host.window("101 001001 r") == "z");

  Nibbles full;
  full.fill(0xff);
  host.model.load_ram(full);
  CHECK(std::ranges::count(host.model.state().ram, 15) == 14);
  CHECK(std::ranges::count(host.model.state().ram, 0) == 18);

  Chip chip(*find_part("tm1621d"));
  chip.select();
  chip.bits(0b101'001001'11, 11);
  CHECK(chip.phase() == Phase::Write);
  CHECK(chip.pending() == 0b11);
  CHECK(chip.pending_count() == 2);
  CHECK_FALSE(chip.read().has_value());
}

TEST_CASE("An HT1621 sample acts two edges later, and then the model rests") {
  Host host;
  CHECK_FALSE(host.model.at_rest());
  host.send("110 000000");
  for (int edge = 1; edge <= 3; ++edge) {
    host.model.step(host.pins & ~kRd, false);
    CHECK(host.out().data_oe == (edge == 3));
    CHECK(host.model.at_rest() == (edge == 3));
  }
}

TEST_CASE("An HT1621 takes a bit in the very samples in which CS moves") {
  Host host;
  host.set(0, kWr);
  host.set(kWr | kData, kCs);
  host.send("01 000011 101");
  host.set(0, kWr);
  host.set(kWr | kCs, kData);
  CHECK(host.ram(3) == 0b1010);
  CHECK(host.model.chip().phase() == Phase::Deselected);
}

TEST_CASE("WR and CS release the HT1621's DATA, and can cancel a read") {
  Host host;
  CHECK(host.send("110 000000 r") == "0");
  host.set(0, kWr);
  CHECK(host.line() == 'z');
  CHECK(host.out().data);
  host.set(kWr, kRd);
  CHECK(host.line() == 'z');
  host.set(kRd, 0);
  host.set(0, kWr | kRd);
  CHECK(host.line() == '0');
  host.set(kWr | kRd, 0);
  CHECK(host.line() == 'z');
  CHECK(host.send("r") == "0");
  host.set(kCs, kRd);  // This would have been the fourth read.
  CHECK(host.line() == 'z');
  CHECK(host.address() == 0);
}

TEST_CASE("Reset drops all that an HT1621 had and was about to do") {
  Host host;
  host.commands(kSysEn + kLcdOn + kToneOn);
  host.ticks(5);
  host.send("101 000001 1111 r");
  host.model.step(host.pins & ~kRd, false);
  host.model.step(host.pins | kReset, true);
  CHECK(host.out() == Outputs{});
  CHECK(host.model.state() == State{});
  CHECK(host.model.at_rest());
  host.window("100" + kSysEn);  // CS never rose, but it counts as having been high.
  CHECK(host.settings().system_on);
}

TEST_CASE("A probe sees what an HT1621 makes of each sample") {
  struct Log : Probe {
    void on_sample(const ActedSample& sample, const Chip& before) override {
      if (sample.bit) text += sample.field ? std::to_string(before.pending_count() + 1) : ".";
      if (sample.read) text += sample.was_driving ? 'R' : 'r';
      if (sample.tick) text += 't';
    }
    std::string text;
  } log;
  Host host;
  host.model.set_probe(&log);
  host.model.step(kReset, false);
  host.bit(true, true);
  host.window("101 000000 rr 1111");
  CHECK(log.text == "t..3.....6rR...4");
  CHECK(host.model.steps_before() == 0);
}

}  // namespace
}  // namespace segdrv::holtek::test
