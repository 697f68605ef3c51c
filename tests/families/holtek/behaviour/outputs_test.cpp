// The glass, IRQ and the buzzer. Pages are those of Holtek's Rev. 3.21.
#include "tests/families/holtek/behaviour/bench.hpp"

namespace segdrv::test {
namespace {

bool within(double value, double wanted, double margin) {
  return std::abs(value - wanted) <= margin;
}

TEST_CASE("the wave is that of the TM1621 datasheet's page 11") {
  on(kAllParts, [](Bench& bench) {
    const Measurement drive = bench.play(kStart + "spi bits 101 001001 1011").session.settle();
    CHECK(drive.com_waveform[0].substr(0, 8) == "06424242");
    CHECK(drive.com_waveform[1].substr(0, 8) == "42064242");
    CHECK(drive.com_waveform[2].substr(0, 8) == "42420642");
    CHECK(drive.com_waveform[3].substr(0, 8) == "42424206");
    CHECK(drive.seg_waveform[9].substr(0, 8) == "60246060");
  });
}

// Page 6 has a 256 Hz clock for each common. The RMS figures are the textbook's for that drive.
TEST_CASE("each BIAS gives its frame rate and voltages, with no DC") {
  const auto [code, commons, steps, lit] =
      GENERATE(table<std::string, int, double, int>({{"00100000", 2, 2, 0xc},
                                                     {"00100100", 3, 2, 0xe},
                                                     {"00101010", 4, 2, 0xf},
                                                     {"00100011", 2, 3, 0xc},
                                                     {"00100101", 3, 3, 0xe},
                                                     {"00101001", 4, 3, 0xf},
                                                     {"00101101", 4, 3, 0xf}}));
  const std::string script = kStart + commands(code) + "spi bits 101 001001 1111";
  const double hz = 256.0 / commons;
  const double rms = std::sqrt((steps * steps + commons - 1) / commons) / steps;
  on(kAllParts, [&, lit = lit](Bench& bench) {
    const Measurement drive = bench.play(script).session.settle();
    CHECK(drive.lit[9] == lit);
    CHECK(within(drive.frame_hz, hz, 0.01));
    CHECK(within(drive.rms_lit_min, rms, 0.001));
    CHECK(drive.dc_max < 0.001);
  });
}

TEST_CASE("the glass needs both SYS EN and LCD ON, and SYS DIS takes both back") {
  on(kAllParts, "spi bits 101 001001 1000;" + commands("00000011") + "expect lit 0;" +
                    commands("00000001") + "expect lit 0000000008;" + commands("00000010") +
                    "expect lit 0;" + commands("00000011 00000000 00000001") + "expect lit 0;" +
                    commands("00000011") + "expect lit 0000000008");
}

TEST_CASE("a start-up that is repeated shows no other picture") {
  on(kAllParts, [](Bench& bench) {
    bench.play("spi bits 101 001001 1111;" + kStart + "wait 40ms");
    for (int again = 0; again < 5; ++again) bench.play(commands("00000000") + kStart + "wait 20ms");
    CHECK(bench.pictures.size() == 1);
  });
}

TEST_CASE("the crystal is divided by 128 and EXT by 1024, and neither runs by itself") {
  const auto [code, clock, rate] = GENERATE(
      table<std::string, std::string, double>({{"00010100", "oscin 32768Hz", 32768.0 / 128 / 4},
                                               {"00011100", "oscin 256kHz", 256e3 / 1024 / 4}}));
  const std::string start =
      "spi bits 101 000000 1111;" + commands(code + " 00101001 00000001 00000011");
  on({"ht1621b"}, [&, clock = clock, rate = rate](Bench& bench) {
    bench.play(start + "expect lit 0;" + clock + "; expect lit f");
    CHECK(within(bench.session.settle().frame_hz, rate, 0.01));
  });
}

TEST_CASE("SYS DIS does nothing under EXT") {
  on(kFullParts, kStart + commands("00011100 00000000") + "expect state display_on true");
}

TEST_CASE("the time base has 1 Hz to 128 Hz, and the watchdog four of its periods") {
  const auto [code, hertz] =
      GENERATE(table<std::string, int>({{"10100000", 1}, {"10100011", 8}, {"10111111", 128}}));
  const std::string start = commands("00000001 10001000 " + code);
  const Time period = kSecond / hertz;
  const double ms = 1000.0 / hertz;
  on({"ht1621b"}, [&](Bench& bench) {
    bench.play(start + commands("00000110 00001100"));
    const std::vector<double> edges = bench.edges_of("irq_pull", period * 9 / 4);
    REQUIRE(edges.size() == 4);
    CHECK(within(edges[2] - edges[0], ms, 0.001));

    bench.play(commands("00000111 00001110"));
    const std::vector<double> time_out = bench.edges_of("irq_pull", period * 9);
    REQUIRE(time_out.size() == 1);
    CHECK(within(time_out[0], 4 * ms, 0.05));
    CHECK(bench.play(commands("10000000")).output("irq_pull") == 0);
    CHECK(bench.play(commands("10001000")).output("irq_pull") == 1);
    CHECK(bench.play(commands("00001111")).output("irq_pull") == 0);
  });
}

TEST_CASE("the buzzer pair is in antiphase at 2 kHz or 4 kHz, and otherwise low") {
  on(kFullParts, [](Bench& bench) {
    bench.play(commands("00000001 00001001 01100000"));
    CHECK(within(static_cast<double>(bench.edges_of("bz", kSecond / 8).size()), 2 * 2048 / 8.0, 1));
    CHECK(bench.output("bz") + bench.output("bz_inverse") == 1);
    bench.play(commands("01000000"));
    CHECK(within(static_cast<double>(bench.edges_of("bz", kSecond / 8).size()), 2 * 4096 / 8.0, 1));
    for (const char* codes : {"00001000", "00001001 00000000"}) {
      CHECK(bench.play(commands(codes)).edges_of("bz", kMillisecond).empty());
      CHECK(bench.output("bz") + bench.output("bz_inverse") == 0);
    }
  });
}

TEST_CASE("power-on gives the defaults of pages 13 and 14") {
  on(kFullParts,
     kStart + commands("00010100 10001000 10100000 00001001") +
         "power off; wait 20ms; power on; wait 1ms; expect state system_on false;"
         "expect state lcd_on false; expect state clock_source 2; expect state irq_on false;"
         "expect state tone_on false; expect state timer_rate 7");
}

}  // namespace
}  // namespace segdrv::test
