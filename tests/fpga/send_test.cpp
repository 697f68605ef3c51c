// The program's `send`, over a pseudo-terminal, against the verilated top level.
#include <fcntl.h>
#include <sys/file.h>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/tools/hardware/send/serial_port.hpp"
#include "tests/fpga/pty_board.hpp"
#include "tests/fpga/rig.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using Cable = PtyBoard::Cable;

// The replies that name the part, give the bus and list its features, before any of a script.
constexpr int kGreeting = 18;

std::unique_ptr<Board> board_for(const char* part) { return make_board(part_named(part)); }

Outcome send_script(const std::string& script, const std::string& port) {
  return run_segdrv({"send", "-", "--port", port}, script);
}

std::string traffic(const std::string& name) {
  return SEGDRV_SOURCE_DIR "/tests/traffic/" + name + ".seg";
}

// Takes the board off its cable, and reads its glass over so many frames of the rate at reset.
Pixels picture_on(PtyBoard& board, const PartSpec& part, int frames = 1) {
  Rig rig(board.detach(), part, part.seg_count);
  rig.wait(rig.frame());
  return rig.look(frames);
}

TEST_CASE("send plays a thermometer's traffic onto the glass") {
  const PartSpec& part = part_named("bu9797fuv");
  PtyBoard board(make_board(part));
  const Outcome outcome = run_segdrv({"send", traffic("cgdk2-stock"), "--port", board.port()});
  CHECK(outcome.status == 0);
  CHECK(outcome.err.empty());
  CHECK_THAT(outcome.out, ContainsSubstring("ICSET software reset"));
  CHECK_THAT(outcome.out, ContainsSubstring("PASS bu9797fuv: board and golden model agree on 25 "
                                            "transfers; 4 of 4 expectations met"));
  // Its frames are half as long again, and inverted in turn.
  CHECK(load_glass("cgdk2", part).glass.text(picture_on(board, part, 3)) == "24.4 31.2");
}

TEST_CASE("send plays 3-wire windows, loose bits and INHb") {
  const auto [name, script, lit] = GENERATE(table<const char*, const char*, Pixels>({
      {"bu9795aguw", "inhb 0\n spi c8 02 12 bits 00111\n inhb 1", {0, 0, 1, 2, 3}},
      {"bu9795aguw", "spi c8 02 12\n inhb 0", {}},
      {"bu97941fv", "spi-mode 3\n spi 81 0c 83 01\n spi a0 5a", {0, 5, 10}},
  }));
  PtyBoard board(board_for(name));
  CHECK(send_script(script, board.port()).status == 0);
  CHECK(picture_on(board, part_named(name)) == lit);
}

TEST_CASE("send reads back, and each run starts from power-on") {
  PtyBoard board(board_for("bu9797fuv"));
  const std::string script = R"(i2c 7c 80 restart 7d read 2
                                expect read 00 00
                                i2c 7c 00 a5 0f
                                i2c 7c 81 restart 7d read 2
                                expect acks AAA
                                expect read 50 f0
                                i2c 7c 82 restart 7d   # The part holds SDA low against the STOP.
                                i2c 7c 82 restart 7d restart 7c ec 85 restart 7d read 1
                                i2c 7e 00
                                expect acks NN)";
  for (int run = 0; run < 2; ++run) {
    const Outcome outcome = send_script(script, board.port());
    INFO(outcome.out << outcome.err);
    CHECK(outcome.status == 0);
  }
}

TEST_CASE("send says what a person at the bench should know") {
  const auto [script, status, words] = GENERATE(table<const char*, int, const char*>({
      {"i2c 7c\n expect acks N", 1, "<stdin>:2: expected acks \"N\", found \"A\""},
      {"i2c 7c e9 48 ff\n i2c 7c 00", 0, "the board has parked its pins"},
      {"speed 100kHz\n i2c 7c", 0, "do not change the board's bus master"},
  }));
  PtyBoard board(board_for("bu9797fuv"));
  const Outcome outcome = send_script(script, board.port());
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.out, ContainsSubstring(words));
}

TEST_CASE("send fails when the board's SDA differs from the model's") {
  // After START the 18 bits travel in fours: 0111 1101 0000 0000, then two alone.
  const auto [wrong_reply, words] = GENERATE(table<int, const char*>({
      {3, "<stdin>:2: byte 1 is 7d NACK on the board but 7d ACK in the golden model"},
      {4, "<stdin>:2: byte 2 is 10 NACK on the board but 00 NACK in the golden model"},
  }));
  PtyBoard board(board_for("bu9797fuv"),
                 [at = kGreeting + wrong_reply](int number, std::uint8_t& reply, BoardInputs&) {
                   if (number == at) reply ^= 8;
                   return Cable::Delivers;
                 });
  const Outcome outcome = send_script("\n i2c 7d read 1", board.port());
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring(words));
}

TEST_CASE("send names what went wrong with the board") {
  // From that reply on, the cable does this, and the reply or a pin is changed so.
  struct Fault {
    int from;
    Cable cable;
    std::function<void(std::uint8_t&, BoardInputs&)> change;
    const char* words;
  };
  const auto garble = [](std::uint8_t& reply, BoardInputs&) { reply ^= 0x10; };
  const auto start = [](std::uint8_t&, BoardInputs& inputs) {
    inputs.header.set(Pin::Data, false);
  };
  const Fault fault = GENERATE_COPY(values<Fault>({
      {0, Cable::Loses, nullptr, "no answer"},
      {0, Cable::Delivers, garble, "does not answer as a segdrv board"},
      {kGreeting + 2, Cable::Loses, nullptr, "stopped answering"},
      {kGreeting + 2, Cable::Delivers, garble, "garbled"},
      {kGreeting + 2, Cable::Delivers, start, "a host on its header took the bus"},
      {kGreeting + 2, Cable::Unplugged, nullptr, "was the board unplugged?"},
      {kGreeting + 5, Cable::Unplugged, nullptr, "was the board unplugged?"},  // In the wait.
  }));
  PtyBoard board(board_for("bu9797fuv"), [&](int number, std::uint8_t& reply, BoardInputs& inputs) {
    if (number < fault.from) return Cable::Delivers;
    if (fault.change) fault.change(reply, inputs);
    return fault.cable;
  });
  const Outcome outcome = send_script("i2c 7c\n wait 3600s", board.port());
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(board.port() + ": "));
  CHECK_THAT(outcome.err, ContainsSubstring(fault.words));
}

TEST_CASE("send leaves a board for another part undisturbed, unless --chip names it") {
  const PartSpec& part = part_named("bu9797fuv");
  PtyBoard board(make_board(part));
  const std::string script = "chip bu9796afs\n i2c 7c 48 c6";
  const Outcome outcome = send_script(script, board.port());
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("built for bu9797fuv, not bu9796afs"));

  const bool insist = GENERATE(false, true);
  if (insist) run_segdrv({"send", "-", "--port", board.port(), "--chip", "BU9797FUV"}, script);
  CHECK(load_glass("gdc04212", part).glass.text(picture_on(board, part)) ==
        (insist ? "4" : "0123"));
}

TEST_CASE("text on the port, and requests without the bus, leave the self-test alone") {
  const PartSpec& part = part_named("bu9797fuv");
  PtyBoard board(make_board(part));
  SerialPort port(board.port());
  port.write("AT\r\xb0\xc0\xa4\x80");
  CHECK(port.read(4, std::chrono::seconds(5)) == "!!!v");
  CHECK(load_glass("gdc04212", part).glass.text(picture_on(board, part)) == "0123");
}

TEST_CASE("send refuses a port that it cannot use") {
  ScratchFolder folder;
  PtyBoard board(board_for("bu9797fuv"));
  const Descriptor rival(open(board.port().c_str(), O_RDWR | O_NOCTTY | O_CLOEXEC));
  REQUIRE(flock(rival.number(), LOCK_EX) == 0);

  for (const auto& [port, words] : {std::pair{folder.path("ttyUSB1"), "is the board plugged in?"},
                                    {folder.write("notes", "kept"), "not a serial port"},
                                    {board.port(), "another program is using the port"}}) {
    const Outcome outcome = send_script("i2c 7c", port);
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, ContainsSubstring(words));
  }
  CHECK(folder.read("notes") == "kept");
}

TEST_CASE("send refuses a script before it looks for the port") {
  const auto [line, words] = GENERATE(table<std::string, std::string>({
      {"oscin 32768Hz", "the board cannot make a clock"},
      {"pins scl=0", "the board can set no single pin"},
      {"wait 5 cycles", "the board cannot count cycles"},
      {"tick 4", "the board's oscillator has a fixed rate"},
      {"spi 00", "bu9796afs is an I2C part"},
      {"glass none-such", "unknown glass"},
  }));
  const Outcome outcome = send_script("chip bu9796afs\n" + line, ScratchFolder().path("ttyUSB1"));
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring("<stdin>:2: " + words));
}

}  // namespace
}  // namespace segdrv::test
