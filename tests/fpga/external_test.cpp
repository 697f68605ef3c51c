// `--external`, with the golden model wired to the verilated board's header as the real chip.
#include "tests/fpga/board_with_chip.hpp"
#include "tests/fpga/pty_board.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace segdrv::test {
namespace {

std::unique_ptr<Model> model_of(const char* name) {
  const PartSpec& part = part_named(name);
  return part.family->make_model(part);
}

Outcome send_external(const PtyBoard& board, const std::string& script) {
  return run_segdrv({"send", "-", "--port", board.port(), "--external"}, script);
}

TEST_CASE("only an external send reaches a chip on the header") {
  const auto [name, script, verdict] = GENERATE(table<const char*, const char*, const char*>({
      {"bu9797fuv", "i2c 7c c8 02 12 bits 00111\n i2c 7c 83 restart 7d read 2\n expect read 23 00",
       "PASS bu9797fuv: chip and golden model agree on the answers to 2 transfers; 1 expectation"},
      {"bu9795aguw", "spi c8 02 12 bits 00111", "SENT bu9795aguw"},
  }));
  const bool external = GENERATE(false, true);
  const auto chip = model_of(name);
  PtyBoard board(std::make_unique<BoardWithChip>(name, *chip));
  const Outcome outcome = external ? send_external(board, script)
                                   : run_segdrv({"send", "-", "--port", board.port()}, script);
  CHECK(outcome.status == 0);
  if (external) CHECK_THAT(outcome.out, ContainsSubstring(verdict));
  board.detach();
  CHECK(chip->status().ram == (external ? Ram{0, 0, 1, 2, 3} : Ram{}));
}

TEST_CASE("an external send hears the chip, and not the board's own core") {
  const auto chip = model_of("bu9796afs");
  const PtyBoard board(std::make_unique<BoardWithChip>("bu9797fuv", *chip));
  const Outcome outcome = send_external(board, "i2c 7d read 1");
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("the chip answered N but the golden model A"));
  CHECK(send_external(board, "chip bu9796afs\n i2c 7d read 1\n expect acks N").status == 0);
}

TEST_CASE("an external send names what is wrong with the bench") {
  constexpr int kFeaturesReply = 17;
  const auto [script, fault, words] = GENERATE(table<const char*, std::string, const char*>({
      {"i2c 7c 00", "short", "the board sent 7c, but its data pin carried 00"},
      {"chip bu97941fv\n spi 92", "", "which has another bus than bu97941fv"},
      {"i2c 7c 00\n i2c 7d", "", "<stdin>:2: the chip may hold SDA low"},
  }));
  const PtyBoard board(make_board(part_named("bu9797fuv")),
                       [kind = fault](int number, std::uint8_t& /*reply*/, BoardInputs& inputs) {
                         if (kind == "short" && number > kFeaturesReply)
                           inputs.header.set(Pin::Data, false);
                         return PtyBoard::Cable::Delivers;
                       });
  const Outcome outcome = send_external(board, script);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(words));
}

TEST_CASE("rulings questions a chip on the header") {
  const auto chip = model_of("bu9797fuv");
  const PtyBoard board(std::make_unique<BoardWithChip>("bu9797fuv", *chip));
  // Taken for a part without reads, it answers an address that the clone does not.
  const Outcome outcome =
      run_segdrv({"rulings", "--chip", "bu9796afs", "--port", board.port(), "--external"});
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring("DIFFERS: the port saw ACK (the part answers it)"));
  CHECK_THAT(outcome.out, ContainsSubstring("agree with the clone: 1; that differ: 1;"));
}

void check_routed_link(const std::string& bitstream, const char* part, const char* script) {
  const auto chip = model_of(part);
  PtyBoard board(std::make_unique<BoardWithChip>(load_routed_board(bitstream), *chip));
  CHECK(send_external(board, script).status == 0);
  const Outcome outcome = run_segdrv({"send", "-", "--port", board.port()}, script);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("1 picture measured on the board"));
  CHECK_THAT(outcome.out, !ContainsSubstring("note:"));
  board.detach();
  CHECK(to_hex(part_named(part), chip->status().ram).substr(6, 4) == "1248");
}

TEST_CASE("the routed iCEBreaker drives its header, and measures its picture", "[.icebreaker]") {
  check_routed_link("icebreaker-bu9796amuv", "bu9796amuv", "i2c 7c c8 06 12 48");
}

TEST_CASE("the routed HX8K drives its header, and measures its picture", "[.hx8k]") {
  check_routed_link("hx8k-bu9795aguw", "bu9795aguw", "spi c8 06 12 48");
}

}  // namespace
}  // namespace segdrv::test
