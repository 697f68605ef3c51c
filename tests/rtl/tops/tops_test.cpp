// The tops as a user gets them: with their own oscillator and power-on reset, seen at the pins.
#include <set>

#include "tests/rtl/tops/board.hpp"
#include "tests/rtl/tops/models.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr Time kLongestFrame = 20 * kMillisecond;
constexpr int kNormalPower = 2;

bool is_two_byte(const Part& part) { return part.commands == CommandSet::TwoByte; }

void turn_on(Board& board) {
  REQUIRE(board.write(is_two_byte(board.part()) ? Bytes{0x81, 0x08} : Bytes{0xc8}));
}

bool is_resting(const Board& board) {
  const Outputs nothing;
  return board.outputs().com == nothing.com && board.outputs().seg == nothing.seg;
}

/// Runs until that row is selected, and returns the time.
Time await_row(Board& board, int row) {
  const Time deadline = board.now() + kLongestFrame;
  while (board.step() != row) {
    if (board.now() > deadline) FAIL("COM" << row << " is never selected");
  }
  return board.now();
}

struct Frame {
  Nibbles lit{};
  double hz = 0;
};

/// Call it outside COM0's slot. It returns as the next frame begins.
Frame watch_frame(Board& board) {
  Frame frame;
  const Time start = await_row(board, 0);
  for (int row = 0; row < kComs; ++row) {
    await_row(board, row);
    const Outputs& pins = board.outputs();
    for (int seg = 0; seg < kMaxAddresses; ++seg) {
      if (board.part().has_seg(seg) && pins.seg[seg] + pins.com[row] == kFullSwing) {
        frame.lit[seg] |= static_cast<std::uint8_t>(8 >> row);
      }
    }
  }
  frame.hz = 1 / to_seconds(await_row(board, 0) - start);
  return frame;
}

/// Writes `nibble(address)` to every SEG line, and returns what should be lit.
Nibbles fill(Board& board, int (*nibble)(int)) {
  const Part& part = board.part();
  Bytes bytes = is_two_byte(part) ? Bytes{0x83, 0x00, 0xa0} : Bytes{0x00};
  Nibbles lit{};
  // With an odd number of addresses, the last nibble lands on 00h again.
  const auto at = [&](int address) { return nibble(address % part.addresses); };
  for (int address = 0; address < part.addresses; ++address) {
    if (address % 2 == 0)
      bytes.push_back(static_cast<std::uint8_t>(at(address) << 4 | at(address + 1)));
    if (part.has_seg(address)) lit[address] = static_cast<std::uint8_t>(at(address));
  }
  REQUIRE(board.write(bytes));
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
  Board board(part, make_top(part));
  CHECK(is_resting(board));
  CHECK(board.outputs().power == (is_two_byte(part) ? 0 : kNormalPower));
  CHECK(board.outputs().leds == 0);
  CHECK(board.sda());

  turn_on(board);
  const Frame frame = watch_frame(board);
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
  Board board(part, make_top(part));
  const Nibbles lit = fill(board, pattern);
  turn_on(board);
  CHECK(watch_frame(board).lit == lit);
}

TEST_CASE("the other pins of a top reach the core") {
  const Part& part = each_part();
  CAPTURE(part.name);
  Board board(part, make_top(part));
  const auto send = [&](const Bytes& bytes) {
    REQUIRE(board.write(bytes));
    board.wait(kMicrosecond);
  };

  send(is_two_byte(part) ? Bytes{0x81, 0x01} : Bytes{0xa1});
  CHECK(board.outputs().power == 1);

  for (std::uint8_t led = 1; part.has_leds && led <= 8; led *= 2) {
    send({0x85, led});
    CHECK(board.outputs().leds == led);
  }
  if (part.has_reads) {
    send({0xec, 0x85});
    CHECK(board.read(1) == Bytes{0x10});
  }
  if (part.has_oscin) {
    send({0xe9});
    turn_on(board);
    board.wait(100 * kMicrosecond);
    CHECK(is_resting(board));
    board.oscin_hz = 256'000;
    CHECK(watch_frame(board).hz == Approx(500).epsilon(0.001));
  }
  if (part.has_inhb) {
    board.pins.inhb = false;
    board.wait(kMicrosecond);
    CHECK(is_resting(board));
  }
}

TEST_CASE("TEST2 disables power-on reset, and a software reset stands in for it") {
  for (const Part& part : parts()) {
    if (!part.has_test2) continue;
    std::set<int> power_modes;
    for (int seed = 1; seed <= 40; ++seed) {
      CAPTURE(part.name, seed);
      CHECK(Board(part, make_top(part, {.seed = seed})).outputs().power == kNormalPower);

      Board board(part, make_top(part, {.seed = seed, .test2 = true}));
      power_modes.insert(board.outputs().power);
      for (int pulse = 0; pulse < 9 && !board.sda(); ++pulse) board.i2c_bit(true);
      board.i2c_condition(false);
      board.i2c_condition(true);
      CHECK(board.write({0xea}));
      CHECK(board.outputs().power == kNormalPower);

      // A frame under way and a closing frame take their time, so only one seed is followed.
      if (seed > 1) continue;
      board.wait(2 * kLongestFrame);
      CHECK(is_resting(board));
      const Nibbles lit = fill(board, [](int address) { return address % 16; });
      turn_on(board);
      CHECK(watch_frame(board).lit == lit);
    }
    CHECK(power_modes.size() == 4);
  }
}

TEST_CASE("the oscillator follows CLK_HZ") {
  Board board(*find_part("bu9796amuv"), make_bu9796amuv_top_at_8mhz(), 8'000'000);
  turn_on(board);
  CHECK(watch_frame(board).hz == Approx(80).epsilon(0.003));
}

}  // namespace segdrv::test
