// Routed bitstreams, wired up by the pin numbers of docs/bench.md. .ci/checks/fpga-* builds them.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/fpga/rig.hpp"
#include "tests/fpga/spice.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

InputFile source_file(const std::string& path) {
  return InputFile::open(SEGDRV_SOURCE_DIR "/" + path);
}

Rig routed_rig(const std::string& board, const PartSpec& part, BoardInputs inputs = {}) {
  return {load_routed_board(board + "-" + std::string(part.name)), part, part.seg_count, inputs};
}

void check_self_test(Rig& rig, const Glass& glass, const std::string& text) {
  rig.wait(5 * kMillisecond);
  CHECK(glass.text(rig.look()) == text);
  CHECK(rig.pins().running);
}

// Makes the part wait for an OSCIN that does not come.
void check_parking(Rig& rig, const std::string& transfer) {
  CHECK_FALSE(rig.pins().parked);
  rig.play(transfer + " e9 48\n wait 1ms");
  CHECK(highest_rms(rig.measure(kMillisecond)) < 1e-6);
  CHECK(rig.pins().parked);
  rig.play("oscin 40960Hz\n wait 1ms");
  CHECK(highest_rms(rig.measure(kMillisecond)) > kDarkVolts / 2);
}

TEST_CASE("a routed BU9796AMUV shows the teatime timer's text", "[.icebreaker]") {
  const PartSpec& part = part_named("bu9796amuv");
  const Glass glass = load_glass("teatime", part).glass;
  Rig rig = routed_rig("icebreaker", part, {.locked = false});
  CHECK(highest_rms(rig.measure(kMillisecond)) < 1e-6);
  rig.set(&BoardInputs::locked, true);
  check_self_test(rig, load_glass("gdc04212", part).glass, "0123");
  CHECK(rig.play(source_file("tests/traffic/teatime.seg"), &glass) == 7);
  check_parking(rig, "i2c 7c");
}

TEST_CASE("a routed BU9795AGUW shows the Xiaomi thermometer's text", "[.hx8k]") {
  const PartSpec& part = part_named("bu9795aguw");
  const Glass glass = load_glass(SEGDRV_SOURCE_DIR "/tests/fpga/xiaomi-mj-ht.toml", part).glass;
  Rig rig = routed_rig("hx8k", part);
  check_self_test(rig, glass, "012 345");  // It was built with this glass.
  CHECK(rig.play(source_file("tests/traffic/xiaomi-mj-ht.seg")) == 3);
  CHECK(glass.text(rig.look()) == "0.1 0.1");
  CHECK(rig.play("inhb 0\n expect lit 0\n inhb 1") == 1);
  check_parking(rig, "spi");
}

TEST_CASE("a BU9796AMUV routed in an LP384 shows the FeatherWing's text", "[.lp384]") {
  const PartSpec& part = part_named("bu9796amuv");
  const Glass glass = load_glass("featherwing", part).glass;
  Rig rig = routed_rig("lp384", part);
  CHECK(rig.play(source_file("tests/traffic/featherwing.seg"), &glass) == 7);
  // It was built with --contrast 80, and the glass is now blank.
  CHECK(highest_rms(rig.measure(rig.frame())) == Approx(0.8 * kBankVolts / 3).epsilon(0.015));
  check_parking(rig, "i2c 7c");
}

TEST_CASE("ngspice finds the intended voltages on a GDC04212, as our model does", "[.icebreaker]") {
  constexpr int kLines = 8;
  const Pixels shown{0xa, 0xf, 0x0, 0x6, 0x6, 0xd, 0x4, 0xf};
  constexpr Time kLeadIn = 300 * kMicrosecond;

  const InputFile page = source_file("docs/bench.md");
  for (const std::string& value : {fmt::format("{:.1f} kΩ", kFilterOhms / 1e3),
                                   fmt::format("{:.1f} nF", kFilterFarads * 1e9)}) {
    CHECK_THAT(std::string(page.head(page.size())), ContainsSubstring(value));
  }

  Rig rig = routed_rig("icebreaker", part_named("bu9796amuv"));
  rig.wait(5 * kMillisecond);
  std::vector<std::uint64_t> electrodes;
  rig.listen([&](const BoardOutputs& pins) { electrodes.push_back(pins.electrodes); });
  rig.wait(kLeadIn + rig.frame());

  for (const double picofarads : {20, 100, 500}) {
    const GlassVolts spice = run_ngspice(electrodes, cycle_at(kLeadIn), kLines, picofarads * 1e-12);
    RcGlass model(kLines, picofarads * 1e-12);
    for (Cycle cycle = 0; cycle < std::ssize(electrodes); ++cycle) {
      if (cycle == cycle_at(kLeadIn)) model.begin_measuring();
      model.step(electrodes[cycle]);
    }
    const GlassVolts ours = model.measured();

    double lit_error = 0, dark_error = 0, dc = 0, disagreement = 0;
    for (int line = 0; line < kLines; ++line) {
      for (int com = 0; com < kComs; ++com) {
        const PixelVolts pixel = spice[line][com];
        const bool lit = (shown[line] & 8 >> com) != 0;
        double& error = lit ? lit_error : dark_error;
        error = std::max(error, std::abs(pixel.rms / (lit ? kLitVolts : kDarkVolts) - 1));
        dc = std::max(dc, std::abs(pixel.dc));
        disagreement = std::max({disagreement, std::abs(pixel.rms - ours[line][com].rms),
                                 std::abs(pixel.dc - ours[line][com].dc)});
      }
    }
    fmt::print(
        "{} pF: RMS within {:.1f}% lit, {:.1f}% dark; DC {:.1f} mV; model within {:.1f} mV\n",
        picofarads, lit_error * 100, dark_error * 100, dc * 1e3, disagreement * 1e3);
    CHECK(lit_error < 0.03);
    CHECK(dark_error < 0.03);
    CHECK(dc < kMostDcVolts);
    CHECK(disagreement < 0.003);
  }
}

}  // namespace
}  // namespace segdrv::test
