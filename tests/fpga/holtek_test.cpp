// The HT1621 family on a board. Its WR, DATA and CS are the header's SCL, SDA and CSB.
#include <algorithm>
#include <map>

#include "tests/fpga/pin_bench.hpp"
#include "tests/fpga/rig.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test::holtek_board {
namespace {

constexpr Time kFrame = kSecond / 64;
constexpr Time kPhase = kMicrosecond;  // Titan's 500 kHz, and its read delay.
constexpr Time kPictureSent = 600 * kMicrosecond;
// SYS EN, 1/3 bias with four commons, LCD ON.
const std::string turn_on = "100 00000001 0 00101001 0 00000011 0";
// A GDC04212 has f, g, e and a point on a digit's first line, and a, b, c and d on its second.
const std::string text_0123 = "af066d4f";

class Bench : public PinBench {
 public:
  explicit Bench(std::unique_ptr<Board> board) : PinBench(std::move(board), 8) {}
  explicit Bench(const char* part) : Bench(make_board(part)) {}

  void set(Pin pin, bool level, Time duration = kPhase) {
    inputs.header.set(pin, level);
    wait(duration);
  }

  // Each 0 or 1 is a bit on WR, and each r a pulse of RD. Returns the bits that were read.
  std::string window(const std::string& steps) {
    std::string read;
    set(Pin::Select, false);
    for (const char step : steps) {
      if (step == 'r') {
        inputs.rd = false;
        set(Pin::Data, true);
        read += pins().sda ? '1' : '0';
        inputs.rd = true;
        wait(kPhase);
      } else if (step != ' ') {
        inputs.header.set(Pin::Data, step == '1');
        set(Pin::Clock, false);
        set(Pin::Clock, true);
      }
    }
    inputs.header.set(Pin::Data, true);
    set(Pin::Select, true);
    return read;
  }

  void skip_pictures(int count) {
    for (int n = 0; n < count; ++n) {
      inputs.hurry = true;
      wait(kMicrosecond);
      inputs.hurry = false;
      wait(kPictureSent);
    }
  }

  std::string picture() {
    wait(kPictureSent + kFrame / 4);
    return look(kFrame);
  }

  int changes(bool BoardOutputs::*pin, Time duration) {
    int count = 0;
    bool level = pins().*pin;
    listener = [&](const BoardOutputs& after) {
      count += after.*pin != level ? 1 : 0;
      level = after.*pin;
    };
    wait(duration);
    listener = nullptr;
    return count;
  }
};

void check_host(Bench& bench) {
  CHECK(bench.window("110 000000 rrrr rrrr") == "00000000");
  bench.window("101 000001 1100 0110 1001");
  CHECK(bench.window("101 000010 rrrr 0111 rrrr") == "01101001");
  bench.window(turn_on);
  CHECK(bench.picture() == "0c790000");
}

void check_timer_and_tone(Bench& bench) {
  CHECK(bench.pins().irq);
  CHECK_FALSE(bench.pins().bz);
  bench.window("100 00000001 0 10001000 0 00000110 0 00001001 0");  // IRQ EN, TIMER EN, TONE ON
  CHECK(bench.changes(&BoardOutputs::irq, 9 * kMillisecond) == 2);  // 128 Hz
  CHECK(bench.changes(&BoardOutputs::bz, 10 * kSecond / 4096) == Approx(20).margin(1));
}

void check_parking(Bench& bench) {
  bench.window(turn_on + " 00010100 0");  // XTAL
  bench.wait(kMillisecond);
  CHECK(highest_rms(bench.measure(kMillisecond)) < 1e-6);
  CHECK(bench.pins().parked);

  bool ever_parked = false;
  for (int edge = 0; edge < 64; ++edge) {
    bench.set(Pin::Oscillator, edge % 2 == 0, kSecond / 65'536);
    ever_parked = ever_parked || bench.pins().parked;
  }
  CHECK_FALSE(ever_parked);
  CHECK(highest_rms(bench.measure(100 * kMicrosecond)) > kDarkVolts / 2);
}

void check_link(Bench& bench) {
  CHECK(bench.ask("e4 a5 91") == "21 a5 9f");
  // 101 000001 1100 0110, and the same read back.
  CHECK(bench.ask("c0 e8 f4 f1 fc f6 d0").substr(3, 14) == "e1 f4 f1 fc f6");
  CHECK(bench.ask("c0 e8 f8 f1 e4 e4 e4 e4 e4 e4 e4 e4 d0").substr(12, 23) ==
        "e1 e1 e0 e0 e0 e1 e1 e0");
  // 100, SYS EN, BIAS and LCD ON are 30 bits.
  bench.ask("c0 f8 f0 f2 f2 f9 f0 f1 e8 e0 d0 a1");
  bench.wait(3 * kFrame + kMillisecond);
  CHECK(bench.ask("92 93 93 93 93") == "90 90 9c 96 90");
}

// A chip that answers 1, 0, 0, 1, on a bus that must keep Holtek's limits at 3 V.
void check_external(Bench& bench) {
  CHECK(bench.ask("a5 a6") == "a5 a6");
  std::string heard;
  int reads = 0;
  BoardOutputs before = bench.pins();
  Time wr_moved = 0, rd_moved = 0, data_moved = 0, cs_moved = 0;
  std::map<std::string, Time> shortest;
  const auto note = [&](const char* name, Time since) {
    Time& least = shortest.try_emplace(name, kSecond).first->second;
    least = std::min(least, bench.now() - since);
  };
  bench.listener = [&](const BoardOutputs& pins) {
    if (pins.scl != before.scl && !pins.csb) {
      note("WR phase", wr_moved);
      note(pins.scl ? "DATA setup" : "CS setup", pins.scl ? data_moved : cs_moved);
      if (pins.scl) heard += pins.sda ? '1' : '0';
      wr_moved = bench.now();
    }
    if (pins.rd != before.rd) {
      note("RD phase", rd_moved);
      rd_moved = bench.now();
      if (!pins.rd) bench.inputs.header.set(Pin::Data, reads++ % 3 == 0);
    }
    if (pins.sda != before.sda) {
      if (pins.scl && !pins.csb) note("DATA hold", wr_moved);
      data_moved = bench.now();
    }
    if (pins.csb != before.csb) {
      note(pins.csb ? "CS hold" : "CS high", pins.csb ? wr_moved : cs_moved);
      cs_moved = bench.now();
    }
    if (pins.csb || !pins.scl) bench.inputs.header.set(Pin::Data, true);
    before = pins;
  };
  const std::string replies = bench.ask("c0 e8 f4 f2 e4 e4 e4 e4 fd fa d0 c0 f8 f0 f2 d0");
  bench.listener = nullptr;

  CHECK(replies.substr(12, 17) == "e1 e0 e0 e1 fd fa");
  CHECK(heard == "10100001011011010100000000010");
  CHECK(shortest.at("WR phase") >= 3340 * kNanosecond);
  CHECK(shortest.at("RD phase") >= 6670 * kNanosecond);
  CHECK(shortest.at("DATA setup") >= 60 * kNanosecond);
  CHECK(shortest.at("DATA hold") >= 250 * kNanosecond);
  CHECK(shortest.at("CS setup") >= 500 * kNanosecond);
  CHECK(shortest.at("CS hold") >= 250 * kNanosecond);
  CHECK(shortest.at("CS high") >= 4 * kMicrosecond);  // Titan's
}

TEST_CASE("with no host an HT1621 counts and walks, and leaves DATA alone") {
  Bench bench(GENERATE("ht1621b", "tm1621d"));
  CHECK(bench.changes(&BoardOutputs::sda, kPictureSent) == 0);
  CHECK(bench.picture() == text_0123);
  bench.skip_pictures(1);
  CHECK(bench.picture() == "066d4fc6");
  bench.skip_pictures(9 + 9);
  CHECK(bench.picture() == "00400000");
}

TEST_CASE("an HT1621's self-test starts whole after a reset at any point") {
  Bench bench("tm1621d");
  for (Time delay = 0; delay < 130 * kMicrosecond; delay += 4 * kMicrosecond) {
    for (const Time duration : {delay, kPictureSent}) {
      bench.inputs.pressed = true;
      bench.wait(kMicrosecond);
      bench.inputs.pressed = false;
      bench.wait(duration);
    }
    CHECK(highest_rms(bench.measure(20 * kMicrosecond)) > kDarkVolts / 2);
  }
}

TEST_CASE("a host's first window arrives whole, at an HT1621 as after power-on") {
  Bench bench("ht1621b");
  // In the middle of the self-test's own windows, and after them.
  bench.wait(GENERATE(50 * kMicrosecond, kPictureSent));
  check_host(bench);
}

TEST_CASE("a TM1621D's first SEG pin is address 9, even with WR low between windows") {
  Bench bench("tm1621d");
  bench.set(Pin::Clock, false);
  bench.window("101 001001 1100 0110");
  bench.window(turn_on);
  bench.skip_pictures(1);
  CHECK(bench.picture() == "c6000000");
  CHECK(bench.window("110 001001 rrrr") == "1111");
  CHECK(bench.ask("a5 91") == "a5 9c");
}

TEST_CASE("an HT1621's self-test outlasts less than a byte, and RD alone") {
  Bench bench("ht1621b");
  bench.wait(kPictureSent);
  CHECK(bench.window("rrrr") == "1111");
  bench.window("101 0000");
  CHECK(bench.picture() == text_0123);
}

TEST_CASE("the pads make the levels of each of an HT1621's biases") {
  // The textbook RMS at 1/4 duty, of a 3.0 V swing.
  const auto [bias, lit, dark] = GENERATE(table<const char*, double, double>({
      {"00101001", 1.732, 1.0},
      {"00101000", 1.984, 1.299},
  }));
  Bench bench("ht1621b");
  bench.window("101 000000 1000");
  bench.window(std::string("100 00000001 0 ") + bias + " 0 00000011 0");
  bench.wait(kMillisecond);
  const GlassVolts volts = bench.measure(kFrame);
  CHECK(volts[0][0].rms == Approx(lit).epsilon(0.03));
  CHECK(volts[1][0].rms == Approx(dark).epsilon(0.03));
  CHECK(volts[0][0].dc == Approx(0).margin(0.002));
  CHECK(volts[1][0].dc == Approx(0).margin(0.002));
}

TEST_CASE("an HT1621's IRQ and BZ reach their pins") {
  Bench bench("ht1621b");
  check_timer_and_tone(bench);
  CHECK(bench.pins().bz != bench.pins().bzn);
}

TEST_CASE("the pins are parked while an HT1621 waits for OSCI") {
  Bench bench("ht1621b");
  check_parking(bench);
}

TEST_CASE("the serial link writes, reads and measures an HT1621") {
  Bench bench("ht1621b");
  check_link(bench);
}

TEST_CASE("the serial link talks to an HT1621 on the header, within its limits") {
  Bench bench("ht1621b");
  check_external(bench);
}

TEST_CASE("a routed HT1621B serves a host and the serial link", "[.hx8k-j2]") {
  Bench bench(load_routed_board("hx8k-j2-ht1621b"));
  CHECK(bench.picture() == text_0123);
  check_host(bench);
  check_timer_and_tone(bench);
  check_parking(bench);
  check_link(bench);
  check_external(bench);
}

}  // namespace
}  // namespace segdrv::test::holtek_board
