// The pins are played from literal waveforms, so no model of the part is involved.
#include "sim/observers/glass/meter.hpp"

#include <vector>

#include "tests/observers/glass/pictures.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

constexpr Time kHalfSlot = kSecond / 80 / 8;

/// Two frames, a level per half-slot. One SEG line is `seg`, and every other is `dark`.
struct Drive {
  std::array<std::string, kComs> com;
  std::string seg;
  std::string dark;
  int lit_seg = 0;  ///< Counted from the first that has a pin.

  [[nodiscard]] int half_slots() const { return static_cast<int>(seg.size() / 2); }
  [[nodiscard]] Drive all_off() const { return {com, dark, dark}; }
};

// The datasheets' figures, with COM0 and COM1 lit.
const Drive kThirdLine{
    {"0642424206424242", "4206424242064242", "4242064242420642", "4242420642424206"},
    "6060242460602424",
    "2424242424242424"};
const Drive kThirdFrame{
    {"0044444466222222", "4400444422662222", "4444004422226622", "4444440022222266"},
    "6666222200004444",
    "2222222244444444"};
const Drive kHalfLine{
    {"0633333306333333", "3306333333063333", "3333063333330633", "3333330633333306"},
    "6060333360603333",
    "3333333333333333"};
const Drive kThirdDuty{{"064242064242", "420642420642", "424206424206", "420642420642"},
                       "246024246024",
                       "242424242424"};
const Drive kStaticLine{{"0606", "0606", "0606", "0606"}, "6060", "0606"};
const Drive kStaticFrame{{"0066", "0066", "0066", "0066"}, "6600", "0066"};

class Player {
 public:
  explicit Player(const char* name = "bu9796afs") : Player(part_named(name)) {}
  explicit Player(const PartSpec& part)
      : part_(&part), meter(*part_, [this](const Picture& picture) {
          pictures.push_back(picture);
          measured.push_back(meter.measure());
        }) {
    meter.on_outputs(0, at_rest(false));
  }

  /// The next half-slot.
  void step(const Drive& drive, Time length = kHalfSlot) {
    const std::size_t index = half_slot_++ % drive.seg.size();
    for (int com = 0; com < kComs; ++com) driven_.com[com] = level(drive.com[com][index]);
    for (int seg = 0; seg < part_->addresses; ++seg) {
      const std::string& waveform =
          seg == part_->first_seg + drive.lit_seg ? drive.seg : drive.dark;
      driven_.seg[seg] = part_->has_seg(seg) ? level(waveform[index]) : Level{0};
    }
    driven_.frame = index % drive.half_slots() == 0;
    hold(length);
  }

  void steps(const Drive& drive, int count, Time length = kHalfSlot) {
    for (; count > 0; --count) step(drive, length);
  }

  void frames(const Drive& drive, int count, Time length = kHalfSlot) {
    steps(drive, count * drive.half_slots(), length);
  }

  void hold(Time length) {
    meter.on_outputs(now, inhibited ? at_rest(driven_.frame) : driven_);
    meter.advance(now += length);
  }

  void rest(Time length) {
    driven_ = at_rest(false);
    half_slot_ = 0;
    hold(length);
  }

 private:
  [[nodiscard]] OutputPins at_rest(bool frame) const {
    const Electrodes levels = resting_levels(*part_);
    return {.com = levels.com, .frame = frame, .seg = levels.seg};
  }
  static Level level(char digit) { return static_cast<Level>(digit - '0'); }

  const PartSpec* part_;
  OutputPins driven_;
  std::size_t half_slot_ = 0;

 public:
  GlassMeter meter;
  Time now = 0;
  bool inhibited = false;
  std::vector<Picture> pictures;
  std::vector<Measurement> measured;  ///< From inside `on_picture`.
};

auto close_to(double value) { return Approx(value).margin(0.0006); }

void check_at_rest(const Measurement& measured) {
  CHECK(measured.lit == Pixels{});
  CHECK(measured.frame_hz + measured.rms_lit_min + measured.rms_dark_max + measured.dc_max == 0);
  CHECK(measured.com_waveform[0] == "0000000000000000");
}

TEST_CASE("each drive gives its picture, RMS, rate and waveforms") {
  struct Case {
    const Drive* drive;
    const char* lit;
    double lit_rms, dark_rms, hz;
  };
  const Case test = GENERATE(values<Case>({{&kThirdLine, "c", 0.577, 0.333, 80},
                                           {&kThirdFrame, "c", 0.577, 0.333, 80},
                                           {&kHalfLine, "c", 0.559, 0.433, 80},
                                           {&kThirdDuty, "5", 0.638, 0.333, 106.667},
                                           {&kStaticLine, "f", 1, 0, 320},
                                           {&kStaticFrame, "f", 1, 0, 320}}));
  const Drive& drive = *test.drive;
  CAPTURE(drive.seg);
  Player pins("bu97941fv");
  pins.frames(drive, 6);
  pins.step(drive);

  const Measurement measured = pins.meter.measure();
  CHECK(measured.lit == from_hex(test.lit));
  CHECK(measured.rms_lit_min == close_to(test.lit_rms));
  CHECK(measured.rms_dark_max == close_to(test.dark_rms));
  CHECK(measured.dc_max == close_to(0));
  CHECK(measured.frame_hz == close_to(test.hz));
  CHECK(measured.com_waveform == drive.com);
  CHECK(measured.seg_waveform[0] == drive.seg);
  CHECK(measured.seg_waveform[25] == drive.dark);
  CHECK(measured.seg_waveform.size() == 26);
  CHECK(pins.meter.frames_started() == 7);
  REQUIRE(pins.pictures.size() == 1);
  CHECK(pins.pictures[0].time == drive.half_slots() * kHalfSlot);
}

/// One frame twice: these parts reverse the polarity within each slot.
Drive twice(Drive frame) {
  for (std::string& waveform : frame.com) waveform += waveform;
  frame.seg += frame.seg;
  frame.dark += frame.dark;
  return frame;
}

PartSpec part_with(int segs, Level resting_level) {
  return {.addresses = segs, .seg_count = segs, .resting_level = resting_level};
}

TEST_CASE("one to four commons are measured at each bias, wherever the pins rest") {
  struct Case {
    Drive frame;  ///< With COM0 lit.
    const char* lit;
    double lit_rms, dark_rms;
  };
  const Case test = GENERATE(values<Case>({
      // PCF8576D, figures 7 to 11: a backplane beyond the duty repeats another.
      {{{"06", "06", "06", "06"}, "60", "06"}, "f", 1, 0},
      {{{"0633", "3306", "0633", "3306"}, "6006", "0606"}, "a", 0.791, 0.354},
      {{{"0642", "4206", "0642", "4206"}, "6024", "2424"}, "a", 0.745, 0.333},
      {{{"064242", "420642", "424206", "420642"}, "602424", "242424"}, "8", 0.638, 0.333},
      {{{"063333", "330633", "333306", "330633"}, "600606", "060606"}, "8", 0.707, 0.408},
      {{{"06424242", "42064242", "42420642", "42424206"}, "60242424", "24242424"},
       "8",
       0.577,
       0.333},
      {{{"06333333", "33063333", "33330633", "33333306"}, "60060606", "06060606"},
       "8",
       0.661,
       0.433},
      // Or it is never selected.
      {{{"0633", "3306", "3333", "3333"}, "6006", "0606"}, "8", 0.791, 0.5},
      {{{"0642", "4206", "4242", "4242"}, "6024", "2424"}, "8", 0.745, 0.333},
      {{{"063333", "330633", "333306", "333333"}, "600606", "060606"}, "8", 0.707, 0.5},
      {{{"064242", "420642", "424206", "424242"}, "602424", "242424"}, "8", 0.638, 0.333},
  }));
  const Level resting_level = GENERATE(Level{0}, kFullSwing);
  CAPTURE(test.frame.com, resting_level);
  const Drive drive = twice(test.frame);
  const PartSpec part = part_with(40, resting_level);
  Player pins(part);
  pins.frames(drive, 4);
  pins.step(drive);

  const Measurement measured = pins.meter.measure();
  CHECK(measured.lit == from_hex(test.lit));
  CHECK(measured.half_slots == drive.half_slots());
  CHECK(measured.rms_lit_min == close_to(test.lit_rms));
  CHECK(measured.rms_dark_max == close_to(test.dark_rms));
  CHECK(measured.dc_max == close_to(0));
  CHECK(measured.com_waveform == drive.com);
  CHECK(measured.seg_waveform[39] == drive.dark);

  pins.steps(drive, drive.half_slots() - 1);
  pins.rest(kSecond);
  REQUIRE(pins.pictures.size() == 2);
  CHECK(pins.pictures[1].lit == Pixels{});
  CHECK(pins.meter.measure().frame_hz + pins.meter.measure().rms_dark_max == 0);
}

TEST_CASE("a cascade's picture is measured on all of its 320 SEG lines") {
  Drive drive = kThirdLine;
  drive.lit_seg = GENERATE(0, 39, 40, 319);
  const PartSpec part = part_with(320, kFullSwing);
  Player pins(part);
  pins.frames(drive.all_off(), 3);
  pins.frames(drive, 3);

  REQUIRE(pins.pictures.size() == 1);
  CHECK(to_hex(part, pins.pictures[0].lit) ==
        std::string(drive.lit_seg, '0') + 'c' + std::string(319 - drive.lit_seg, '0'));
  const Measurement measured = pins.meter.measure();
  CHECK(measured.rms.at(drive.lit_seg)[1] == close_to(0.577));
  CHECK(measured.rms.at(318)[1] == close_to(0.333));
  CHECK(measured.seg_waveform.at(drive.lit_seg) == drive.seg);
}

TEST_CASE("a SEG number without a pin is never lit") {
  Player pins("bu9795aguw");
  pins.frames(kThirdLine, 3);
  CHECK(pins.meter.measure().lit == from_hex("00c"));
}

TEST_CASE("inside on_picture the figures are those of the new picture") {
  Player pins;
  pins.frames(kThirdLine.all_off(), 3);
  pins.frames(kThirdLine, 3);
  pins.frames(kThirdLine.all_off(), 1);
  pins.frames(kThirdLine, 1);
  pins.frames(kThirdLine.all_off(), 1);
  pins.frames(kThirdLine, 2);

  REQUIRE(pins.measured.size() == 5);
  CHECK(pins.measured[0].rms_lit_min == close_to(0.577));
  CHECK(pins.measured[0].seg_waveform[0] == "2424242460602424");
  CHECK(pins.measured[1].lit == Pixels{});
  CHECK(pins.measured[1].rms_dark_max == close_to(0.333));
}

TEST_CASE("unbalanced drive shows as DC") {
  Drive lopsided = kThirdLine;
  lopsided.seg = "6260242462602424";
  Player pins;
  pins.frames(lopsided, 3);
  CHECK(pins.meter.measure().dc_max == close_to(2.0 / 6 / 8));
}

TEST_CASE("when the scan stops, its last frame is judged and the glass goes dark") {
  const Drive& drive = *GENERATE(&kThirdLine, &kThirdDuty, &kStaticLine, &kStaticFrame);
  CAPTURE(drive.seg);
  const Time frame = drive.half_slots() * kHalfSlot;
  Player pins("bu97941fv");
  pins.frames(drive, 1);
  pins.rest(kSecond);

  REQUIRE(pins.pictures.size() == 2);
  CHECK(pins.pictures[0].time == frame);
  CHECK(pins.measured[0].frame_hz == close_to(1 / to_seconds(frame)));
  CHECK(pins.pictures[1].time == 2 * frame);
  CHECK(pins.pictures[1].lit == Pixels{});
  check_at_rest(pins.meter.measure());

  // The pause is no part of any frame.
  pins.frames(drive, 2);
  CHECK(pins.meter.measure().frame_hz == close_to(1 / to_seconds(frame)));
  CHECK(pins.pictures.size() == 3);
}

TEST_CASE("dark static drive, with every pin at 0 half the time, is still a scan") {
  const Drive drive = GENERATE(kStaticLine.all_off(), kStaticFrame.all_off());
  Player pins("bu97941fv");
  pins.frames(drive, 2);
  for (int half_slot = 0; half_slot < 8; ++half_slot) {
    pins.step(drive);
    CHECK(pins.meter.measure().frame_hz == close_to(320));
  }
  pins.step(drive);
  CHECK(pins.meter.measure().com_waveform == drive.com);
  CHECK(pins.pictures.empty());
}

TEST_CASE("INHb darkens the glass while the frames go on") {
  Player pins("bu9795aguw");
  pins.frames(kThirdLine, 2);
  pins.steps(kThirdLine, 2);
  pins.inhibited = true;
  pins.steps(kThirdLine, 6);
  pins.frames(kThirdLine, 3);

  REQUIRE(pins.pictures.size() == 3);
  CHECK(pins.pictures[1].lit == from_hex("008"));
  CHECK(pins.measured[1].com_waveform[0] == "0642424206000000");
  CHECK(pins.measured[1].rms_lit_min == close_to(0.5));
  const Measurement measured = pins.meter.measure();
  CHECK(measured.lit == Pixels{});
  CHECK(measured.rms_dark_max == 0);
  CHECK(measured.frame_hz == close_to(80));
  CHECK(measured.com_waveform[0] == "0000000000000000");
}

TEST_CASE("a frozen scan leaves its standing levels, however INHb toggles") {
  Player pins("bu9795aguw");
  pins.frames(kThirdLine, 3);
  pins.steps(kThirdLine, 3);
  for (int toggle = 0; toggle < 1000; ++toggle) {
    pins.inhibited = !pins.inhibited;
    pins.hold(kMillisecond);
  }
  const Measurement frozen = pins.meter.measure();
  CHECK(frozen.frame_hz == 0);
  CHECK(frozen.dc_max == 1);
  CHECK(frozen.lit == from_hex("004"));
  CHECK(frozen.com_waveform[2] == "4444444444444444");

  pins.steps(kThirdLine, 5 + 2 * 8 + 1);
  CHECK(pins.meter.measure().dc_max == close_to(0));
  CHECK(pins.pictures.size() == 1);
}

TEST_CASE("the clock may have any rate, and change in mid-frame") {
  const Time half_slot = GENERATE(10 * kMicrosecond, 2 * kMillisecond, 64 * kSecond);
  Player pins;
  pins.steps(kThirdFrame, 8 + 3);
  pins.steps(kThirdFrame, 5 + 1, half_slot);
  CHECK(pins.meter.measure().com_waveform == kThirdFrame.com);

  pins.frames(kThirdFrame, 2, half_slot);
  const Measurement measured = pins.meter.measure();
  CHECK(measured.frame_hz == Approx(1 / to_seconds(8 * half_slot)));
  CHECK(measured.rms_lit_min == close_to(0.577));
  CHECK(pins.pictures.size() == 1);
}

TEST_CASE("a frame that power-on reset cuts short makes no picture") {
  Player pins;
  pins.frames(kThirdLine, 2);
  pins.steps(kThirdLine, GENERATE(1, 2, 5));
  pins.rest(50 * kMillisecond);
  REQUIRE(pins.pictures.size() == 2);
  CHECK(pins.pictures[1].lit == Pixels{});
  check_at_rest(pins.meter.measure());
}

TEST_CASE("a faulty design with too many half-slots is still measured") {
  Drive doubled = kThirdLine;
  for (std::string& waveform : doubled.com) waveform += waveform;
  doubled.seg += doubled.seg;
  doubled.dark += doubled.dark;
  Player pins;
  pins.frames(doubled, 3);
  CHECK(pins.meter.measure().frame_hz == close_to(40));
}

}  // namespace
}  // namespace segdrv::test
