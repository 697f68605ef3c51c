#include <fmt/core.h>

#include "sim/part/catalogue.hpp"
#include "tests/families/holtek/advice/catalogue.hpp"

namespace segdrv::test {
namespace {

using Job = Step::Job;

// The six-digit module has dp c b a at a digit's first address, and d e g f at its second.
constexpr std::array kModuleFont{0x7d, 0x60, 0x3e, 0x7a, 0x63, 0x5b, 0x5f, 0x70, 0x7f, 0x7b};
constexpr int kModuleDigits = 6;

class HoltekDriver {
 public:
  explicit HoltekDriver(Random& random) : random_(random) {
    firmware_.part = &part_named(random.coin() ? "ht1621b" : "tm1621");
    if (random.percent(70)) firmware_.glass = "pdc-6x1";
    if (random.coin()) firmware_.wiring.spi_mode = 3;
  }

  Firmware write(bool ends_dark) {
    std::vector<int> start;
    if (random_.percent(30)) start.push_back(0x00);
    start.push_back(0x29);
    if (random_.percent(70)) start.push_back(0x18);
    if (random_.percent(50)) start.push_back(0x05);
    if (random_.percent(20)) start.push_back(0x08);
    start.push_back(0x01);
    commands(start, Job::Setup);
    if (random_.percent(75)) write_ram(0, Text(128, '0'), Job::Clear);
    const bool on_first = random_.coin();
    if (on_first) commands({0x03}, Job::DisplayOn);
    const int refreshes = random_.within({1, 4});
    for (int count = 0; count < refreshes; ++count) {
      if (count > 0) firmware_.steps.push_back({.script = "wait 20ms"});
      refresh(count + 1 == refreshes);
    }
    if (!on_first) commands({0x03}, Job::DisplayOn);
    if (ends_dark) go_dark();
    return firmware_;
  }

 private:
  void send(Text bits, Job job) {
    if (pads_) bits.append((8 - bits.size() % 8) % 8, '0');
    firmware_.steps.push_back(window(bits, job));
  }

  void commands(const std::vector<int>& codes, Job job) {
    Text run = "100";
    for (const int code : codes) {
      run += binary(code, 8) + ninth_bit_;
      if (!runs_commands_) send(std::exchange(run, "100"), job);
    }
    if (runs_commands_) send(run, job);
  }

  // Padding after whole bytes would be a nibble, so such a driver sends one more of its own.
  void write_ram(int address, const Text& data, Job job) {
    const bool adds_nibble = pads_ && data.size() % 8 == 0;
    send("101" + binary(address, 6) + data + (adds_nibble ? "0000" : ""), job);
  }

  void refresh(bool is_last) {
    Text data;
    std::string text;
    std::string lit;
    for (int digit = 0; digit < kModuleDigits; ++digit) {
      const int value = random_.below(10);
      text.insert(0, 1, static_cast<char>('0' + value));
      lit += fmt::format("{:02x}", kModuleFont.at(value));
      data += binary(kModuleFont.at(value), 8);
    }
    for (std::size_t at = 0; at < data.size(); at += piece_) {
      write_ram(static_cast<int>(at / 4), data.substr(at, piece_), Job::Refresh);
    }
    if (is_last) {
      firmware_.expectation = firmware_.glass.empty() ? "expect lit " + lit : "expect text " + text;
    }
  }

  void go_dark() {
    firmware_.steps.push_back({.script = std::exchange(firmware_.expectation, "")});
    const int how = random_.below(4);
    if (how == 0) return write_ram(0, Text(48, '0'), Job::Other);
    commands(how == 1   ? std::vector{0x02}
             : how == 2 ? std::vector{0x00}
                        : std::vector{0x02, 0x00},
             Job::Other);
  }

  Random& random_;
  Firmware firmware_;
  bool pads_ = random_.percent(25);
  bool runs_commands_ = !pads_ && random_.percent(30);
  char ninth_bit_ = random_.percent(20) ? '1' : '0';
  std::size_t piece_ = random_.weighted<std::size_t>({{6, 48}, {3, 8}, {1, 4}});
};

}  // namespace

Firmware write_holtek_firmware(Random& random, bool ends_dark) {
  return HoltekDriver(random).write(ends_dark);
}

}  // namespace segdrv::test
