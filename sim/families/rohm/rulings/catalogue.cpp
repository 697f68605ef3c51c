// The rulings of docs/parts.md. The outcomes here are stated, not computed:
// tests/tools/hardware runs the clone to check each one.
#include "sim/families/rohm/rohm.hpp"
#include "sim/families/rohm/rulings/traffic.hpp"
#include "sim/tools/hardware/rulings/questions.hpp"

namespace segdrv::rohm {
namespace {

using namespace rulings;

constexpr const char* kBlinking = "blinking";

constexpr const char* kArmScope = "Set a scope to record COM0, the first SEG pin and SCL.";
constexpr const char* kWatch = "Watch the glass.";

class Cataloguer : private Traffic, private Lister {
 public:
  explicit Cataloguer(const Part& part) : Traffic(part), part_(part) {}

  std::vector<Ruling> list() {
    const bool one_byte = part_.commands == CommandSet::OneByte;
    add_wiring_check();
    add_power_on();
    part_.bus == Bus::I2c ? add_i2c() : add_three_wire();
    one_byte ? add_one_byte_commands() : add_two_byte_commands();
    if (part_.has_reads) add_reads();
    add_timing();
    if (one_byte) add_stopping();
    add_polarity();
    if (part_.has_inhb) add_inhb();
    if (part_.has_oscin) add_missing_clock();
    if (one_byte) add_blink();
    if (!one_byte) {
      add_unobservable("power-on-wait",
                       "The datasheet gives no other wait before the first transfer",
                       "It only sets the threshold of a warning, and no port can time a transfer "
                       "from the rise of the supply.");
    }
    return rulings_;
  }

 private:
  void add_wiring_check() {
    const std::string blank = show("00");
    add("wiring", "The chip hears the port, and its first SEG pin shows on the glass",
        {show("ff"), kGlass, {{"the chip lights the glass", kLit}, {"it does not", kDark, blank}}});
    also({blank + write("c0"),
          kGlass,
          {{"the first SEG pin shows", kPartly},
           {"it is not wired", kDark, blank},
           {"the chip missed the data", kLit, show("ff")}}});
  }

  void add_power_on() {
    add("power-on-ram", "RAM holds zeros after power-on",
        {reset() + on(),
         kGlass,
         {{"RAM starts as zeros", kDark},
          {"RAM starts at random", kPartly, show("5b")},
          {"RAM starts as ones", kLit, show("ff")}},
         kUnplug,
         true});
  }

  void add_i2c() {
    const std::string blank = show("00");
    add("part-nibble", "Leftover bits of a nibble or a command are discarded",
        {blank + write("bits 11"),
         kGlass,
         {{"the bits are discarded", kDark},
          {"they are stored", kPartly, blank + write("bits 1100")}}});
    if (!part_.has_reads) {
      add("read-address", "The other parts do not answer 7Dh",
          {reset() + read(1),
           kAcknowledge,
           {{"7Dh is another device's address", "NACK"},
            {"the part answers it", "ACK", reset() + "i2c 7c\n"}}});
    }
    add_unobservable("command-before-ack", "Commands do not wait for it either",
                     "The part holds SDA low after the eighth bit, so no STOP can come before the "
                     "acknowledge clock, and no port halts SCL there.");
    add("stop-pulse", "A clock pulse is a bit only if it ends with no START or STOP inside it",
        {blank + write("bits 111"),
         kGlass,
         {{"the pulse of the STOP is no bit", kDark},
          {"it is the nibble's fourth bit, unless part-nibble differs too", kPartly,
           blank + write("bits 1110")}}});
    add_unobservable(
        "bus-margins", "spikes of 50 ns are filtered out",
        "These are the clone's own margins. Finding a chip's takes a pulse generator.");
  }

  void add_three_wire() {
    const std::string ready = reset() + fill("ff");
    add("last-rise", "The last rise of SCL completes a command or nibble",
        {ready + "spi-mode 3\n" + on() + "spi-mode 0\n",
         kGlass,
         {{"the rise completes the command", kLit},
          {"it waits for a fall, which never comes", kDark,
           ready + send("bits 1100100", "81 bits 0000100")}}});
  }

  void add_one_byte_commands() {
    if (part_.bus == Bus::I2c) add_reset_options();
    const std::string ready = reset() + fill("cc");
    add("undefined-commands", "`C1100---` and `C11110--` are no commands",
        {ready + send("e0 fa c8"),
         kGlass,
         {{"they do nothing, and C is obeyed", kPartly},
          {"they end the transfer's commands", kDark, ready + send("e0")},
          {"C11110-- is APCTL", kLit, ready + send("e0 fe c8")}}});
    if (part_.bus == Bus::I2c) {
      also({reset() + send("e0 f8"),
            kAcknowledge,
            {{"they are acknowledged", "ACK"}, {"they are not", "NACK", "i2c 7e e0 f8\n"}}});
    }
    if (!part_.has_slow_blink) return;
    const std::string register_24h = send("ec 84") + read(1);
    add("spare-blink-codes", "keeps blink codes 6 and 7 in its register",
        {reset() + send("f6") + register_24h,
         kReadBack,
         {{"the code is kept", "06"},
          {"it is refused", "00", reset() + register_24h},
          {"its top bit is dropped", "02", reset() + send("f2") + register_24h}}});
    also({show("ff") + send("f7"),
          kGlass,
          {{"the picture is steady", kLit}, {"it blinks", kBlinking, show("ff") + send("f3")}}});
  }

  void add_reset_options() {
    const std::string picture = fill("ff") + on();
    add("reset-options", "With `r` set, `m` and `x` are disregarded",
        {reset() + send("eb") + picture,
         kGlass,
         {{"x is disregarded", kLit},
          {"x chooses the external clock, so no scan starts", kDark,
           reset() + send("e9") + picture}}});
    if (!part_.has_reads) return;
    const std::string ready = reset() + send("04 a5");
    also({ready + send("ee") + send("84") + read(1),
          kReadBack,
          {{"m is disregarded, so address 04h is read", "a5"},
           {"m is kept, so register 24h is read", "00", ready + send("ec 84") + read(1)}}});
  }

  void add_reads() {
    const auto read_back = [&](const char* data, const char* address, int count) {
      return reset() + write(data) + send(address) + read(count);
    };
    add("read-layout", "The bits come in the layout of a write",
        {read_back("13 5e", "80", 2),
         kReadBack,
         {{"as they were written", "13 5e"},
          {"the nibbles change places", "31 e5", read_back("31 e5", "80", 2)},
          {"COM3 comes first in each nibble", "8c a7", read_back("8c a7", "80", 2)},
          {"each byte is reversed", "c8 7a", read_back("c8 7a", "80", 2)}}});
    add("odd-read", "It advances after each nibble, and may be odd",
        {read_back("12 34", "81", 1),
         kReadBack,
         {{"a read may start at an odd address", "23"},
          {"the address is rounded down", "12", read_back("12 34", "80", 1)},
          {"it is rounded up", "34", read_back("12 34", "82", 1)}}});
    const std::string ready = reset() + write("3c");
    const std::string first_byte = send("e8 80") + read(1);
    add("write-at-register", "Display data that is sent while a register is chosen",
        {ready + send("ec 84 7c a5") + first_byte,
         kReadBack,
         {{"it is stored from 00h", "a5"},
          {"it is not", "3c", ready + send("ec 84 7c") + first_byte}}});
    add("reset-bit", "`r` reads as 0",
        {reset() + send("f1 ec 84") + read(1),
         kReadBack,
         {{"r is 0 once the reset is over", "01"}, {"r records that there was a reset", "09"}}});
  }

  void add_two_byte_commands() {
    const std::string half = show("cc");
    add("all-on-and-off", "APON and APOFF replace each other",
        {half + send("90 91"),
         kGlass,
         {{"the later one holds", kLit}, {"APOFF overrides APON", kDark, half + send("90")}}});
    also({half + send("91 90"),
          kGlass,
          {{"the later one holds", kDark}, {"APON overrides APOFF", kLit, half + send("91")}}});
    const std::string to_rate_2 = wait(2000) + send("82 02");
    add("reset-rate", "The reset rate is 2",
        {half + to_rate_2,
         kRateChange,
         {{"it is 2", "stayed the same"}, {"it is 1", "fell", half + send("82 01") + to_rate_2}},
         kArmScope});
    add("high-address", "ADSET above 19h sets 00h",
        {show("00") + send("83 1a a0 f0"),
         kGlass,
         {{"the data lands at 00h", kPartly},
          {"1Ah and 1Bh take it, and have no pins", kDark, show("00")}}});
    add("parameter", "Whatever follows a two-byte opcode is its parameter",
        {half + send("82 91"),
         kGlass,
         {{"91h is a parameter here", kPartly}, {"it is still APON", kLit, half + send("91")}}});
    const std::string ready = reset() + fill("ff");
    also({ready + send("81 78"),
          kGlass,
          {{"the spare bits are disregarded", kLit}, {"they void the command", kDark, ready}}});
    add("unknown-opcode", "An unknown opcode is skipped",
        {half + send("00 91"),
         kGlass,
         {{"the next byte is an opcode", kLit}, {"it is lost", kPartly, half + send("00")}}});
    add("lone-opcode", "An opcode still waiting for its parameter is forgotten",
        {half + send("82") + send("91"),
         kGlass,
         {{"it is forgotten", kLit},
          {"the next transfer brings its parameter", kPartly, half + send("82 91")}}});
    add("levels", "The table gives each level in sixths of the swing",
        {half + send("81 0c"),
         kWaveform,
         {{"as on the one-byte parts", "0 6 4 2 4 2 4 2"},
          {"polarity B comes first", "6 0 2 4 2 4 2 4"}}});
  }

  void add_timing() {
    const std::string in_second_slot = show("00") + wait(5);
    const std::string by_command = in_second_slot + all_on();
    const std::string by_data = in_second_slot + write("ff");
    const char* at_frame = "as the next frame began";
    const char* at_slot = "as the next slot began";
    const char* at_once = "within a slot";
    add("frame-settings", "A frame keeps the settings and the blink phase that it started with",
        {by_command,
         kWhenLit,
         {{"settings are taken for each frame", at_frame},
          {"for each slot", at_slot, by_data},
          {"they act at once", at_once}},
         kArmScope});
    add("row-read", "Each row is read from RAM at the start of its slot",
        {by_data,
         kWhenLit,
         {{"RAM is read for each slot", at_slot},
          {"for each frame", at_frame, by_command},
          {"it drives the pins directly", at_once}},
         kArmScope});
    add("first-frame", "After display on, the next tick starts a frame",
        {reset() + wait(100) + on(),
         kStartDelay,
         {{"the scan starts at once", "under 1 ms"},
          {"it waits for a counter that runs all the time", "over 1 ms", in_second_slot + on()}},
         kArmScope});
  }

  void add_stopping() {
    const std::string stopped = show("ff") + wait(30) + off();
    add("closing-frame", "finishes its frame and adds one with every pixel dark",
        {stopped,
         kClosingFrames,
         {{"a dark frame is added", "one, dark"},
          {"the scan stops within its frame, or at its end", "none", stopped + wait(50) + off()},
          {"a frame of the picture is added", "one, lit"}},
         kArmScope});
    add("rest-level", "A stopped part holds all COM and SEG pins at level 0",
        {stopped,
         kRestLevel,
         {{"the pins rest at level 0", "the lowest"},
          {"they rest at VDD", "the highest"},
          {"they float, or keep a level of the scan", "between them"}}});
  }

  // Bursts of one, two and three frames, so that some are odd however the host's timing slips.
  [[nodiscard]] std::string bursts(const std::string& between) const {
    const std::string frame_inversion = send("a6", "81 00");
    std::string script = reset() + frame_inversion;
    for (const int milliseconds : {5, 20, 35, 5}) {
      script += on() + wait(milliseconds) + off() + wait(60);
      if (!between.empty()) script += between + frame_inversion;
    }
    return script;
  }

  void add_polarity() {
    add("resumed-polarity", "Frame inversion resumes with the polarity that was due",
        {bursts(""),
         kPolarities,
         {{"it resumes", "always"},
          {"it starts afresh", "not always",
           bursts("power off\nwait 200ms\npower on\nwait 1ms\n")}},
         kArmScope});
  }

  void add_inhb() {
    add("inhibit", "by holding the pins at level 0, while the scan and the bus carry on",
        {show("00") + "inhb 0\n" + fill("ff") + "inhb 1\n",
         kGlass,
         {{"the bus carries on", kLit},
          {"INHb shuts it out, or resets the part", kDark, show("00") + "inhb 0\ninhb 1\n"}}});
    also({show("ff") + "inhb 0\n",
          kRestLevel,
          {{"INHb holds the pins at level 0", "the lowest"},
           {"at VDD", "the highest"},
           {"they float", "between them"}}});
  }

  void add_missing_clock() {
    const std::string scanning = show("ff") + wait(20);
    add("missing-clock", "With the external clock chosen and none arriving, the pins freeze",
        {scanning + send("e9"),
         kScan,
         {{"the pins freeze", "stand still, with DC on the glass"},
          {"the internal clock carries on", "keep scanning", scanning + send("e8")},
          {"the pins go to rest", "rest, level with every other pin", scanning + off()}},
         "DC harms the glass: take it off until you have answered, or answer quickly."});
  }

  // The 2 s blink, sent again and again within its lit half.
  [[nodiscard]] std::string refreshed(const char* commands) const {
    std::string script = show("ff");
    for (int count = 0; count < 5; ++count) script += send(commands) + wait(400);
    return script + send("f0");
  }

  void add_blink() {
    const std::string lit = show("ff");
    add("blink-period", "A blink period is a fixed number of ticks",
        {lit + send("ba f3"),
         kFramesInBlink,
         {{"it counts ticks, so slow frames are fewer", "about 27"},
          {"it counts frames", "about 40", lit + send("f3")}}});
    add("dark-half", "The dark half is scanned with every pixel dark",
        {lit + send("fe f2"),
         kGlass,
         {{"blink overrides all on", kBlinking},
          {"all on overrides blink", kLit, lit + all_on()}}});
    also({lit + send("f1") + wait(1100),
          kScan,
          {{"the dark half is scanned", "keep scanning"},
           {"the scan stops for it", "rest, level with every other pin", lit + off()}}});
    add("blink-start", "A new blink code starts with the lit half",
        {lit + wait(1000) + send("f1") + wait(500) + send("f0"),
         kGlassMeanwhile,
         {{"the lit half comes first", "stayed lit"},
          {"the dark half does", "went dark for a time",
           lit + wait(1000) + send("fd") + wait(500) + send("fc")}},
         kWatch});
    also({refreshed("f1"),
          kGlassMeanwhile,
          {{"the same code again has no effect", "went dark for a time"},
           {"it starts the blink afresh", "stayed lit", refreshed("f0 f1")}},
          kWatch});
  }

  const Part& part_;
};

}  // namespace

rulings::Catalogue make_catalogue(const PartSpec& part) {
  return {Cataloguer(datasheet(part)).list(), Traffic(datasheet(part)).reset()};
}

}  // namespace segdrv::rohm
