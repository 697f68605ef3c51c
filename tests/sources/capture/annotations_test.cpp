// The text of sigrok's decoders. .ci/checks/captures tries what sigrok-cli itself writes.
#include "tests/sources/capture/replay.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr const char* kI2c = R"(1000-1000 @Start
1075-1085 @Write
1005-1075 @Address write: 3E
1085-1095 @ACK
1095-1175 @Data write: EC
1175-1185 @ACK
1190-1190 @Start repeat
1195-1265 @Address read: 3E
1265-1275 @Read
1275-1285 @ACK
1285-1365 @Data read: 22
1365-1375 @NACK
1380-1380 @Stop
)";

/// A line of sigrok-cli's for each piece between bars.
std::string spi_lines(const std::string& texts) {
  return "spi-1: " + replaced(texts, "|", "\nspi-1: ") + "\n";
}

TEST_CASE("the I2C decoder's text is read, from sigrok-cli and from PulseView") {
  const std::string text = replaced(kI2c, "@", GENERATE("i2c-1: ", "I²C: Address/Data: "));
  const Replay guessed = replay(text);
  CHECK(guessed.transfers == "7c ec, 7d 22-");
  CHECK_THAT(guessed.notes, ContainsSubstring("no sample rate"));
  CHECK(replay("; Samplerate: 1 MHz\n" + text).starts.at(0) / kMicrosecond == 1000);
}

TEST_CASE("the I2C decoder's text may lack its samples, STARTs and ACKs") {
  const Replay result = replay(
      "i2c-1: Address write: 3E\ni2c-1: 1\ni2c-1: Data write: EA\nuart-1: x\n"
      "i2c-1: Address write: 3E\ni2c-1: Data write: C8\n");
  CHECK(result.transfers == "7c ea; 7c c8");
  CHECK_THAT(result.notes, ContainsSubstring("no ACKs") && ContainsSubstring("Skipped 1 line"));
}

TEST_CASE("DSView's table of annotations is read") {
  CHECK(replay("Id,Time[ns],0:I²C: Address/Data\n1,1000.00,Start\n2,2000.00,Address write: 3E\n"
               "3,82000.00,ACK\n4,92000.00,Data write: C8\n5,172000.00,NACK\n6,190000.00,Stop\n")
            .transfers == "7c c8-");
}

TEST_CASE("DSView's 7Ch is the address byte, also when it is refused") {
  CHECK(replay("Id,Time[ns],1:I²C: Address/Data\n1,1000,Start\n2,2000,Address write: 7C\n"
               "3,82000,NACK\n4,92000,Stop\n")
            .transfers == "7c-");
}

TEST_CASE("the SPI decoder's bytes are told from its transfers, and MOSI from MISO") {
  const std::string bits = "0|1|0|1|0|1|1|1|";
  const std::string both = bits + bits;
  const std::vector<std::string> texts{
      spi_lines("EA|00 06"),
      spi_lines("FF|EA|FF FF|00 06"),
      spi_lines(bits + "EA|EA|" + bits + "00|" + bits + "06|00 06"),
      spi_lines(bits + "EA|EA|" + bits + "00|" + bits + "06"),
      spi_lines(both + "12|EA|12|EA|" + both + "34|00|" + both + "56|06|34 56|00 06"),
      "2-18 spi-1: EA\n0-20 spi-1: EA\n32-48 spi-1: 00\n48-64 spi-1: 06\n30-66 spi-1: 00 06\n",
      ("2-18 spi-1: 12\n2-18 spi-1: EA\n92-108 spi-1: 34\n92-108 spi-1: 00\n108-124 spi-1: 56\n"
       "108-124 spi-1: 06\n"),
      ("0-20 SPI: MOSI transfers: EA\n2-18 SPI: MISO data: 12\n2-18 SPI: MOSI data: EA\n"
       "30-66 SPI: MOSI transfers: 00 06\n32-48 SPI: MOSI data: 00\n48-64 SPI: MOSI data: 06\n")};
  for (const std::string& text : texts) {
    INFO(text);
    CHECK(replay(text, kThreeWirePart).transfers == "ea; 00 06");
  }
}

TEST_CASE("decoder text that would be misread is refused") {
  const auto [text, part, cause] = GENERATE(table<std::string, std::string, std::string>({
      {spi_lines("EA|C8"), kThreeWirePart, "does not tell where each transfer ends"},
      {spi_lines("EA|EA|00|06|00 06"), kThreeWirePart, "does not tell where each transfer ends"},
      {spi_lines("EAC8"), kThreeWirePart, "f:1: 'EAC8' is no byte"},
      {"0-9 SPI: MISO data: 12\n", kThreeWirePart, "holds no MOSI bytes"},
      {spi_lines("EA C8"), kI2cPart, "only those of the other bus"},
      {"uart-1: 41\n", kI2cPart, "holds no I2C transfers"},
      {"i2c-1: Data write: EA\n", kI2cPart, "holds no address"},
      {"i2c-1: Start\ni2c-2: Start\n", kI2cPart, "f:2: 'i2c-1' and 'i2c-2' are both"},
      {"i2c-1: Start\ni2c-1: Data wr", kI2cPart, "f:2: 'Data wr' is no annotation"},
  }));
  CHECK_THROWS_WITH(replay(text, part), ContainsSubstring(cause));
}

}  // namespace
}  // namespace segdrv::test
