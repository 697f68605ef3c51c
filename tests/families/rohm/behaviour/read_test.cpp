// Reading RAM and the registers.
#include "tests/families/rohm/behaviour/part_run.hpp"

namespace segdrv::behaviour {
namespace {

bool parts_with_reads(const Part& part) { return part.has_reads; }

TEST_CASE("a read gives RAM as it was written, from the current address") {
  on(parts_with_reads, R"(
    send 00 12 34 56 78 9a
    i2c 7c 80 restart 7d read 2
    expect acks AAA
    expect read 12 34
    check address=04 pull=0
    i2c 7d read 1
    expect read 56
    expect ram 123456789a0
  )");
}

TEST_CASE("a read may start at an odd address") {
  on(parts_with_reads, R"(
    send 00 12 34 56
    i2c 7c 81 restart 7d read 2
    expect read 23 45
  )");
}

TEST_CASE("a read wraps after 23h without reaching the registers") {
  on(parts_with_reads, R"(
    send ec 02 ab cd e0
    i2c 7c 82 restart 7d read 2
    expect read ab cd
    i2c 7c 83 restart 7d read 2
    expect read bc de
    check address=03
  )");
}

TEST_CASE("a read ends when the host does not acknowledge") {
  on(parts_with_reads, [](PartRun& run) {
    Master& host = run.master();
    host.begin();
    CHECK(host.write(0x7d));
    CHECK(host.read(false) == 0x00);
    CHECK(host.read(true) == 0xff);
    CHECK(host.read(true) == 0xff);
    host.end();
    run.play("check address=02");
  });
}

TEST_CASE("a read that is cut short has moved the address by its whole nibbles") {
  on(parts_with_reads, [](PartRun& run) {
    // Ones leave SDA free for the host's STOP.
    run.play("send 00 ff");
    for (int bits = 0; bits < 8; ++bits) {
      run.play("send 80");
      run.master().begin();
      run.master().write(0x7d);
      for (int bit = 0; bit < bits; ++bit) run.master().clock_bit(true);
      run.master().end();
      run.play(bits < 4 ? "check address=00" : "check address=01");
    }
  });
}

TEST_CASE("a register is read again and again, and the address stays") {
  on(parts_with_reads, R"(
    i2c 7c f2 cc ec 84 restart 7d read 3
    expect read 22 22 22
    check address=24
    i2c 7c 85 restart 7d read 2
    expect read 24 24
    check address=25
  )");
}

TEST_CASE("each setting has its own bits in the registers") {
  struct Case {
    std::string commands;
    std::string first;
    std::string second;
  };
  on(parts_with_reads, [](PartRun& run) {
    for (const Case& each : {Case{"ec", "00", "20"},
                             {"ec c4", "20", "20"},
                             {"ed", "10", "20"},
                             {"ec f4", "04", "20"},
                             {"ec f2", "02", "20"},
                             {"ec f1", "01", "20"},
                             {"ec f7", "07", "20"},
                             {"ec b0", "00", "80"},
                             {"ec a8", "00", "40"},
                             {"ec a1", "00", "10"},
                             {"ec a4", "00", "08"},
                             {"ec c8", "00", "24"},
                             {"ec fe", "00", "22"},
                             {"ec fd", "00", "21"}}) {
      run.play("send ea " + each.commands);
      run.play("i2c 7c 84 restart 7d read 1\n expect read " + each.first);
      run.play("i2c 7c 85 restart 7d read 1\n expect read " + each.second);
    }
  });
}

TEST_CASE("ADSET with C=0 does not reach the registers, and gives 00h") {
  on(parts_with_reads, R"(
    i2c 7c ea 00 12
    i2c 7c ec 04
    check address=00
    i2c 7d read 1
    expect read 12
    i2c 7c 05 restart 7d read 1
    expect read 12
    i2c 7c 03
    check address=23
  )");
}

TEST_CASE("data that is sent to a register goes to 00h") {
  on(parts_with_reads, R"(
    send ec 84 40 12 34
    expect ram 12340
    check address=04
    send 85 40 bits 1001
    expect ram 92340
    check address=01
  )");
}

}  // namespace
}  // namespace segdrv::behaviour
