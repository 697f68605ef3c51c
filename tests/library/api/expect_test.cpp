// What a failed expectation says on standard error.
#include <unistd.h>

#include <cstdio>

#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

// Empty exactly when the expectation is met.
std::string complaint_of(const std::function<bool()>& expect) {
  ScratchFolder folder;
  std::FILE* file = std::fopen(folder.path("errors").c_str(), "w");
  const int original = dup(STDERR_FILENO);
  dup2(fileno(file), STDERR_FILENO);
  const bool met = expect();
  dup2(original, STDERR_FILENO);
  close(original);
  std::fclose(file);
  std::string complaint = folder.read("errors");
  CHECK(met == complaint.empty());
  return complaint;
}

TEST_CASE("a failed expectation gives both texts, the slip, the drawing and the warnings") {
  Display lcd("bu9796afs", "gdc04212");
  lcd.i2c_write(0x3e, {0x00, 0x60, 0xd7, 0xf4, 0x6c});  // No reset, and the nibbles swapped.
  lcd.i2c_write(0x3e, kDisplayOn);
  const std::string complaint = complaint_of([&] { return lcd.expect_text("12:34"); });
  CHECK_THAT(complaint, ContainsSubstring("expected text \"12:34\", found \"" + lcd.text()));
  CHECK_THAT(complaint, ContainsSubstring("Swap the nibbles of each data byte"));
  CHECK_THAT(complaint, ContainsSubstring(lcd.drawing()));
  CHECK_THAT(complaint, ContainsSubstring("warning no-reset"));
  CHECK_THAT(complaint, ContainsSubstring("FAIL"));
}

TEST_CASE("an expectation is silent when met, and counts blank digits if asked") {
  Display lcd("bu9796afs", "gdc04212");
  lcd.warn("own\x1b", "\x1b[2J");
  CHECK_THAT(complaint_of([&] { return lcd.expect_text("\x1b[2J"); }),
             ContainsSubstring("\\x1b[2J") && !ContainsSubstring("\x1b") &&
                 ContainsSubstring("The glass is dark"));
  lcd.i2c_write(0x3e, {0xea, 0xc8, 0x00, 0x00, 0x00, 0x06, 0x6d});
  CHECK(complaint_of([&] { return lcd.expect_text("12"); }).empty());
  CHECK(complaint_of([&] { return lcd.expect_digits("  12"); }).empty());
  CHECK_THAT(complaint_of([&] { return lcd.expect_digits("12  "); }),
             ContainsSubstring("found \"  12\""));
}

TEST_CASE("C: an expectation that cannot be judged fails, and names the first cause") {
  CHECK_THAT(complaint_of([] { return segdrv_expect_text(segdrv_create("bu1"), ""); }),
             ContainsSubstring("bu1"));
  segdrv_display* lcd = segdrv_create("bu9796afs");
  segdrv_set_glass(lcd, "missing.toml");
  CHECK_THAT(complaint_of([&] { return segdrv_expect_digits(lcd, ""); }),
             ContainsSubstring("missing.toml"));
  CHECK_THAT(complaint_of([&] { return segdrv_expect_text(lcd, nullptr); }),
             ContainsSubstring("null"));
  segdrv_destroy(lcd);
}

}  // namespace
}  // namespace segdrv::test
