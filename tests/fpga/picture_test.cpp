// The board's meter of its own picture, as `send` and `verify --port` use it.
#include "sim/part/catalogue.hpp"
#include "tests/fpga/pty_board.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

PtyBoard::Cable plant_ram_fault(int /*number*/, std::uint8_t& /*reply*/, BoardInputs& inputs) {
  inputs.ram_fault = true;
  return PtyBoard::Cable::Delivers;
}

// The first bitstreams answer the request for their features with their status.
PtyBoard::Cable act_old(int /*number*/, std::uint8_t& reply, BoardInputs& /*inputs*/) {
  if (reply == 0x9c) reply = 0x90;
  return PtyBoard::Cable::Delivers;
}

Outcome send_to(const char* part, const char* script, const PtyBoard::Meddler& meddler = nullptr) {
  const PtyBoard board(make_board(part_named(part)), meddler);
  return run_segdrv({"send", "-", "--port", board.port()}, script);
}

TEST_CASE("the board measures its picture under each drive") {
  const auto [part, script] = GENERATE(table<const char*, const char*>({
      {"bu9795aguw", "spi cc 02 7e 81\n expect lit 007e81"},         // 1/2 bias
      {"bu97941fv", "spi 82 04 81 08 83 00 a0 42\n expect lit 52"},  // COM3 repeats COM1.
      {"bu97941fv", "spi 82 08 81 0c 83 18 a0 78\n expect lit 0000000000000000000000000f"},
  }));
  const Outcome outcome = send_to(part, script);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("1 of 1 expectation met; 2 pictures measured"));
}

TEST_CASE("an expectation is judged on the board's picture, and so is the script's end") {
  const auto [script, words] = GENERATE(table<const char*, const char*>({
      {"spi 81 08 82 00\n expect lit 0", "<stdin>:2: expected lit \"0\", found \"000002"},
      {"spi 81 08 82 00", "FAIL bu97941fv: <stdin>, at its end: the picture is 000002"},
  }));
  const Outcome outcome = send_to("bu97941fv", script, plant_ram_fault);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring(words));
}

TEST_CASE("send says which pictures the board did not check") {
  const Outcome outcome = send_to("bu9795aguw", "spi c8 f1 02 12\n expect lit 0012");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("note: a blinking picture was not checked"));
  CHECK_THAT(outcome.out, ContainsSubstring("SENT bu9795aguw: 1 transfer, with nothing checked"));
  CHECK_THAT(outcome.out, ContainsSubstring("1 expectation judged on the model alone"));
}

TEST_CASE("without a picture, an I2C core that has answered can still pass") {
  CHECK_THAT(send_to("bu9797fuv", "i2c 7c c8 f1").out,
             ContainsSubstring("PASS bu9797fuv") && ContainsSubstring("0 pictures measured"));
}

TEST_CASE("send says if the picture goes beyond the board's pins") {
  // The tests' board has 24h pins, and only that reply is 92. This leaves it 4.
  const auto four_pins = [](int /*number*/, std::uint8_t& reply, BoardInputs& /*inputs*/) {
    if (reply == 0x92) reply = 0x90;
    return PtyBoard::Cable::Delivers;
  };
  CHECK_THAT(
      send_to("bu9795aguw", "spi c8 06 10", four_pins).out,
      ContainsSubstring("note: the picture reaches S4, but this bitstream has no pins from S4"));
}

TEST_CASE("verify passes a sound board, and finds a fault planted in its RAM") {
  const auto [part, pixel] = GENERATE(table<const char*, const char*>(
      {{"bu9797fuv", "first differ at SEG5 COM2"}, {"bu9795aguw", "first differ at SEG7 COM2"}}));
  const bool faulty = GENERATE(false, true);
  const PtyBoard board(make_board(part_named(part)), faulty ? plant_ram_fault : nullptr);
  const ScratchFolder folder;
  const Outcome outcome =
      run_segdrv({"verify", "--port", board.port(), "--rounds", "4", "--failures", folder.path()});
  CHECK(outcome.status == (faulty ? 1 : 0));
  CHECK_THAT(outcome.out, ContainsSubstring(faulty ? pixel : "5 pictures measured on the board"));
  REQUIRE(folder.list().size() == (faulty ? 1 : 0));
  if (faulty) CHECK(run_segdrv({"run", folder.path(folder.list()[0])}).status == 0);
}

TEST_CASE("every command refuses a bitstream that is too old") {
  using Words = std::vector<std::string>;
  Words words = GENERATE(Words{"send", "-"}, Words{"send", "-", "--external"},
                         Words{"verify", "--rounds", "2"}, Words{"rulings", "--chip", "bu9797fuv"});
  const PtyBoard board(make_board(part_named("bu9797fuv")), act_old);
  words.insert(words.end(), {"--port", board.port()});
  const Outcome outcome = run_segdrv(words, "i2c 7c");
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("this bitstream is too old"));
}

}  // namespace
}  // namespace segdrv::test
