// `Chip` as its users call it. What the commands do is in tests/families/rohm/behaviour.
#include "segdrv/golden/chip.hpp"

#include <initializer_list>
#include <string>

#include "tests/support/catch.hpp"

namespace segdrv::golden {
namespace {

/// The phase after START and after each byte, with a `+` for an acknowledge.
std::string phases(Chip& chip, std::initializer_list<std::uint8_t> bytes) {
  chip.start();
  std::string text(to_string(chip.phase()));
  for (const std::uint8_t byte : bytes) {
    text += chip.write(byte) ? " +" : " ";
    text += to_string(chip.phase());
  }
  return text;
}

/// Where each command's codes begin, from `first` to `last`.
std::string opcode_map(const char* name, int first, int last) {
  const Part& part = *find_part(name);
  std::string text;
  for (int code = first; code <= last; ++code) {
    const Command command = classify(part, static_cast<std::uint8_t>(code));
    if (code > first && command == classify(part, static_cast<std::uint8_t>(code - 1))) continue;
    text += {' ', "0123456789abcdef"[code / 16], "0123456789abcdef"[code % 16], ':'};
    text += to_string(command);
  }
  return text.substr(1);
}

TEST_CASE("every byte is classified as the command tables have it") {
  CHECK(opcode_map("bu9796afs", 0x00, 0x7f) ==
        "00:ADSET 20:DISCTL 40:MODESET 60:undefined 68:ICSET 70:BLKCTL 78:undefined 7c:APCTL");
  CHECK(opcode_map("bu9796afs", 0x80, 0xff) ==
        "80:ADSET a0:DISCTL c0:MODESET e0:undefined e8:ICSET f0:BLKCTL f8:undefined fc:APCTL");
  CHECK(opcode_map("bu97941fv", 0x00, 0xff) ==
        "00:undefined 81:MODESET 82:DISCTL 83:ADSET 84:undefined 85:LEDCTL 86:undefined "
        "90:APOFF 91:APON 92:SWRST 93:NORON 94:undefined a0:RAMWR a1:undefined");
}

TEST_CASE("a chip says what it takes the next byte for") {
  Chip i2c(*find_part("bu9797fuv"));
  CHECK(i2c.phase() == Phase::Idle);
  CHECK(phases(i2c, {0x7c, 0xea, 0x00, 0xea}) == "address +command +command +data +data");
  CHECK(phases(i2c, {0x7e, 0x7c}) == "address idle idle");
  CHECK(phases(i2c, {0x7d}) == "address +read");
  i2c.stop();
  CHECK(i2c.phase() == Phase::Idle);

  Chip three_wire(*find_part("bu97941fv"));
  CHECK(phases(three_wire, {0x83, 0x01, 0xa0, 0x83}) == "command parameter command data data");
  CHECK(phases(three_wire, {0x85}) == "command parameter");
  CHECK(three_wire.command() == Command::Ledctl);
}

TEST_CASE("eight bits are a byte, acknowledge clock and all") {
  for (const Part& part : parts()) {
    INFO(part.name);
    Chip by_byte(part);
    Chip by_bit(part);
    by_byte.start();
    by_bit.start();
    for (const int byte : {0x7c, 0x83, 0x05, 0xa0, 0x5a, 0xc3}) {
      by_byte.write(static_cast<std::uint8_t>(byte));
      for (int bit = 0; bit < 8; ++bit) {
        CHECK(by_bit.bits() == bit);
        by_bit.write_bit((byte << bit & 0x80) != 0);
      }
      CHECK(by_bit.received() == byte);
    }
    CHECK(by_bit.state() == by_byte.state());
    CHECK_THAT(to_hex(part, by_bit.state().ram), ContainsSubstring("5ac3"));
  }
}

TEST_CASE("raw clocks show the acknowledge between the eighth and the ninth") {
  Chip chip(*find_part("bu9796afs"));
  chip.start();
  for (const char bit : std::string("01111100")) {
    CHECK_FALSE(chip.pulls_sda());
    chip.clock(bit == '1');
  }
  CHECK(chip.pulls_sda());
  CHECK(chip.bits() == 8);
  chip.clock(false);
  CHECK_FALSE(chip.pulls_sda());
  CHECK(chip.bits() == 0);
}

TEST_CASE("a chip sends until a byte is not acknowledged") {
  Chip chip(*find_part("bu9797fuv"));
  phases(chip, {0x7c, 0x00, 0x12, 0x34, 0x56});
  phases(chip, {0x7c, 0x80});
  phases(chip, {0x7d});
  CHECK(chip.read(true) == 0x12);
  CHECK(chip.read(false) == 0x34);
  CHECK(chip.read(true) == 0xff);
  CHECK(chip.state().address == 4);
}

TEST_CASE("a chip sends its two registers from just past its RAM") {
  Chip chip(*find_part("bu9797fuv"));
  phases(chip, {0x7c, 0xcc, 0xf3, 0xfd, 0xec, 0x84});
  phases(chip, {0x7d});
  CHECK(chip.read(false) == 0x23);
  phases(chip, {0x7c, 0x85});
  phases(chip, {0x7d});
  CHECK(chip.read(false) == 0x25);
}

TEST_CASE("only an ADSET with C = 1 reaches the registers") {
  Chip chip(*find_part("bu9797fuv"));
  phases(chip, {0x7c, 0xec, 0x04});
  CHECK(chip.state().address == 0x00);
  phases(chip, {0x7c, 0x84});
  CHECK(chip.state().address == 0x24);
}

TEST_CASE("RAM is loaded only where there is a SEG pin") {
  Chip chip(*find_part("bu9795aguw"));
  chip.load_ram({1, 2, 3, 4});
  CHECK(to_hex(chip.part(), chip.state().ram).substr(0, 5) == "00340");
}

TEST_CASE("a relative runs as its part") {
  CHECK(find_part("BU9792AFUV-E2") == find_part("bu9797fuv"));
  CHECK(find_part("bu9795aks2") == find_part("bu9795akv"));
  CHECK(find_relative("bu9797fuv") == nullptr);
  for (const Relative& relative : relatives())
    CHECK(find_part(relative.name)->name == relative.runs_as);
}

TEST_CASE("a call in the wrong phase does what its clocks would do on the wires") {
  Chip chip(*find_part("bu9797fuv"));
  phases(chip, {0x7c, 0x00});
  CHECK(chip.read(false) == 0xff);
  CHECK(to_hex(chip.part(), chip.state().ram).substr(0, 3) == "ff0");

  // Nobody acknowledges a byte that both sides send, so the read ends.
  CHECK(phases(chip, {0x7d, 0x00}) == "address +read idle");
  CHECK(chip.state().address == 4);
}

TEST_CASE("the commands that are advised are the datasheets'") {
  using Bytes = std::vector<std::uint8_t>;
  const Part& one_byte = *find_part("bu9797fuv");
  const Part& two_byte = *find_part("bu97941fv");
  CHECK(spell(one_byte, Intent::Reset) == Bytes{0b1110'1010});
  CHECK(spell(one_byte, Intent::DisplayOn) == Bytes{0b1100'1000});
  CHECK(spell(one_byte, Intent::NormalPixels) == Bytes{0b1111'1100});
  CHECK(spell(one_byte, Intent::InternalClock) == Bytes{0b1110'1000});
  CHECK(spell(two_byte, Intent::Reset) == Bytes{0b1001'0010});
  CHECK(spell(two_byte, Intent::DisplayOn) == Bytes{0b1000'0001, 0b0000'1000});
  CHECK(spell(two_byte, Intent::NormalPixels) == Bytes{0b1001'0011});
  CHECK(spell(two_byte, Intent::DisplayData) == Bytes{0b1010'0000});

  CHECK(ends_in_display_on(one_byte, 0x00, 0x4c));
  CHECK_FALSE(ends_in_display_on(one_byte, 0x00, 0xc0));
  CHECK_FALSE(ends_in_display_on(one_byte, 0x00, 0xd8));
  CHECK(ends_in_display_on(two_byte, 0x81, 0x0f));
  CHECK_FALSE(ends_in_display_on(two_byte, 0x82, 0x08));

  CHECK(settings_lost_to_reset(one_byte, 0xee).address_bit5);
  CHECK_FALSE(settings_lost_to_reset(one_byte, 0xee).external_clock);
  CHECK(settings_lost_to_reset(one_byte, 0xeb).external_clock);
}

}  // namespace
}  // namespace segdrv::golden
