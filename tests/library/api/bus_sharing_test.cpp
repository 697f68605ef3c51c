// Other targets, refused bytes, and the log that shows both.
#include <algorithm>

#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using namespace std::chrono_literals;
using Bytes = Display::Bytes;

// Like a small EEPROM: the first byte written is an address, and the top half is read-only.
struct Memory {
  explicit Memory(Display& lcd) {
    lcd.add_i2c_target(0x50, {[this](bool read) { return start(read); },
                              [this](std::uint8_t byte) { return write(byte); },
                              [this] { return cells.at(address++); }, [this] { events += 'P'; }});
  }
  bool start(bool read) {
    events += read ? 'R' : 'W';
    awaits_address = true;
    return true;
  }
  bool write(std::uint8_t byte) {
    if (std::exchange(awaits_address, false)) {
      address = byte;
    } else if (address < 4) {
      cells.at(address++) = byte;
    } else {
      return false;
    }
    return true;
  }

  Bytes cells{0, 0, 0, 0, 0x80, 0x01, 0xff, 0x00};
  std::size_t address = 0;
  bool awaits_address = false;
  std::string events;
};

TEST_CASE("another target is written and read beside the part, with no warning") {
  Display lcd("bu9796afs", "gdc04212");
  lcd.set_speed(GENERATE(10e3, 100e3, 400e3));
  Memory memory(lcd);
  CHECK(lcd.i2c_write(0x3e, kResetAndTime));
  CHECK(lcd.i2c_write(0x50, {2, 0x7c, 0xa5}));
  CHECK_FALSE(lcd.i2c_write(0x51, {0, 1}));
  CHECK_FALSE(lcd.i2c_write(0x50, {4, 1}));
  CHECK(lcd.i2c_write_read(0x50, {1}, 7) == Bytes{0, 0x7c, 0xa5, 0x80, 0x01, 0xff, 0x00});
  CHECK(lcd.i2c_write(0x3e, kDisplayOn));
  CHECK(memory.events == "WPWPWRP");
  CHECK(lcd.text() == "12:34");
  CHECK(warning_codes(lcd).empty());

  REQUIRE(lcd.transfer_count() == 6);
  CHECK(lcd.transfer(2).acks == "N");
  CHECK(lcd.transfer(3).acks == "AAN");
  CHECK(lcd.transfer(4).sent == Bytes{0xa0, 1, 0xa1});
  CHECK(lcd.transfer(4).received == Bytes{0, 0x7c, 0xa5, 0x80, 0x01, 0xff, 0x00});
}

TEST_CASE("another target answers single pins, and while the part has no supply") {
  Display lcd("bu9796afs");
  lcd.add_i2c_target(0x50, {});
  lcd.set_power(false);
  lcd.set_pin(SEGDRV_SDA, false);
  for (const char bit : std::string("101000001")) {
    lcd.set_pin(SEGDRV_SCL, false);
    lcd.set_pin(SEGDRV_SDA, bit == '1');
    lcd.set_pin(SEGDRV_SCL, true);
  }
  CHECK_FALSE(lcd.pin(SEGDRV_SDA));
  lcd.set_pin(SEGDRV_SCL, false);
  CHECK(lcd.pin(SEGDRV_SDA));
}

TEST_CASE("a target needs a free address, and its callbacks cannot drive the bus") {
  Display lcd("bu9796afs");
  lcd.add_i2c_target(0x50, {.stop = [&] { lcd.wait(1ms); }});
  CHECK_THROWS_WITH(lcd.add_i2c_target(0x50, {}), ContainsSubstring("another target"));
  CHECK_THROWS_WITH(lcd.add_i2c_target(0x3e, {}), ContainsSubstring("the part"));
  CHECK_THROWS_WITH(lcd.add_i2c_target(0x90, {}), ContainsSubstring("7 bits"));
  CHECK_THROWS_WITH(Display("bu9795akv").add_i2c_target(0x50, {}), ContainsSubstring("no I2C"));
  CHECK_THROWS_WITH(lcd.i2c_write(0x50, {}), ContainsSubstring("callback"));
  CHECK(lcd.i2c_write(0x3e, kResetAndTime));
}

TEST_CASE("C: a target gets its context, and the log has its bytes") {
  segdrv_display* lcd = segdrv_create("bu9796afs");
  std::uint8_t next = 7;
  const segdrv_i2c_target counter{
      .context = &next, .read = [](void* value) { return (*static_cast<std::uint8_t*>(value))++; }};
  CHECK(segdrv_add_i2c_target(lcd, 0x48, &counter) == SEGDRV_OK);
  Bytes read(2);
  CHECK(segdrv_i2c_read(lcd, 0x48, read.data(), 2) == SEGDRV_OK);
  CHECK(read == Bytes{7, 8});

  segdrv_transfer transfer{};
  CHECK(segdrv_transfer_count(lcd) == 1);
  REQUIRE(segdrv_get_transfer(lcd, 0, &transfer) == SEGDRV_OK);
  CHECK(transfer.time_ns == 100'000);
  CHECK(Bytes(transfer.sent, transfer.sent + transfer.sent_count) == Bytes{0x91});
  CHECK(Bytes(transfer.received, transfer.received + transfer.received_count) == read);
  CHECK_THAT(segdrv_log(lcd), ContainsSubstring("read from another device"));
  CHECK(segdrv_get_transfer(lcd, 1, &transfer) == SEGDRV_ERROR);
  CHECK(segdrv_add_i2c_target(lcd, 0x49, nullptr) == SEGDRV_ERROR);
  segdrv_destroy(lcd);
}

TEST_CASE("the part has the bytes before a refused one, and nothing of the rest") {
  Display lcd("bu9796afs");
  lcd.i2c_write(0x3e, {0xea});
  const Bytes message{0x7c, 0x00, 0x12, 0x34, 0x56};
  const std::size_t index = GENERATE(0, 1, 2, 3, 4);
  lcd.refuse_byte(index);
  lcd.add_i2c_target(0x50, {});
  CHECK(lcd.i2c_write(0x50, message));

  const auto began = lcd.time();
  std::string acks;
  lcd.begin();
  for (const std::uint8_t byte : message) acks += lcd.send(byte) ? 'A' : 'N';
  lcd.end();
  const auto took = lcd.time() - began;
  CHECK(acks == std::string(index, 'A') + std::string(5 - index, 'N'));
  CHECK(lcd.ram().substr(0, 6) == (index == 4 ? "123400" : index == 3 ? "120000" : "000000"));
  CHECK(lcd.transfer(2).sent == message);
  CHECK(lcd.transfer(2).acks == acks);

  CHECK(lcd.i2c_write(0x3e, {0x00, 0x12, 0x34, 0x56}));
  CHECK(std::chrono::abs(lcd.time() - began - 2 * took) <= 2ns);
  CHECK(lcd.ram().starts_with("123456"));
  CHECK(warning_codes(lcd) == "never-on ");
}

TEST_CASE("a refusal waits for a message that is long enough, and can be repeated or cancelled") {
  Display lcd("bu9797fuv");
  lcd.refuse_byte(2, 2);
  CHECK(lcd.i2c_write(0x3e, {0xea}));
  CHECK_FALSE(lcd.i2c_write(0x3e, {0x00, 0x12}));
  CHECK_FALSE(lcd.i2c_write(0x3e, {0x00, 0x12}));
  CHECK(lcd.i2c_write(0x3e, {0x00, 0x12}));

  lcd.refuse_byte(0, 9);
  CHECK(lcd.i2c_read(0x3e, 1).empty());
  CHECK_THROWS_WITH(lcd.set_pin(SEGDRV_SCL, false), ContainsSubstring("pin by pin"));
  lcd.refuse_byte(0, 0);
  CHECK(lcd.i2c_write_read(0x3e, {0x80}, 1) == Bytes{0x12});
}

TEST_CASE("a refused address is given as the reason for a dark glass, until one gets through") {
  Display lcd("bu9796afs");
  lcd.refuse_byte(0);
  CHECK_FALSE(lcd.i2c_write(0x3e, {0xea}));
  CHECK_THAT(lcd.why_dark(), ContainsSubstring("refused"));
  CHECK(lcd.i2c_write(0x3e, {0xea}));
  CHECK_THAT(lcd.why_dark(), !ContainsSubstring("refused"));
  CHECK(warning_codes(lcd).empty());
}

TEST_CASE("the log counts every transfer, and says which it has dropped") {
  Display lcd("bu9795akv");
  for (int count = 0; count < 20'002; ++count) lcd.spi_write({0xea});
  CHECK(lcd.transfer_count() == 20'002);
  CHECK_THROWS_WITH(lcd.transfer(1), ContainsSubstring("begins at 2"));
  CHECK(lcd.transfer(2).sent == Bytes{0xea});
  CHECK(lcd.transfer(2).acks.empty());
  CHECK_THAT(lcd.transfer(20'001).meaning, ContainsSubstring("software reset"));
}

bool bus_was_cleared(Display& lcd) {
  return std::ranges::any_of(lcd.warnings(), [](const Display::Warning& warning) {
    return warning.code == "bus-stuck" && warning.message.find("never sent") != std::string::npos;
  });
}

TEST_CASE("a bus that has to be cleared after a read draws a warning") {
  Display lcd("bu9797fuv");
  const Memory memory(lcd);
  const auto address = GENERATE(as<std::uint8_t>(), 0x7d, 0xa1);
  const bool acknowledges_last = GENERATE(false, true);
  lcd.begin();
  lcd.send(address);
  lcd.receive(acknowledges_last);
  GENERATE(false, true) ? lcd.begin() : lcd.end();
  CHECK(bus_was_cleared(lcd) == acknowledges_last);
}

TEST_CASE("so does a START on a bus that single pins have left hung") {
  Display lcd("bu9796afs");
  lcd.begin();
  for (int bit = 7; bit >= 0; --bit) {
    lcd.set_pin(SEGDRV_SDA, (0x7c >> bit & 1) != 0);
    lcd.set_pin(SEGDRV_SCL, true);
    lcd.set_pin(SEGDRV_SCL, false);
  }
  lcd.set_pin(SEGDRV_SDA, true);
  lcd.set_pin(SEGDRV_SCL, true);  // The acknowledge lasts until SCL falls.
  CHECK(lcd.i2c_write(0x3e, kDisplayOn));
  CHECK(bus_was_cleared(lcd));
}

}  // namespace
}  // namespace segdrv::test
