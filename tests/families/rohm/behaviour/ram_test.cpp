// Display RAM and its address. Every part has SEG pins at addresses 04h to 0Bh.
#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

TEST_CASE("RAM starts as zeros, and is written with the display off") {
  on(every_part, [](PartRun& run) {
    CHECK(run.state().ram == Nibbles{});
    run.play(R"(
      send TO_04 12 34
      check display=off
      expect ram 000012340
    )");
  });
}

TEST_CASE("the first bit on the wire is COM0 of the lower address") {
  on(every_part, R"(
    ticks 0
    send TO_04 84 21
    send ON
    ticks 1
    check com=0444 seg4=6 seg5=2 seg6=2 seg7=2
    ticks 160
    check com=4044 seg4=2 seg5=6 seg6=2 seg7=2
  )");
  on(every_part, R"(
    send TO_04 84 21
    send ON
    expect lit 00008421
  )");
}

TEST_CASE("each nibble is written at once, and moves the address on") {
  on(every_part, R"(
    send TO_05 12 bits 1001
    expect ram 000001290
    check address=08
  )");
}

TEST_CASE("the address survives the end of a transfer") {
  on(every_part, R"(
    send TO_04 12
    send ON
    send DATA 34
    expect ram 000012340
    check address=08
  )");
}

TEST_CASE("software reset keeps RAM") {
  on(every_part, R"(
    send TO_04 12
    send RESET
    expect ram 000012
    check address=00
  )");
}

TEST_CASE("the address wraps after the last one, also in mid-byte") {
  const std::string twenty = R"(
    send 12 ab cd
    expect ram cd0000000000000000ab
    send 13 12
    expect ram 2d0000000000000000a1
    check address=01
  )";
  on(named("bu9796afs"), twenty);
  on(named("bu91796muf"), twenty);
  on(named("bu9796amuv"), R"(
    send 13 12
    expect ram 20000000000000000000
    check address=01
  )");
  on(named("bu9797fuv"), R"(
    send ec 02 ab cd
    expect ram cd00000000000000000000000000000000ab
    send 03 12
    expect ram 2d00000000000000000000000000000000a1
    check address=01
  )");
  on(named("bu9795akv"), R"(
    send ec 01 ab cd
    expect ram cd0000000000000000000000000000000ab
  )");
  on(of_datasheet("BU9795AGUW"), R"(
    send ec 02 12 34 56
    check address=05
  )");
  on(named("bu97941fv"), R"(
    send 83 18 a0 ab cd
    expect ram cd0000000000000000000000ab
    send 83 19 a0 12
    expect ram 2d0000000000000000000000a1
    check address=01
  )");
}

TEST_CASE("an address without a SEG pin takes a nibble and stores nothing") {
  on(named("bu9796amuv"), R"(
    send 0a 12 34 56 78 9a bc
    expect ram bc000000001200000000
  )");
  const std::string fill = "send 00 12 34 56 78 9a bc de f1 23 45 67 89 ab cd ef 12 34 bits 0101\n";
  on(named("bu9795akv"), fill + "expect ram 123456789abcdef123456789abcdef12345");
  on(named("bu9795aguw"), fill + "expect ram 003456789abcdef123456789abcdef12300");
  on(named("bu9795afv"), fill + "expect ram 000056789abcdef123456789abcdef10000");
}

TEST_CASE("each SEG pin shows its own address and no other") {
  on(every_part, [](PartRun& run) {
    const Part& part = run.part();
    run.play("send ON");
    // Two passes give each address its own pair of digits.
    for (const int shift : {0, 3}) {
      std::string bytes;
      std::string lit;
      const auto digit = [&](int address) {
        return hex(1 + (address % part.addresses >> shift) % 8)[1];
      };
      for (int address = 0; address < part.addresses; address += 2) {
        bytes += {' ', digit(address), digit(address + 1)};
      }
      for (int address = 0; address < part.addresses; ++address) {
        lit += part.has_seg(address) ? digit(address) : '0';
      }
      run.play("send TO_00" + bytes);
      run.play("expect lit " + lit);
    }
  });
}

TEST_CASE("ADSET reaches every address, and gives 00h beyond the last") {
  on(every_part, [](PartRun& run) {
    const Part& part = run.part();
    const int last = part.addresses - 1 + (part.has_reads ? 2 : 0);
    const std::string opcode = one_byte_parts(part) ? "" : "83 ";
    for (int address = 0; address < (part.has_address_bit5 ? 0x40 : 0x20); ++address) {
      run.play("send TO_05");
      if (address >= 0x20) run.play("send ec");
      run.play("send " + opcode + hex(0x80 + address % 0x20));
      run.play("check address=" + hex(address <= last ? address : 0));
    }
  });
}

TEST_CASE("address bit 5 waits for ADSET, and lasts until the next ICSET") {
  on([](const Part& part) { return part.has_address_bit5; }, R"(
    send 85 ec
    check address=05
    send 81
    check address=21
    send 00 11 22 33   # wrapping does not clear it
    send 82
    check address=22
    send e8
    check address=22
    send 1f 11         # counting past 1Fh does not set it
    check address=21
    send 82
    check address=02
    send ec ea 82
    check address=02
  )");
}

TEST_CASE("parts without address bit 5 ignore it") {
  on([](const Part& part) { return one_byte_parts(part) && !part.has_address_bit5; }, R"(
    send ec 82
    check address=02
  )");
}

}  // namespace
}  // namespace segdrv::behaviour
