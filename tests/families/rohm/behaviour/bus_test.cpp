// The two buses' protocols, at ordinary timing.
#include <fmt/core.h>

#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

/// Opens a transfer and sends the first `count` bits of `bytes`, with I2C's acknowledge clocks
/// between the bytes but not after the last bit.
void send_bits(PartRun& run, const std::vector<int>& bytes, int count) {
  run.master().begin();
  for (int bit = 0; bit < count; ++bit) {
    if (i2c_parts(run.part()) && bit > 0 && bit % 8 == 0) run.master().clock_bit(true);
    run.master().clock_bit((bytes[bit / 8] << bit % 8 & 0x80) != 0);
  }
}

/// Cuts "display on, then 9 and 6 from address 04h" after each bit, and checks what took effect.
void cut_at_every_bit(PartRun& run, bool by_restart) {
  const bool i2c = i2c_parts(run.part());
  const bool one_byte = one_byte_parts(run.part());
  std::vector<int> bytes =
      one_byte ? std::vector{0xc8, 0x04, 0x96} : std::vector{0x81, 0x08, 0x83, 0x04, 0xa0, 0x96};
  if (i2c) bytes.insert(bytes.begin(), 0x7c);
  const int all = 8 * static_cast<int>(bytes.size());
  const int display_on = i2c || !one_byte ? 16 : 8;
  const int address_set = one_byte ? all - 8 : all - 16;

  for (int count = 0; count <= all; ++count) {
    INFO("cut after " << count << " bits");
    run.play("send RESET TO_04 00 00");
    send_bits(run, bytes, count);
    // The part holds SDA through its acknowledge, so no START or STOP fits in before that is over.
    if (i2c && count > 0 && count % 8 == 0) run.master().clock_bit(true);
    if (!by_restart) run.master().end();
    run.play("send ALL_OFF");

    const int nibbles = count == all ? 2 : count >= all - 4 ? 1 : 0;
    run.play(fmt::format("check display={} address=0{} all_off=1\n expect ram 0000{}",
                         count >= display_on ? "on" : "off", count >= address_set ? 4 + nibbles : 8,
                         std::array{"000", "900", "960"}[nibbles]));
  }
}

TEST_CASE("a transfer cut at any bit keeps its whole commands and nibbles, and no more") {
  on(every_part, [](PartRun& run) { cut_at_every_bit(run, false); });
}

TEST_CASE("a repeated START is obeyed at any bit") {
  on(i2c_parts, [](PartRun& run) { cut_at_every_bit(run, true); });
}

TEST_CASE("I2C answers to 7Ch, and to 7Dh on the BU9797FUV alone") {
  on(i2c_parts, [](PartRun& run) {
    std::string answered;
    for (int address = 0; address < 0x100; ++address) {
      run.master().begin();
      const bool acknowledged = run.master().write(static_cast<std::uint8_t>(address));
      if (acknowledged) answered += hex(address);
      if (acknowledged && address % 2 == 1) run.master().read(false);
      run.master().end();
    }
    CHECK(answered == (run.part().name == "bu9797fuv" ? "7c7d" : "7c"));
  });
}

TEST_CASE("after another device's address all is ignored until the next START") {
  on(i2c_parts, R"(
    i2c 7e 7c c8 04 ff
    expect acks NNNNN
    check display=off address=00
    i2c 70 00 restart 7c c8
    expect acks NNAA
    check display=on
  )");
}

TEST_CASE("a probe and every byte after 7Ch are acknowledged") {
  on(i2c_parts, R"(
    i2c 7c
    expect acks A
    i2c 7c ea e0 f8 9f 00 ff 00
    expect acks AAAAAAAA
  )");
}

TEST_CASE("clocks after a STOP are ignored") {
  on(i2c_parts, [](PartRun& run) {
    run.play("send 04\n pins scl=0");
    CHECK_FALSE(run.master().write(0x7c));
    CHECK_FALSE(run.master().write(0xc8));
    run.play("check display=off address=04");
  });
}

TEST_CASE("the acknowledge lasts from the eighth fall of SCL to the ninth") {
  on(i2c_parts, [](PartRun& run) {
    send_bits(run, {0x7c}, 7);
    run.play(R"(
      pins sda=0
      wait 2us
      pins scl=1
      wait 2us
      check pull=0
      pins scl=0 sda=1
      wait 1us
      check pull=1
      pins scl=1
      wait 1ms
      check pull=1
      pins scl=0
      wait 1us
      check pull=0
    )");
  });
}

TEST_CASE("an I2C command or nibble does not wait for the acknowledge clock") {
  on(i2c_parts, [](PartRun& run) {
    send_bits(run, {0x7c, 0xc8}, 16);
    run.play("wait 1us\n check display=on pull=1");
    run.master().clock_bit(true);
    send_bits(run, {0x7c, 0x04, 0x12}, 24);
    run.play("wait 1us\n check address=06 pull=1\n expect ram 000012");
  });
}

TEST_CASE("the clock pulse of a STOP or a repeated START is not a bit") {
  on(i2c_parts, R"(
    send bits 1100100
    check display=off
    i2c 7c 04 bits 111 restart 7c
    check address=04
    expect ram 00000
  )");
}

TEST_CASE("3-wire ignores SCL while CSB is high") {
  on(three_wire_parts, [](PartRun& run) {
    run.play("send TO_04");
    const State before = run.state();
    for (const int byte : {0xc8, 0x81, 0x08}) run.master().write(static_cast<std::uint8_t>(byte));
    run.play("wait 1us");
    CHECK(run.state() == before);
  });
}

TEST_CASE("3-wire takes SPI mode 3, lone commands included") {
  on(three_wire_parts, R"(
    spi-mode 3
    send ON
    check display=on
    send TO_04 12 bits 0011
    expect ram 00001230
    spi-mode 0
    send OFF
    check display=off
  )");
}

TEST_CASE("a part ignores the pins that it lacks") {
  const std::string works = "send ON TO_04 12\n expect lit 000012";
  on(i2c_parts, "pins csb=0\n" + works);
  on([](const Part& part) { return !part.has_inhb; }, "inhb 0\n" + works);
}

}  // namespace
}  // namespace segdrv::behaviour
