// The rulings of docs/holtek.md. The outcomes here are stated, not computed:
// tests/tools/hardware runs the clone to check each one.
#include "sim/families/holtek/codes.hpp"
#include "sim/families/holtek/holtek.hpp"
#include "sim/families/holtek/rulings/traffic.hpp"
#include "sim/tools/hardware/rulings/questions.hpp"

namespace segdrv::holtek {
namespace {

using namespace rulings;
using namespace code;
using lines::commands, lines::fill, lines::wait, lines::write;

constexpr int kUsualBias = kThirdBiasFourCommons;
constexpr int kThirdBiasTwoCommons = kBias | 0b0001;
constexpr int kThirdBiasThreeCommons = kBias | 0b0101;
constexpr const char* kLowThroughout = "low, then low";
constexpr const char* kHighThroughout = "high, then high";

std::string show(int nibble, int bias = kUsualBias) {
  return fill(nibble) + commands({kRc, bias, kSysEn, kLcdOn});
}

class Cataloguer : private Lister {
 public:
  explicit Cataloguer(const Part& part) : part_(part) {}

  std::vector<Ruling> list() {
    add_wiring_check();
    add_windows();
    if (part_.has_reads) add_reads();
    add_power_on();
    add_switching();
    add_waves();
    add_clocks();
    if (part_.has_timer) add_timer();
    return rulings_;
  }

 private:
  /// The traffic either marks a blank glass or leaves it so.
  [[nodiscard]] Experiment on_blank(const std::string& traffic, bool marks, const char* ours,
                                    const char* other) const {
    return {blank_ + traffic,
            kGlass,
            {{ours, marks ? kPartly : kDark},
             {other, marks ? kDark : kPartly, marks ? blank_ : blank_ + write(first_, {0xf})}}};
  }
  /// The script either ends with the glass lit or with it dark.
  [[nodiscard]] Experiment ends(bool is_lit, const std::string& script, const char* ours,
                                const char* other) const {
    return {
        script,
        kGlass,
        {{ours, is_lit ? kLit : kDark}, {other, is_lit ? kDark : kLit, is_lit ? blank_ : lit_}}};
  }
  [[nodiscard]] std::string window(const char* id, const std::string& rest) const {
    return fmt::format("spi bits {} {:06b} {}\n", id, first_, rest);
  }

  void add_wiring_check() {
    add("wiring", "The chip hears the port, and its first two SEG pins show on the glass",
        ends(true, lit_, "the chip lights the glass", "it does not"));
    also(on_blank(write(first_, {0xf}), true, "the first SEG pin shows", "it is not wired"));
    also(on_blank(write(first_ + 1, {0xf}), true, "the second shows", "it is not wired"));
  }

  void add_windows() {
    std::vector<int> round_the_end(first_ + 1);
    round_the_end.push_back(0xf);
    add("address-wrap", "The top address bit is disregarded, and 00h follows 1Fh",
        on_blank(write(first_ + kAddresses, {0xf}), true, "the top bit is disregarded",
                 "there is nothing from 20h on"));
    also(on_blank(write(0x1f, round_the_end), true, "00h follows 1Fh", "20h does"));
    add("short-nibble", "Part of a nibble is dropped when CS rises",
        on_blank(window("101", "0000 111"), false, "the bits are dropped", "they are stored"));

    std::string eight_bits = fill(0xf) + commands({kRc, kUsualBias, kLcdOff, kSysEn});
    eight_bits += commands({kSysEn});
    eight_bits.insert(eight_bits.size() - 1, " 00000011");
    add("ninth-bit", "A command acts at its ninth bit",
        ends(false, eight_bits, "eight bits of LCD ON do nothing", "it acts at the eighth"));

    std::string other_id = commands({kLcdOff});
    other_id.replace(other_id.find("100"), 3, "000");
    add("unknown-id", "After any other ID, the rest of the window is ignored",
        ends(true, lit_ + other_id, "000 is ignored", "commands follow it"));
    also(on_blank(window("111", "1111 000"), false, "111 is ignored", "it writes"));
    add("unknown-command", "any code that the part's datasheet does not list do nothing",
        ends(true, lit_ + commands({0x0a, 0x10, 0x12, 0x30, 0xc0}), "they do nothing",
             "one of them is a command"));
  }

  void add_reads() {
    add("early-rd", "RD does nothing before the address is complete",
        on_blank(fmt::format("spi bits 101 read 1 bits {:06b} 1111\n", first_), true,
                 "RD is ignored there", "it spoils the window"));
    add("data-release", "DATA is let go at WR's next edge or CS's rise",
        {blank_ + window("110", "read 1"),
         kRelease,
         {{"the last bit stays on DATA", "when WR or CS next moved"},
          {"DATA is let go sooner", "before that"}},
         "Set a scope to record CS, WR, RD and DATA."});
    add("write-in-read", "WR writes nothing",
        on_blank(window("110", "1111 000"), false, "the bits are ignored", "they are written"));
    const std::string two_nibbles = blank_ + write(first_, {8, 4});
    add("fifth-read", "further RD pulses give the same nibble again",
        {two_nibbles + window("101", "read 2"),
         kReadBack,
         {{"the address stays", "88"}, {"it steps", "84", two_nibbles + window("110", "read 2")}}});
  }

  void add_power_on() {
    const std::string on = commands({kSysEn, kLcdOn});
    add("power-on-state", "1/2 bias, two commons, 4 kHz, timer and watchdog off",
        {commands({kUsualBias}) + on,
         kGlass,
         {{"RAM starts as zeros", kDark},
          {"RAM starts at random", kPartly, show(0x5)},
          {"RAM starts as ones", kLit, lit_}},
         kUnplug,
         true});
    also({on,
          kWaveform,
          {{"1/2 bias and two commons", "0 6 3 3"},
           {"1/3 bias and two commons", "0 6 4 2", show(0, kThirdBiasTwoCommons)},
           {"1/2 bias and four commons", "0 6 3 3 3 3 3 3", show(0, kUsualBias & ~1)},
           {"1/3 bias and four commons", "0 6 4 2 4 2 4 2", blank_}},
          kUnplug,
          true});
    if (!part_.has_timer) return;
    also({commands({kSysEn, kToneOn}),
          kBuzzer,
          {{"the tone starts at 4 kHz", "about 4 kHz"},
           {"at 2 kHz", "about 2 kHz", commands({kSysEn, kTone | 0x20, kToneOn})}},
          kUnplug,
          true});
    also({commands({kSysEn, kIrqEn}),
          kIrq,
          {{"the watchdog starts off", kHighThroughout},
           {"it starts on", kLowThroughout, commands({kSysEn, kIrqEn, kWdtEn})}},
          kUnplug,
          true});
  }

  void add_switching() {
    const std::string asleep = commands({kLcdOff, kSysDis});
    add("write-while-off", "RAM works with the oscillator off",
        ends(true, blank_ + asleep + fill(0xf) + commands({kSysEn, kLcdOn}), "the data is stored",
             "it is lost"));
    add("early-lcd-on", "LCD ON before SYS EN is remembered",
        ends(true, lit_ + asleep + commands({kLcdOn, kSysEn}), "it is remembered", "it is lost"));
    const std::string woken = lit_ + commands({kSysDis}) + commands({kSysEn});
    add("relight", "After SYS DIS the glass needs both SYS EN and LCD ON",
        ends(false, woken, "SYS EN alone leaves it dark", "SYS EN is enough"));
    also(ends(true, woken + commands({kLcdOn}), "RAM stays", "RAM is cleared"));
    add("off-level", "Switching off takes all COM and SEG pins to level 0",
        {lit_ + wait(100) + commands({kLcdOff}),
         kRestLevel,
         {{"they rest at VSS", "the lowest"},
          {"they rest at VLCD", "the highest"},
          {"they float, or rest half way", "between them"}}});
  }

  void add_waves() {
    const std::string two_commons = show(0xf, kThirdBiasTwoCommons);
    const std::string three_commons = show(0xf, kThirdBiasThreeCommons);
    add("commons-11", "BIAS with `ab` = 11 gives four commons",
        {show(0xf, kBias | 0b1101),
         kWaveform,
         {{"four commons", "0 6 4 2 4 2 4 2"},
          {"three", "0 6 4 2 4 2", three_commons},
          {"two", "0 6 4 2", two_commons}}});
    add("frame-rate", "frames come at 64, 85.3 and 128 Hz with four, three and two commons",
        {lit_,
         kFrameRate,
         {{"a slot lasts one LCD clock", "48 to 80"},
          {"half of one", "96 to 160", two_commons},
          {"two", "24 to 40"}}});
    also({two_commons,
          kFrameRate,
          {{"fewer commons give more frames", "96 to 160"}, {"they do not", "48 to 80", lit_}}});
    add("same-wave", "Titan's wave holds for Holtek's chip, and for two and three commons",
        {three_commons,
         kWaveform,
         {{"each slot has both polarities", "0 6 4 2 4 2"},
          {"each frame has one", "0 4 4 6 2 2"}}});
    add("half-bias", "At 1/2 bias SEG lines use only the two rails",
        {show(0, kUsualBias & ~1),
         kSegLevels,
         {{"a dark SEG line swings between the rails", "0 6"}, {"it stays in the middle", "3"}}});
    add("spare-commons", "A common beyond the chosen number carries the unselected wave",
        {two_commons,
         kLastComLevels,
         {{"it is never selected", "2 4"},
          {"it copies another common", "0 2 4 6", lit_},
          {"it rests", "0", lit_ + commands({kLcdOff})}}});
    add("late-change", "RAM from its row's next turn",
        {blank_ + wait(100) + write(first_, {0xf}),
         kWhenLit,
         {{"a slot takes its row as it begins", "as the next slot began"},
          {"the pins follow RAM at once", "within a slot"},
          {"a frame takes all of RAM", "as the next frame began"}},
         "Set a scope to record COM0, the first SEG pin and WR."});
  }

  void add_clocks() {
    add("no-crystal", "the scan does not start, or it freezes with DC on the glass",
        {lit_ + wait(100) + commands({kXtal}),
         kScan,
         {{"the scan loses its clock", "stand still, with DC on the glass"},
          {"the chip stays on RC", "keep scanning", lit_},
          {"it blanks the glass", "rest, level with every other pin", lit_ + commands({kLcdOff})}},
         "Make sure that the chip has no crystal and no clock."});
    if (!part_.has_osci) return;
    const std::string fed = lit_ + commands({kSysDis}) + "oscin 256kHz\n";
    add("ext-enable", "EXT needs SYS EN like the other clocks",
        ends(false, fed + commands({kExt, kLcdOn}), "it needs SYS EN", "it runs without"));
    also(ends(true, fed + commands({kExt, kSysEn, kLcdOn}), "it runs with SYS EN",
              "the clock does not arrive, so the last answer shows nothing"));
  }

  void add_timer() {
    // A period of the time base is a second at F1, and the watchdog takes half of one at F8.
    constexpr int kF1 = kRate;
    constexpr int kF8 = kRate | 3;
    constexpr int kF128 = kRate | 7;
    const auto run = [](int rate, int mode) {
      return commands({kRc, kSysEn, kIrqEn, kToneOff}) + commands({rate, mode, kClrWdt});
    };
    const std::string timed_out = run(kF128, kWdtEn) + wait(200);
    const std::string quiet = run(kF1, kWdtEn);
    add("timer-phase", "The time base is a square wave that starts with IRQ released",
        {run(kF1, kTimerEn),
         kIrq,
         {{"it starts released", "high, then low"},
          {"it starts pulled", "low, then high"},
          {"it gives short pulses", kHighThroughout, quiet}}});
    add("timer-dis", "TIMER DIS does not stop the watchdog",
        {run(kF8, kWdtEn) + commands({kTimerDis}),
         kIrq,
         {{"the watchdog runs on", "high, then low"}, {"it stops", kHighThroughout, quiet}}});
    add("sticky-flag", "Only CLR WDT clears the flag",
        {timed_out + commands({kF1, kIrqDis, kIrqEn}),
         kIrq,
         {{"IRQ DIS only hides it", kLowThroughout}, {"it clears it", kHighThroughout, quiet}}});
    also({run(kF128, kTimerEn) + wait(200) + commands({kF1, kClrTimer, kWdtEn}),
          kIrq,
          {{"it is set under TIMER EN too", kLowThroughout},
           {"it is not", kHighThroughout, quiet}}});
    add("irq-asleep", "SYS DIS releases IRQ",
        {timed_out + commands({kSysDis}),
         kIrq,
         {{"IRQ is let go", kHighThroughout}, {"it stays pulled", kLowThroughout, timed_out}}});
    also({commands({kRc, kSysEn, kTone, kToneOn}) + commands({kSysDis}) + commands({kSysEn}),
          kBuzzer,
          {{"the tone carries on", "about 4 kHz"}, {"it needs TONE ON again", "nothing", quiet}}});
  }

  const Part& part_;
  int first_ = part_.first_seg;
  std::string blank_ = show(0);
  std::string lit_ = show(0xf);
};

}  // namespace

rulings::Catalogue make_catalogue(const PartSpec& spec) {
  const Part& part = datasheet(spec);
  // SYS DIS does nothing under EXT, so RC comes first.
  return {Cataloguer(part).list(), part.has_timer
                                       ? commands({kRc, kToneOff, kIrqDis, kWdtDis, kSysDis})
                                       : commands({kRc, kSysDis})};
}

}  // namespace segdrv::holtek
