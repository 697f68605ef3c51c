// `send`, `verify --port` and `rulings` with the HT1621 family's bitstreams.
#include "sim/part/catalogue.hpp"
#include "tests/fpga/board_with_chip.hpp"
#include "tests/fpga/pty_board.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace segdrv::test {
namespace {

const std::string kWriteAndRead = R"(chip ht1621b
    spi bits 100 00101001 0 00000001 0 00000011 0
    spi bits 101 000000 0011 1110 read 1 bits 0110
    spi bits 110 000001 read 2
    expect read e6
)";

TEST_CASE("send writes, reads and measures an HT1621 on the board") {
  PtyBoard board(make_board(part_named("ht1621b")));
  const Outcome outcome =
      run_segdrv({"send", "-", "--port", board.port()}, kWriteAndRead + "expect lit 3e6");
  CHECK_THAT(outcome.out, ContainsSubstring("PASS ht1621b: board and golden model agree on 3 "
                                            "transfers; 2 of 2 expectations met"));
}

TEST_CASE("a wrong bit from the board's RD is found") {
  int reads = 0;
  PtyBoard board(make_board(part_named("ht1621b")), [&](int, std::uint8_t& reply, BoardInputs&) {
    // The first two windows each end in single bits, which are answered in the same way.
    if ((reply & 0xf0) == 0xe0 && ++reads == 5) reply ^= 1;
    return PtyBoard::Cable::Delivers;
  });
  const Outcome outcome = run_segdrv({"send", "-", "--port", board.port()}, kWriteAndRead);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring(" of RD, DATA is 1 on the board but 0 in the golden"));
}

TEST_CASE("verify plays random windows on an HT1621's board") {
  PtyBoard board(make_board(part_named(GENERATE("ht1621b", "tm1621d"))));
  const Outcome outcome = run_segdrv({"verify", "--port", board.port(), "--rounds", "4"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("4 of 4 expectations met"));
}

TEST_CASE("an HT1621 on the header passes only if it gives back what was written") {
  const PartSpec& part = part_named("ht1621b");
  const auto chip = part.family->make_model(part);
  const auto send = [](const PtyBoard& board, const std::string& script) {
    const Outcome outcome = run_segdrv({"send", "-", "--port", board.port(), "--external"}, script);
    return outcome.out + outcome.err;
  };
  const PtyBoard wired(std::make_unique<BoardWithChip>("ht1621b", *chip));
  CHECK_THAT(send(wired, kWriteAndRead), ContainsSubstring("PASS ht1621b: chip and golden model"));
  CHECK_THAT(run_segdrv({"rulings", "--chip", "ht1621b", "--port", wired.port(), "--external"}).out,
             ContainsSubstring("AGREES: the port saw 88"));

  const PtyBoard empty(make_board(part));
  CHECK_THAT(send(empty, kWriteAndRead),
             ContainsSubstring("nibble 1 of the read is f on the chip but e in the golden model"));
  CHECK_THAT(send(empty, "spi bits 101 000000 1111\nspi bits 110 000000 read 2"),
             ContainsSubstring("SENT ht1621b: 2 transfers; no zero was read back"));
}

TEST_CASE("a bitstream for ROHM's 3-wire bus is too fast for an HT1621") {
  const PtyBoard board(make_board(part_named("bu9795aguw")));
  const Outcome outcome =
      run_segdrv({"send", "-", "--port", board.port(), "--external"}, kWriteAndRead);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("flash a bitstream for ht1621b"));
}

}  // namespace
}  // namespace segdrv::test
