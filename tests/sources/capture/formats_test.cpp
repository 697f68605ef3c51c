// One waveform, in every format that holds edges.
#include <fmt/core.h>

#include "tests/sources/capture/replay.hpp"
#include "tests/sources/capture/writers.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr const char* kStartUp = "7c ea c8; e0 35";

Waveform start_up() { return Waveform().pause(980).i2c({0x7c, 0xea, 0xc8}).i2c({0xe0, 0x35}); }

std::function<std::string(double)> times(const char* format, double scale = 1, double offset = 0) {
  return
      [=](double seconds) { return fmt::format(fmt::runtime(format), seconds * scale + offset); };
}

TEST_CASE("every format gives the same edges at the same times") {
  const Waveform wave = start_up();
  const std::string logic2 = logic2_csv_of(wave);
  const std::string sigrok = sigrok_csv_of(wave);
  const std::string comments = sigrok.substr(0, sigrok.find("logic,"));
  const std::vector<std::pair<const char*, std::string>> files{
      {"session", session_of(wave)},
      {"old session", session_of(wave, 1, 0)},
      {"more than nine chunks", session_of(wave, 1, 100)},
      {"samples that straddle chunks", session_of(wave, 3, 100)},
      {"samples wider than a word", session_of(wave, 12)},
      {"high probes", session_of(wave.rewired({2, 2, 2, 2, 2, 2, 2, 2, 2, 1, 0},
                                              {"", "", "", "", "", "", "", "", "x", "SDA", "SCL"}),
                                 2)},
      {"analog beside logic", zip_of({{"analog-1-3-1", "1234"},
                                      {"metadata", metadata_of(wave) + "analog3=SDA\n"},
                                      {"logic-1-1", samples_of(wave)}})},
      {"VCD", sigrok_vcd_of(wave)},
      {"VCD below a line of sigrok-cli's", "META samplerate: 1000000\n" + sigrok_vcd_of(wave)},
      {"Logic 2", logic2},
      {"Logic 1", csv_of(wave, "Time[s], SCL, SDA", times("{:.15f}"), ", ")},
      {"DSView", csv_of(wave, "; CSV\n; Sample rate: 1 MHz\nTime(s), SCL, SDA", times("{:e}"))},
      {"milliseconds", csv_of(wave, "Time [ms],SCL,SDA", times("{:.3f}", 1e3))},
      {"microseconds", csv_of(wave, "Time [µs],SCL,SDA", times("{:.0f}", 1e6))},
      {"units in cells",
       replaced(csv_of(wave, "Times;SCL;SDA", times("{:.3f} 000 ms", 1e3), ";"), ".", ",")},
      {"units in a row", csv_of(wave, "Time,SCL,SDA\nus,,", times("{:.0f}", 1e6))},
      {"since 1970", csv_of(wave, "Time [s],SCL,SDA", times("1769781969.{:06.0f}", 1e6))},
      {"ISO", csv_of(wave, "Time [s],SCL,SDA", times("2026-01-30T14:06:0{:.9f}+01:00"))},
      {"sigrok-cli", sigrok},
      {"sigrok-cli, channel labels", replaced(sigrok, "logic,logic", "SCL,SDA")},
      {"sigrok-cli, no labels", replaced(sigrok, "logic,logic\n", "")},
      {"sigrok-cli, times", csv_of(wave, comments + "Time,SCL,SDA", times("{:.0f}", 1e6))},
      {"sigrok-cli, semicolons", replaced(replaced(sigrok, ",", ";"), "; Channels (2/8): SCL;",
                                          "\"; Channels (2/8): SCL\";")},
      {"decimal commas",
       "\ufeff" + replaced(replaced(replaced(logic2, ",", ";"), ".", ","), "\n", ";;\r\n")},
      {"quotes",
       "\"" + replaced(replaced(replaced(logic2, ",", "\",\""), ".", ","), "\n", "\"\n\"") + "\""},
      {"tabs and a title", "Bench log, Tuesday\n\n" + replaced(logic2, ",", "\t") + "\t\t\n"},
      {"an analog column", replaced(replaced(logic2, "\n", ",3.28\n"), "SDA,3.28", "SDA,VDD")}};

  const Replay first = replay(files[0].second);
  CHECK(first.transfers == kStartUp);
  CHECK(first.drives.at(0) == std::pair(kMillisecond, Pins().with(Pin::Data, false)));
  CHECK(first.end == wave.samples * kMicrosecond);
  for (const auto& [name, bytes] : files) {
    INFO(name);
    const Replay other = replay(bytes);
    CHECK(other.drives == first.drives);
    CHECK(other.info.real_timing);
  }
}

TEST_CASE("a simulator's VCD is read by its outermost bus, with z and x high") {
  std::string vcd = sigrok_vcd_of(start_up());
  vcd =
      replaced(replaced(vcd.substr(vcd.find("#1000000")), " 1\"", "\nz\"\nb1x0 $"), " 0!", " b0 !");
  const Replay result = replay(R"($timescale
      1ns
    $end
    $scope module bench $end
      $scope module rtl $end $var wire 1 long sda $end $var wire 1 ! scl $end $upscope $end
      $var reg 1 # clk $end
      $var wire 3 $ sda_state [2:0] $end
      $var real 1 % vdd $end
      $var wire 1 ! scl $end
      $var wire 1 " sda $end
    $upscope $end $enddefinitions $end
    #0 $dumpvars x! x" 0# 0long bxxx $ r3.3 % $end $comment #5 0! $end
  )" + vcd + "x!");
  CHECK(result.transfers == kStartUp);
  CHECK(result.info.sample_period == kNanosecond);
  CHECK_THAT(result.notes, ContainsSubstring("SCL is 'bench.scl', SDA is 'bench.sda'"));
  CHECK_THAT(result.notes, ContainsSubstring("unknown (x) 1 time"));
}

TEST_CASE("an ISO time may pass midnight and change its zone") {
  const Replay result =
      replay("Time [s],SCL,SDA\n2024-02-29T23:59:59Z,1,1\n2024-03-01 02:00:01.5+02:00,0,1\n");
  CHECK(result.drives.at(0).first == 2500 * kMillisecond);
}

TEST_CASE("sigrok-cli's times are corrected for the fraction that it drops") {
  const Replay result = replay(
      "; CSV generated by libsigrok 0.5.2\n; Channels (2/8): SCL, SDA\n; Samplerate: 16 MHz\n"
      "nanoseconds,logic,logic\n62,1,1\n992000,0,1\n");
  CHECK(result.drives.at(0).first == kMillisecond);
}

TEST_CASE("a long pause in a session, which compresses a thousandfold, keeps its length") {
  Waveform wave;
  wave.i2c({0x7c, 0xea}).pause(3'000'000 - wave.samples).i2c({0x7c, 0xc8});
  const std::string session = session_of(wave, 1, 500'000);
  CHECK(session.size() < 5000);
  const Replay result = replay(session, kI2cPart, "", 0);
  CHECK(result.transfers == "7c ea; 7c c8");
  CHECK(result.starts.at(1) / kMicrosecond == 3'000'000);
}

TEST_CASE("a script is never taken for a capture") {
  const char* text = GENERATE(
      "", "chip bu9796afs\ni2c 7c, ea, c8\n", "i2x 7c, ea\n00, 01\n", "time 20ms\ni2c 7c\n",
      "time, 20\nwait, 5\n", "# Time [s],SCL,SDA\n# $timescale 1 us $end\ni2c 7c\n",
      "; Channels (2/8): SCL, SDA\ni2c 7c,00\n", "$i2c 7c\n", "PK\n",
      "chip bu9796afs\nTime [s],SCL,SDA\n0,1,1\n", "chpi bu9796afs\ni2c 7c ea\n",
      "i2x 7c, ea, c8\ni2x 7c, 00, 12\ni2x 7c, 02, 34\n", "i2c 7c, zz, 1\ni2c 7c, zz, 2\n",
      "This script starts the display of the clock\ni2c 7c ea\n");
  CAPTURE(text);
  CHECK_FALSE(is_capture(InputFile::from_memory("f", text)));
}

TEST_CASE("progress only rises, and comes near its end") {
  std::vector<double> fractions;
  const Waveform wave = thermometer(2'000'000);
  const InputFile file =
      InputFile::from_memory("f", GENERATE(true, false) ? session_of(wave) : logic2_csv_of(wave));
  Capture(file, part_named(kI2cPart), {"", [&](double done) { fractions.push_back(done); }})
      .replay(0, {}, [](Time, const Pins&) {});
  REQUIRE_FALSE(fractions.empty());
  CHECK(std::is_sorted(fractions.begin(), fractions.end()));
  CHECK(fractions.back() == Approx(0.9).margin(0.11));
}

TEST_CASE("a VCD may have values before its first time, and fractions in its times") {
  const Replay result = replay(
      "$timescale 1 ms $end $var wire 1 ! SCL $end $var wire 1 ? SDA $end $enddefinitions $end\n"
      "$dumpvars 1! 1? $end #2.0 0? #2.5 0! #3e0 1!\n");
  REQUIRE(result.drives.size() == 3);
  CHECK(result.drives[0] == std::pair(2 * kMillisecond, Pins().with(Pin::Data, false)));
  CHECK(result.drives[1].first == 2500 * kMicrosecond);
  CHECK(result.drives[2].first == 3 * kMillisecond);
}

TEST_CASE("progress follows simulated time, within a gap too") {
  double done = 0;
  Capture capture(InputFile::from_memory("f", "Time [s],SCL,SDA\n0,1,1\n1,1,0\n2,1,1\n80000,1,0\n"),
                  part_named(kI2cPart), {"", [&](double fraction) { done = fraction; }});
  capture.replay(0, {}, [&](Time time, const Pins&) {
    if (time < 80'000 * kSecond) return;
    CHECK(done < 0.21);
    capture.reach(time / 2);
    CHECK(done == Approx(0.6));
  });
  CHECK(done == Approx(1));
}

TEST_CASE("a given sample rate times any file that counts samples") {
  const Waveform wave = Waveform().pause(200).i2c({0x7c, 0xea}).i2c({0x7c, 0xc8});
  const auto vcd = [&](const std::string& scale, const std::string& more) {
    std::string text =
        scale + "$var reg 1 c scl $end $var reg 1 d sda $end " + more + "$enddefinitions $end\n";
    for (const auto& [sample, levels] : wave.changes) {
      text += fmt::format("#{} {}c {}d\n", sample, levels & 1, levels >> 1 & 1);
    }
    return text;
  };
  const std::string ila =
      vcd("$timescale 1ps $end ", "$var reg 1 t _TRIGGER $end $var reg 1 w _WINDOW $end ");
  const std::string unmarked = vcd("$timescale 1ps $end ", "");
  const auto session = [&](const std::string& from, const std::string& to) {
    return zip_of(
        {{"metadata", replaced(metadata_of(wave), from, to)}, {"logic-1-1", samples_of(wave)}});
  };
  const std::vector<Time> starts = replay(session_of(wave)).starts;
  for (const std::string& file : {ila, unmarked, vcd("", ""), session("samplerate", "other"),
                                  replaced(sigrok_csv_of(wave), "Samplerate", "Other")}) {
    CHECK_THROWS_WITH(replay(file), ContainsSubstring("--sample-rate"));
    CHECK(replay_at("1MHz", file).starts == starts);
  }
  CHECK(replay_at("1 MHz", session("1000 kHz", "1 Hz")).starts == starts);

  for (const std::string& timed : {logic2_csv_of(wave), sigrok_vcd_of(wave)}) {
    const Replay result = replay_at("1MHz", timed);
    CHECK(result.starts == starts);
    CHECK_THAT(result.notes, ContainsSubstring("--sample-rate is ignored"));
  }
  CHECK(replay_at("1 MS/s", ila).starts == starts);
  CHECK_THROWS_WITH(replay_at("fast", ila), ContainsSubstring("expected a rate"));
}

}  // namespace
}  // namespace segdrv::test
