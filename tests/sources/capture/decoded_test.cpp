// Exports of decoded bytes, whose edges are made up.
#include "tests/sources/capture/replay.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr const char* kLogic1 = R"(Time [s], Analyzer Name, Decoded Protocol Result
0.000900000000000,I2C,0x55 + ACK
0.001000000000000,I2C,Setup Write to [0x7C] + ACK
0.001100000000000,I2C,0xEC + ACK 1
a pause, of 1 ms

0.001500000000000,Async Serial,a + b
0.002000000000000,I2C,Setup Read to [0x7D] + ACK
0.002100000000000,I2C,0x22 + NAK
0.003000000000000,I2C,Setup Write to [0x20] + Missing ACK/NAK
)";

constexpr const char* kLogic2 =
    R"(name,type,start_time,duration,"ack","address","read","data","mosi"
"I2C","start",0.0005,2e-08,,,,,
"I2C","stop",0.0006,2e-08,,,,,
"I2C","start",0.001,2e-08,,,,,
"SPI","result",0.00099,1e-05,,,,,0x01
"I2C","address",0.00101,8e-05,true,0x3E,false,,
"I2C","data",0.0011,8e-05,true,,,0xEC,
"I2C","start",0.0012,2e-08,,,,,
"I2C","address",0.00121,8e-05,true,0x3E,true,,
"I2C","data",0.0013,8e-05,false,,,0x22,
"Serial","data",0.00135,8e-05,,,,"\n",
"I2C","stop",0.0014,2e-08,,,,,
"SPI","enable",0.002,2e-08,,,,,
"SPI","result",0.00201,1e-05,,,,,0xEA
"SPI","result",0.003,1e-05,,,,,0x00000000000000C8
"SPI","disable",0.0031,2e-08,,,,,
)";

constexpr const char* kPackets = R"(Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
0.0010,<0>,0x7C,0xEA,Write,ACK
0.0011,<0>,0x7C,0xBE,Write,ACK
0.0013,<1>,0x7C,0xC8,Write,ACK
0.0015,<2>,0x7D,0x22,Read,NAK
0.0017,,0x20,,Write,NAK
0.0018,<3>,0x20,0x01,Write,NAK
)";

std::string with_packet_ids(std::string text, bool lost) {
  for (const std::string id : {"0", "1", "2", "3"}) {
    text = replaced(text, std::string("<").append(id).append(">"), lost ? "0" : id);
  }
  return text;
}

TEST_CASE("Logic 1's list is replayed with its ACKs, its read data and its times") {
  const Replay result = replay(kLogic1);
  CHECK(result.transfers == "7c ec; 7d 22-; 20?");
  CHECK(result.starts.at(1) / kMicrosecond == 2000);
  CHECK_FALSE(result.info.real_timing);
  CHECK_THAT(result.notes,
             ContainsSubstring("Skipped 2 lines with no I2C data, the first at line 5"));
  CHECK_THAT(result.notes, ContainsSubstring("Ignored 1 byte from outside any transfer"));
}

TEST_CASE("Logic 2's table gives the rows of the part's bus") {
  const Replay i2c = replay(kLogic2, kI2cPart, "scl=0");
  CHECK_THAT(i2c.notes, ContainsSubstring("--map is ignored"));
  CHECK(i2c.transfers == "7c ec, 7d 22-");
  CHECK(i2c.starts.at(0) / kMicrosecond == 1000);
  const Replay spi = replay(kLogic2, kThreeWirePart);
  CHECK(spi.transfers == "ea c8");
  CHECK_THAT(spi.notes, ContainsSubstring("Ignored 1 byte"));
}

TEST_CASE("an analyser's export is split by Packet ID, or else by its pauses") {
  const bool lost = GENERATE(false, true);
  const Replay i2c = replay(with_packet_ids(kPackets, lost));
  CHECK(i2c.transfers == "7c ea be; 7c c8; 7d 22-; 20- 01-");
  const Replay spi = replay(with_packet_ids("Time [s],Packet ID,MOSI,MISO\n-1e-005,<0>,0x00,\n"
                                            "0,<0>,0xEA,\n0.0001,<1>,0xC8,\n",
                                            lost),
                            kThreeWirePart);
  CHECK(spi.transfers == "00 ea; c8");
  for (const Replay* result : {&i2c, &spi}) {
    CHECK((result->notes.find("boundaries between transfers are lost") != std::string::npos) ==
          lost);
  }
}

TEST_CASE("Logic 1's list of SPI bytes is split by its pauses") {
  CHECK(replay("Time [s], Analyzer Name, Decoded Protocol Result\n1.0,SPI,MOSI: 0;  MISO: 2\n"
               "1.1,SPI,MOSI: 234;  MISO: 0\n2.0,SPI,MOSI: 200\n",
               kThreeWirePart)
            .transfers == "00 ea; c8");
}

TEST_CASE("an address may have 7 or 8 bits, and a byte any radix") {
  const auto [address, data, transfer] = GENERATE(table<std::string, std::string, std::string>({
      {"0x7C", "0xea", "7c ea"},
      {"0x3E", "0xEA", "7c ea"},
      {"124", "234", "7c ea"},
      {"62", "10", "7c 0a"},
      {"0b  011  1110", "0b 1110 1010", "7c ea"},
      {"| (0x7C)", "'234' (0xEA)", "7c ea"},
      {"0xE0", "0x01", "e0 01"},
      {"0x3F", "0x01", "7e 01"},
  }));
  CHECK(replay("Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK\n1,0," + address + "," + data +
               ",Write,ACK\n")
            .transfers == transfer);
}

TEST_CASE("3Eh is another device's where the other addresses have 8 bits") {
  CHECK(replay(replaced(replaced(kLogic1, "0x7C", "0x3E"), "0x7D", "0x3F")).transfers ==
        "3e ec; 3f 22-; 20?");
  // With a read from an even address, they are two devices of 7 bits.
  const std::string two = replaced(replaced(kLogic1, "0x7C", "0x3E"), "0x7D", "0x3F");
  CHECK(replay(replaced(two, "Write to [0x20]", "Read to [0x20]")).transfers ==
        "7c ec; 7f 22-; 41?");
}

TEST_CASE("bytes that come faster than the rated speed are all replayed") {
  CHECK(replay(replaced(with_packet_ids(kPackets, false), "0.001", "0.0000001")).transfers ==
        "7c ea be; 7c c8; 7d 22-; 20- 01-");
}

TEST_CASE("a damaged row of an export is refused, not skipped") {
  const std::string logic1 = kLogic1;
  const std::string packets = with_packet_ids(kPackets, false);
  const std::vector<std::pair<std::string, std::string>> cases{
      {replaced(logic1, "0xEC + ACK", "0xEC"), "f:4: this row holds no I2C byte"},
      {replaced(logic1, "0xEC", "'236'"), "f:4: ''236'' is no byte; export in hex"},
      {replaced(logic1, "0xEC", "0x1EC"), "f:4: '0x1EC' is no byte; set the analyser to 8 bits"},
      {replaced(logic1, "0.0011", "O.0011"), "f:4: expected a time"},
      {replaced(logic1, "0.0021", "0.0001"), "f:9: time goes backwards"},
      {replaced(logic1, "I2C,Setup Read", "Sensor,Setup Read"), "f:8: 'I2C' and 'Sensor' are both"},
      {logic1 + "0.004,I2C,0x00 + A", "f:11: expected ACK or NAK"},
      {logic1 + "0.004,I2", "f:11: the file is cut short"},
      {logic1 + "0.00", "f:11: the file is cut short"},
      {replaced(packets, "Read,", "Reed,"), "f:5: expected Read or Write"},
      {replaced(packets, "Data", "Value"), "f:1: there is no Data or MOSI column"},
      {packets + "0.002,4,,,,\n", "f:8: this row holds no I2C byte"},
      {"Time [s],Packet ID,MOSI,MISO\n0,0,0x00,\n", "no I2C transfers, only those of the other"}};
  for (const auto& [text, cause] : cases) CHECK_THROWS_WITH(replay(text), ContainsSubstring(cause));
}

TEST_CASE("Logic 2's table and sigrok's text give 7Ch as a 7-bit address") {
  CHECK(replay(replaced(kLogic2, "0x3E", "0x7C")).transfers == "f8 ec, f9 22-");
  CHECK(replay("i2c-1: Address write: 7C\ni2c-1: NACK\n").transfers == "f8-");
  CHECK(replay("i2c-1: Address write: 7C\ni2c-1: ACK\n").transfers == "7c");
}

TEST_CASE("a refused address of unknown width has another reading") {
  const auto other = [](const std::string& address, const std::string& answer) {
    return replay("Time [s], Analyzer Name, Decoded Protocol Result\n1,I2C,Setup Write to [" +
                  address + "] + " + answer + "\n")
        .info.other_address.value_or(0);
  };
  CHECK(other("0x3E", "NAK") == 0x3e);
  CHECK(other("0x7C", "NAK") == 0xf8);
  CHECK(other("0x3E", "ACK") == 0);
  CHECK_FALSE(replay(replaced(kLogic2, "true,0x3E", "false,0x3E")).info.other_address);
}

}  // namespace
}  // namespace segdrv::test
