// `send` and `rulings` on Linux ports. Each runs inside `segdrv exec`, so no real node is opened.
#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

const char* node_for(const std::string& chip) {
  return part_named(chip).bus.address ? "/dev/i2c-1" : "/dev/spidev0.0";
}

// The inner program's output comes first, and then that of `exec`, which plays `chip`.
Outcome on_linux(const std::string& chip, const std::vector<std::string>& command,
                 const std::string& input, const std::string& after = "wait 1us") {
  ScratchFolder folder;
  std::vector<std::string> words{"exec",     "--chip",      chip,
                                 "--engine", "golden",      "--power-up",
                                 "1",        "--after",     folder.write("after.seg", after),
                                 "--",       SEGDRV_PROGRAM};
  words.insert(words.end(), command.begin(), command.end());
  return run_segdrv(words, input);
}

Outcome send_on_linux(const std::string& chip, const std::string& script,
                      const std::string& after = "wait 1us") {
  return on_linux(chip, {"send", "-", "--port", node_for(chip)}, script, after);
}

TEST_CASE("send reaches an HT1621 through spidev, within its limits, but cannot read it") {
  const Outcome outcome = send_on_linux("ht1621b", "chip ht1621b\nspi bits 101 000000 0011 1110",
                                        "expect state address 2");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("SENT ht1621b: 1 transfer"));
  CHECK_THAT(outcome.out, !ContainsSubstring("warning timing"));
  CHECK_THAT(send_on_linux("ht1621b", "chip ht1621b\nspi bits 110 000000 read 1").err,
             ContainsSubstring(":2: SPI has no line for RD"));
}

TEST_CASE("send writes and reads through i2c-dev") {
  const Outcome outcome = send_on_linux("bu9797fuv", R"(chip bu9797fuv
      speed 100kHz
      i2c 7c ea c8 00 12 34
      i2c 7c 81 restart 7d read 1
      expect acks AAA
      expect read 23
      i2c 7d read 4   # The chip's RAM is random from here on.
      i2c 7c
      i2c 70
      expect acks N
      i2c 70 00
      expect acks NN
      expect lit 1234)",
                                        "expect ram 1234");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("note: this port keeps its own speed"));
  CHECK_THAT(outcome.out, ContainsSubstring("note: RAM that the script never wrote"));
  CHECK_THAT(outcome.out,
             ContainsSubstring("PASS bu9797fuv: chip and golden model agree on the answers to 6 "
                               "transfers; 3 expectations judged on the chip; 2 expectations "
                               "judged on the model alone"));
}

TEST_CASE("send writes through spidev, and claims nothing") {
  const Outcome outcome = send_on_linux("bu9795akv", R"(chip bu9795akv
      spi ea c8 00 12 bits 00111
      spi-mode 3
      speed 100kHz
      spi 03 45
      expect lit 12345)",
                                        "expect ram 12345");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("SENT bu9795akv: 2 transfers; a 3-wire part answers"));
}

TEST_CASE("send passes no chip that gave only NACKs, as an empty bus does") {
  const std::string script = GENERATE("i2c 3e ea c8", "i2c 7d read 1\n expect acks N", "wait 1ms");
  const Outcome outcome = send_on_linux("bu9796afs", "chip bu9796afs\n" + script);
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("SENT bu9796afs"));
  CHECK_THAT(outcome.out, !ContainsSubstring("agree"));
}

TEST_CASE("send fails on a chip that answers otherwise") {
  const auto [chip, script, words] = GENERATE(table<const char*, const char*, const char*>({
      {"bu9796afs", "chip bu9797fuv\n i2c 7d read 1", "answered N but the golden model A"},
      {"bu9796afs", "chip bu9797fuv\n i2c 7c restart 7d read 1", "answered with a NACK but"},
      {"bu9797fuv", "chip bu9796afs\n i2c 7d read 1", "answered A but the golden model N"},
      {"bu9797fuv", "chip bu9797fuv\n i2c 7c\n expect acks N", "expected acks \"N\", found \"A\""},
  }));
  const Outcome outcome = send_on_linux(chip, script);
  CHECK(outcome.status == 1);
  CHECK_THAT(outcome.out, ContainsSubstring(words));
}

TEST_CASE("send finds a wrong bit in what it reads") {
  ScratchFolder folder;
  const Outcome outcome =
      run_segdrv({"exec", "--chip", "bu9797fuv", "--before", folder.write("blink.seg", "i2c 7c f1"),
                  "--", SEGDRV_PROGRAM, "send", "-", "--port", "/dev/i2c-1", "--chip", "bu9797fuv"},
                 "i2c 7c ec 84 restart 7d read 1");
  CHECK_THAT(outcome.out,
             ContainsSubstring("<stdin>:1: byte 1 of the read is 01 on the chip but 00"));
}

std::string repeated(const std::string& text, int count) {
  std::string all;
  while (count-- > 0) all += text;
  return all;
}

TEST_CASE("send refuses what Linux cannot do, before any traffic") {
  const auto [chip, line, words] = GENERATE(table<std::string, std::string, std::string>({
      {"bu9797fuv", "i2c 7c 00 bits 101", "Linux sends only whole bytes"},
      {"bu9797fuv", "i2c 7d read 8193", "Linux takes at most 8192 bytes"},
      {"bu9797fuv", "i2c 7c" + repeated(" restart 7c", 42), "Linux takes at most 42 messages"},
      {"bu9797fuv", "i2c 70 restart 7c", "bu9797fuv does not acknowledge 70"},
      {"bu9797fuv", "i2c 7d", "the chip may hold SDA low"},
      {"bu9797fuv", "power off", "the port cannot cut"},
      {"bu9795akv", "inhb 0", "the port cannot set INHb"},
      {"bu9795akv", "spi" + repeated(" 00", 4097), "spidev takes at most 4096 bytes"},
  }));
  const std::string first = chip == "bu9797fuv" ? "i2c 7c ea" : "spi ea";
  const Outcome outcome = send_on_linux(chip, "chip " + chip + '\n' + first + '\n' + line);
  CHECK_THAT(outcome.err, ContainsSubstring("<stdin>:3: " + words));
  CHECK_THAT(outcome.out, ContainsSubstring(": 0 transfers"));
}

TEST_CASE("a Linux port must suit the part") {
  using Words = std::vector<std::string>;
  const auto [more, words] = GENERATE(table<Words, const char*>({
      {{"--port", "/dev/i2c-1"}, "name the part"},
      {{"--port", "/dev/i2c-1", "--chip", "bu97941fv"}, "is a 3-wire part; use /dev/spidevB.C"},
      {{"--port", "/dev/i2c-1", "--chip", "bu9796afs", "--external"}, "--external is for an FPGA"},
      {{"--port", "/dev/spidev0.0", "--chip", "bu97941fv"}, "the module spidev loaded?"},
  }));
  Words command{"send", "-"};
  command.insert(command.end(), more.begin(), more.end());
  CHECK_THAT(on_linux("bu9796afs", command, "wait 1ms").err, ContainsSubstring(words));
}

TEST_CASE("a file that is only named like an adapter is refused") {
  ScratchFolder folder;
  const std::string file = folder.write("i2c-1", "");
  CHECK_THAT(run_segdrv({"send", "-", "--port", file}, "chip bu9796afs\n i2c 7c").err,
             ContainsSubstring("this is not an I2C adapter"));
}

TEST_CASE("rulings judges acknowledges and reads with nobody there, and no more") {
  const auto [chip, words] = GENERATE(table<std::string, const char*>({
      {"bu9797fuv", "agree with the clone: 7; that differ: 0;"},
      {"bu97941fv", "agree with the clone: 0; that differ: 0;"},
  }));
  const Outcome outcome = on_linux(chip, {"rulings", "--chip", chip, "--port", node_for(chip)}, "");
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring(words));
  CHECK_THAT(outcome.out, ContainsSubstring("Not judged: nobody answered"));
}

TEST_CASE("rulings lists the experiments without a port") {
  const Outcome outcome = run_segdrv({"rulings", "--chip", "bu9796afs"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out, ContainsSubstring("      i2c 7d read 1\n"));
  CHECK_THAT(outcome.out, ContainsSubstring("Cannot be observed. The part holds SDA low"));
  CHECK_THAT(run_segdrv({"rulings", "--chip", "bu9796afs", "--json"}).out,
             ContainsSubstring(R"("name": "read-address")"));
}

}  // namespace
}  // namespace segdrv::test
