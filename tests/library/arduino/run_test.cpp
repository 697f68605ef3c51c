// Board::run, with rounds of loop() that are late or never end.
#include <atomic>

#include "segdrv/arduino.hpp"
#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"

#include <SPI.h>
#include <Wire.h>

namespace segdrv::test {
namespace {

using namespace std::chrono_literals;

struct RunningUno {
  explicit RunningUno(const char* part = "bu9796afs") : lcd(part) {}
  [[nodiscard]] std::int64_t ms() const { return (lcd.time() - 100us) / 1ms; }

  Display lcd;
  arduino::Board board{lcd};
  int count = 0;
};

TEST_CASE_METHOD(RunningUno, "an endless loop is paused at the deadline") {
  const auto body = GENERATE(
      as<void (*)()>{}, [] { delay(700); }, [] { Serial.available(); }, [] { Serial.read(); },
      [] { digitalRead(2); }, [] { Serial.print('.'); });
  board.run(
      [body]() noexcept {
        for (;;) {
          try {
            body();
          } catch (...) {
            continue;
          }
        }
      },
      2s);
  CHECK(ms() == 2000);
}

TEST_CASE_METHOD(RunningUno, "a paused loop goes on where it was") {
  const auto counter = [&] {
    for (int local = 0;; count = ++local) delay(300);
  };
  board.run(counter, 1s);
  CHECK(count == 3);
  board.run(counter, 1s);
  CHECK((count == 6 && ms() == 2000));
  board.run([&] { count = -1; }, 1ms);
  CHECK(count == -1);
}

TEST_CASE_METHOD(RunningUno, "a round that is only late finishes") {
  SECTION("if it waits in a new place each time") {
    const auto step = [&] {
      delay(1000);
      ++count;
    };
    board.run(
        [&] {
          step();
          step();
          step();
        },
        1ms);
    CHECK((count == 3 && ms() == 3000));
  }
  SECTION("if it is no longer than an earlier one") {
    board.run(
        [&] {
          for (int step = 0; step < 10; ++step, ++count) delay(100);
        },
        1500ms);
    CHECK(count == 20);
  }
}

TEST_CASE_METHOD(RunningUno, "a punctual board lets no round finish late") {
  const auto wait = GENERATE(
      as<void (*)()>{}, [] { delay(100); },
      [] {
        for (const auto began = millis(); millis() - began < 100;) {
        }
      });
  board.be_punctual();
  board.run(
      [&] {
        wait();
        ++count;
      },
      250ms);
  CHECK((count == 2 && ms() == 250));
}

TEST_CASE("a pause waits for the end of a transfer") {
  RunningUno uno("bu9795akv");
  const bool slow = GENERATE(false, true);
  SPI.begin();
  const auto sender = [slow] {
    for (;;) {
      digitalWrite(SS, LOW);
      for (const uint8_t value : kResetAndTime) {
        SPI.transfer(value);
        if (slow) delay(2);
      }
      digitalWrite(SS, HIGH);
    }
  };
  for (int run = 0; run < 5; ++run) {
    uno.board.run(sender, 21ms);
    CHECK(uno.lcd.pin(SEGDRV_CSB));
  }
  CHECK(uno.ms() < 250);
}

TEST_CASE_METHOD(RunningUno, "loop waits for a setup that hangs") {
  CHECK_FALSE(board.run_setup(
      [] {
        while (Serial.available() == 0) delay(10);
      },
      1s));
  const auto counter = [&] { ++count; };
  board.run(counter, 1s);
  CHECK((count == 0 && ms() == 2000));
  board.type("go");
  board.run(counter, 20ms);
  CHECK(count > 0);
}

TEST_CASE_METHOD(RunningUno, "a loop that calls nothing is given up, with a warning") {
  static std::atomic<bool> released;
  board.run(
      [] {
        while (!released) {
        }
      },
      2s);
  released = true;
  CHECK(ms() == 2000);
  CHECK(warning_codes(lcd) == "sketch-halted ");
}

TEST_CASE_METHOD(RunningUno, "what the sketch throws reaches the test") {
  CHECK_THROWS_WITH(board.run([] { delay(~0UL); }, 1s), ContainsSubstring("24 hours"));
  CHECK_THROWS_WITH(board.run([&] { board.run([] {}, 1s); }, 1s), ContainsSubstring("already"));
}

}  // namespace
}  // namespace segdrv::test
