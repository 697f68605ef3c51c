// Stands in for segdrv::lockstep with a design that goes wrong. The C example links the real one.
#include "sim/library/api/linked_core.hpp"
#include "sim/part/family.hpp"
#include "tests/library/api/firmware.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv {
namespace {

// Right until the display comes on. Then SEG3 sticks.
class StuckSegment final : public Core {
 public:
  explicit StuckSegment(const PartSpec& part) : model_(part.family->make_model(part)) {}

  const OutputPins& step(Pins inputs, bool tick) override {
    model_->run(inputs, tick ? Ticks::First : Ticks::None, 1);
    outputs_ = model_->outputs();
    outputs_.seg[3] = 0;
    return outputs_;
  }
  [[nodiscard]] std::optional<Status> status() const override { return model_->status(); }

 private:
  std::unique_ptr<Model> model_;
  OutputPins outputs_;
};

bool next_design_is_faulty = false;

TEST_CASE("a mismatch fails that call and all later ones, but for the reports") {
  next_design_is_faulty = true;
  segdrv_display* lcd = segdrv_create("bu9796afs");
  CHECK(segdrv_set_glass(lcd, "gdc04212") == SEGDRV_OK);
  next_design_is_faulty = false;
  CHECK(segdrv_in_lockstep(lcd));
  CHECK(segdrv_i2c_write(lcd, 0x3e, test::kResetAndTime.data(), 6) == SEGDRV_OK);

  // As a driver would, ignore the status.
  segdrv_i2c_write(lcd, 0x3e, test::kDisplayOn.data(), 1);
  CHECK_FALSE(segdrv_shows(lcd, "12:34"));
  CHECK_FALSE(segdrv_shows(lcd, ""));
  CHECK_FALSE(segdrv_ok(lcd));
  CHECK_THAT(segdrv_error(lcd), ContainsSubstring("seg3 is 0 in the RTL"));
  CHECK(segdrv_wait_ms(lcd, 1) == SEGDRV_MISMATCH);
  CHECK(segdrv_warning_count(lcd) == -1);
  CHECK(std::string(segdrv_ram(lcd)).empty());

  test::ScratchFolder folder;
  CHECK(segdrv_write_html(lcd, folder.path("run.html").c_str()) == SEGDRV_OK);
  CHECK_THAT(folder.read("run.html"), ContainsSubstring("seg3 is 0 in the RTL"));
  segdrv_destroy(lcd);
}

TEST_CASE("a report that runs into a mismatch is written, and tells of it") {
  next_design_is_faulty = true;
  Display lcd("bu9796afs");
  next_design_is_faulty = false;
  // The scan starts with the first tick after this transfer.
  lcd.set_speed(1e6);
  lcd.i2c_write(0x3e, test::kDisplayOn);

  test::ScratchFolder folder;
  CHECK_THROWS_WITH(lcd.write_svg(folder.path("glass.svg")), ContainsSubstring("seg3"));
  CHECK_THAT(folder.read("glass.svg"), ContainsSubstring("</svg>"));
}

}  // namespace

std::unique_ptr<Core> make_linked_core(const PartSpec& part) {
  return next_design_is_faulty ? std::make_unique<StuckSegment>(part) : nullptr;
}

}  // namespace segdrv
