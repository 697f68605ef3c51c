// The tops as a user gets them: with their own oscillator and power-on reset, seen at the pins.
#include <set>

#include "tests/families/rohm/tops/clocked_design.hpp"
#include "tests/families/rohm/tops/models.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr Time kLongestFrame = 20 * kMillisecond;
constexpr int kNormalPower = 2;

bool is_two_byte(const Part& part) { return part.commands == CommandSet::TwoByte; }

void turn_on(ClockedDesign& design) {
  REQUIRE(design.write(is_two_byte(design.part()) ? Bytes{0x81, 0x08} : Bytes{0xc8}));
}

bool is_resting(const ClockedDesign& design) {
  const Outputs nothing;
  return design.outputs().com == nothing.com && design.outputs().seg == nothing.seg;
}

/// Runs until that row is selected, and returns the time.
Time await_row(ClockedDesign& design, int row) {
  const Time deadline = design.now() + kLongestFrame;
  while (design.step() != row) {
    if (design.now() > deadline) FAIL("COM" << row << " is never selected");
  }
  return design.now();
}

struct Frame {
  Nibbles lit{};
  double hz = 0;
};

/// Call it outside COM0's slot. It returns as the next frame begins.
Frame watch_frame(ClockedDesign& design) {
  Frame frame;
  const Time start = await_row(design, 0);
  for (int row = 0; row < kComs; ++row) {
    await_row(design, row);
    const Outputs pins = design.outputs();
    for (int seg = 0; seg < kMaxAddresses; ++seg) {
      if (design.part().has_seg(seg) && pins.seg[seg] + pins.com[row] == kFullSwing) {
        frame.lit[seg] |= static_cast<std::uint8_t>(8 >> row);
      }
    }
  }
  frame.hz = 1 / to_seconds(await_row(design, 0) - start);
  return frame;
}

/// Writes `nibble(address)` to every SEG line, and returns what should be lit.
Nibbles fill(ClockedDesign& design, int (*nibble)(int)) {
  const Part& part = design.part();
  Bytes bytes = is_two_byte(part) ? Bytes{0x83, 0x00, 0xa0} : Bytes{0x00};
  Nibbles lit{};
  // With an odd number of addresses, the last nibble lands on 00h again.
  const auto at = [&](int address) { return nibble(address % part.addresses); };
  for (int address = 0; address < part.addresses; ++address) {
    if (address % 2 == 0)
      bytes.push_back(static_cast<std::uint8_t>(at(address) << 4 | at(address + 1)));
    if (part.has_seg(address)) lit[address] = static_cast<std::uint8_t>(at(address));
  }
  REQUIRE(design.write(bytes));
  return lit;
}

const Part& each_part() { return parts()[GENERATE(range(std::size_t{0}, parts().size()))]; }

}  // namespace

TEST_CASE("a top has the pins of its datasheet") {
  for (const Part& part : parts()) {
    CAPTURE(part.name);
    CHECK(top_pins(part) == TopPins{.i2c = part.bus == Bus::I2c,
                                    .csb = part.bus == Bus::ThreeWire,
                                    .oscin = part.has_oscin,
                                    .inhb = part.has_inhb,
                                    .test2 = part.has_test2,
                                    .leds = part.has_leds});
  }
}

TEST_CASE("a top powers up reset and dark, and scans at the datasheet's rate") {
  const Part& part = each_part();
  CAPTURE(part.name);
  ClockedDesign design(part, make_top(part));
  CHECK(is_resting(design));
  CHECK(design.outputs().power == (is_two_byte(part) ? 0 : kNormalPower));
  CHECK(design.outputs().leds == 0);
  CHECK(design.sda());

  turn_on(design);
  const Frame frame = watch_frame(design);
  CHECK(frame.lit == Nibbles{});
  CHECK(frame.hz == Approx(is_two_byte(part) ? 64 : 80).epsilon(0.001));
}

TEST_CASE("each COM and SEG pin shows its own bit of RAM") {
  const Part& part = each_part();
  CAPTURE(part.name);
  // No two addresses agree in both patterns, and no two rows do.
  const auto pattern = GENERATE(
      +[](int address) { return address % 15 + 1; },
      +[](int address) { return 14 - address % 13; });
  ClockedDesign design(part, make_top(part));
  const Nibbles lit = fill(design, pattern);
  turn_on(design);
  CHECK(watch_frame(design).lit == lit);
}

TEST_CASE("the other pins of a top reach the core") {
  const Part& part = each_part();
  CAPTURE(part.name);
  ClockedDesign design(part, make_top(part));
  const auto send = [&](const Bytes& bytes) {
    REQUIRE(design.write(bytes));
    design.wait(kMicrosecond);
  };

  send(is_two_byte(part) ? Bytes{0x81, 0x01} : Bytes{0xa1});
  CHECK(design.outputs().power == 1);

  for (std::uint8_t led = 1; part.has_leds && led <= 8; led *= 2) {
    send({0x85, led});
    CHECK(design.outputs().leds == led);
  }
  if (part.has_reads) {
    send({0xec, 0x85});
    CHECK(design.read(1) == Bytes{0x10});
  }
  if (part.has_oscin) {
    send({0xe9});
    turn_on(design);
    design.wait(100 * kMicrosecond);
    CHECK(is_resting(design));
    design.oscin_hz = 256'000;
    CHECK(watch_frame(design).hz == Approx(500).epsilon(0.001));
  }
  if (part.has_inhb) {
    design.pins.set(Pin::Inhibit, false);
    design.wait(kMicrosecond);
    CHECK(is_resting(design));
  }
}

TEST_CASE("TEST2 disables power-on reset, and a software reset stands in for it") {
  for (const Part& part : parts()) {
    if (!part.has_test2) continue;
    std::set<int> power_modes;
    for (int seed = 1; seed <= 40; ++seed) {
      CAPTURE(part.name, seed);
      CHECK(ClockedDesign(part, make_top(part, {.seed = seed})).outputs().power == kNormalPower);

      ClockedDesign design(part, make_top(part, {.seed = seed, .test2 = true}));
      power_modes.insert(design.outputs().power);
      for (int pulse = 0; pulse < 9 && !design.sda(); ++pulse)
        design.play(design.new_wave().bit(true));
      // A START and a STOP, with no clock between them.
      Wave wave = design.new_wave().start();
      design.play(wave.set(wave.now(), Wave::Pin::Sda, true).wait(design.timing.bus_free));
      CHECK(design.write({0xea}));
      CHECK(design.outputs().power == kNormalPower);

      // A frame under way and a closing frame take their time, so only one seed is followed.
      if (seed > 1) continue;
      design.wait(2 * kLongestFrame);
      CHECK(is_resting(design));
      const Nibbles lit = fill(design, [](int address) { return address % 16; });
      turn_on(design);
      CHECK(watch_frame(design).lit == lit);
    }
    CHECK(power_modes.size() == 4);
  }
}

TEST_CASE("the oscillator follows CLK_HZ") {
  ClockedDesign design(*find_part("bu9796amuv"), make_bu9796amuv_top_at_8mhz(), 8'000'000);
  turn_on(design);
  CHECK(watch_frame(design).hz == Approx(80).epsilon(0.003));
}

}  // namespace segdrv::test
