#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/watched.hpp"

namespace segdrv::verify {
namespace {

void send(Watched& watched, std::string_view bits) {
  watched.master.begin();
  for (const char bit : bits) {
    if (bit == 'r') watched.master.read_nibble();
    if (bit == '0' || bit == '1') watched.master.clock_bit(bit == '1');
  }
  watched.master.end();
}

TEST_CASE("an idle HT1621 hits no bin") {
  Watched watched("ht1621b");
  watched.pass_ticks(2000);
  CHECK(watched.hit("").empty());
}

TEST_CASE("a window hits the bins of what the part made of it") {
  Watched watched("ht1621b");
  send(watched, "101 111111 1001 r 0110 11");
  send(watched, "100 00101001 1");
  CHECK(watched.hit("ID") == Names{"ID: 100", "ID: 101"});
  CHECK(watched.hit("address") == Names{"address: 101, 3Fh"});
  CHECK(watched.hit("write") == Names{"write: 1Fh, first in its window", "write: 00h, later",
                                      "write after reads: at read position 0"});
  CHECK(watched.hit("read from") == Names{"read from: 101, 00h"});
  CHECK(watched.hit("code") == Names{"code: 29h, ninth bit 1"});
  CHECK(watched.hit("cut") ==
        Names{"cut: by CS, in a nibble, at bit 2", "cut: by CS, in a command, at bit 0"});
}

TEST_CASE("only the timer's own edges of IRQ count") {
  Watched watched("ht1621b");
  watched.pass_ticks(1);
  send(watched, "100 00000001 0 00000111 0 10001000 0");  // SYS EN, WDT EN, IRQ EN, at F128.
  watched.pass_ticks(1023);
  CHECK(watched.hit("watchdog").empty());
  watched.pass_ticks(2);
  CHECK(watched.hit("watchdog") == Names{"watchdog time-out: 2^7 Hz"});
  send(watched, "100 10100000 0 10000000 0 10001000 0");  // F1, IRQ DIS, IRQ EN.
  CHECK(watched.hit("watchdog") == Names{"watchdog time-out: 2^7 Hz"});
}

}  // namespace
}  // namespace segdrv::verify
