#include <fmt/core.h>

#include "sim/families/rohm/rohm.hpp"
#include "tests/advice/edits.hpp"
#include "tests/families/rohm/advice/catalogue.hpp"

namespace segdrv::test {
namespace {

using Job = Step::Job;

// From the maker's pin table of the gdc04212: f g e dp, then a b c d.
constexpr std::array<std::uint8_t, 10> kFont{0xaf, 0x06, 0x6d, 0x4f, 0xc6,
                                             0xcb, 0xeb, 0x0e, 0xef, 0xcf};
constexpr int kDigits = 4;

class Driver {
 public:
  explicit Driver(Random& random) : random_(&random) {
    firmware_.part = &rohm::spec_of(part_);
    if (random.percent(70)) firmware_.glass = "gdc04212";
    if (part_.bus == Bus::ThreeWire && random.coin()) firmware_.wiring.spi_mode = 3;
  }

  Firmware write(bool ends_dark) {
    start_up();
    const bool on_first = random_->coin();
    if (on_first) turn_on();
    const int refreshes = random_->percent(3) ? 150 : random_->within({1, 5});
    for (int count = 0; count < refreshes; ++count) {
      refresh();
      if ((count == 0 && !on_first) || repeats_on_) turn_on();
      if (count + 1 < refreshes) pause();
    }
    if (ends_dark) go_dark();
    return firmware_;
  }

 private:
  template <typename... Choices>
  std::uint8_t one_of(Choices... choices) {
    return static_cast<std::uint8_t>(std::array{choices...}[random_->below(sizeof...(choices))]);
  }
  [[nodiscard]] ByteList either(ByteList one_byte, ByteList two_byte) const {
    return is_one_byte_ ? std::move(one_byte) : std::move(two_byte);
  }
  void wait(int microseconds) {
    firmware_.steps.push_back({.script = fmt::format("wait {}us", microseconds)});
  }

  void command(ByteList bytes, Job job = Job::Other) {
    if (is_one_byte_ && ends_with_c0_) bytes.back() &= 0x7f;
    firmware_.steps.push_back(firmware_.transfer(bytes, job));
    if (dawdles_ && job != Job::Other) wait(300);
  }

  void write_ram(int address, const ByteList& data, Job job) {
    const auto at = static_cast<std::uint8_t>(address);
    ByteList bytes = either({at}, {0x83, at, 0xa0});
    if (is_one_byte_ && job == Job::Refresh) replace(bytes, 0, 0, refresh_lead_);
    if (!is_one_byte_ && address_apart_) {
      command({0x83, at});
      bytes = {0xa0};
    }
    Step step = firmware_.transfer(bytes, job);
    step.data_at = bytes.size();
    replace(step.bytes, step.data_at, 0, data);
    firmware_.steps.push_back(step);
  }

  void clear() { write_ram(0, ByteList((part_.addresses + 1) / 2), Job::Clear); }

  void start_up() {
    if (has_sensor_ && random_->coin()) pause();
    if (part_.bus == Bus::I2c && random_->percent(20))
      firmware_.steps.push_back(firmware_.transfer({}));
    std::vector<ByteList> commands;
    if (random_->percent(85)) commands.push_back(either({0xea}, {0x92}));
    if (random_->percent(30)) commands.push_back(either({0xc0}, {0x81, 0x00}));
    const std::uint8_t drive = one_of(0xa4, 0xb6, 0xbc, 0xbe, 0xbf, 0xa2);
    if (random_->percent(80)) commands.push_back(either({drive}, {0x82, one_of(0, 1, 2)}));
    if (is_one_byte_ && random_->coin()) commands.push_back({0xf0});
    if (random_->percent(40)) commands.push_back(either({0xfc}, {0x93}));
    if (is_one_byte_ && random_->percent(30)) commands.push_back({0xe8});
    const bool in_one_transfer = random_->percent(60);
    ByteList all;
    for (const ByteList& each : commands) {
      in_one_transfer ? replace(all, all.size(), 0, each) : command(each, Job::Setup);
    }
    if (!all.empty()) command(all, Job::Setup);
    if (random_->percent(75)) clear();
    if (random_->percent(10)) {
      command(either({0xfe}, {0x91}));
      wait(20'000);
      command(either({0xfc}, {0x93}));
    }
  }

  void turn_on() { command(either({display_on_}, {0x81, display_on_two_byte_}), Job::DisplayOn); }

  void refresh() {
    std::string text;
    ByteList data;
    for (int digit = 0; digit < kDigits; ++digit) {
      const int value = random_->below(10);
      text += static_cast<char>('0' + value);
      data.push_back(kFont.at(value));
    }
    std::string lit(part_.first_seg, '0');
    for (const std::uint8_t byte : data) lit += fmt::format("{:02x}", byte);
    firmware_.expectation = firmware_.glass.empty() ? "expect lit " + lit : "expect text " + text;

    if (style_ == Style::WholeRam) data.resize((part_.addresses - part_.first_seg) / 2);
    if (style_ != Style::DigitByDigit) return write_ram(part_.first_seg, data, Job::Refresh);
    for (int digit = 0; digit < kDigits; ++digit) {
      write_ram(part_.first_seg + 2 * digit, {data[digit]}, Job::Refresh);
    }
  }

  void pause() {
    if (has_sensor_) firmware_.steps.push_back({Job::Foreign, 0x88, {0x24, random_->byte()}});
    wait(random_->within({200, 2000}));
  }

  void go_dark() {
    firmware_.expectation.clear();
    wait(30'000);
    switch (random_->below(6)) {
      case 0:
        return command(either({static_cast<std::uint8_t>(display_on_ & ~0x08)}, {0x81, 0x00}));
      case 1:
        return command(either({0xfd}, {0x90}));
      case 2:
        return command(either({0xea}, {0x92}));
      case 3:
        return firmware_.steps.push_back({.script = "power off"});
      case 4:
        return clear();
      default:
        firmware_.steps.clear();
        start_up();
        turn_on();
    }
  }

  Random* random_;
  Firmware firmware_;
  const Part& part_ = parts()[random_->below(static_cast<int>(parts().size()))];
  bool is_one_byte_ = part_.commands == CommandSet::OneByte;
  enum class Style {
    Digits,
    WholeRam,
    DigitByDigit
  } style_ =
      random_->weighted<Style>(
          {{5, Style::Digits}, {3, Style::WholeRam}, {2, Style::DigitByDigit}});
  bool ends_with_c0_ = random_->percent(30);
  bool address_apart_ = random_->coin();
  bool repeats_on_ = random_->percent(20);
  bool dawdles_ = random_->coin();
  bool has_sensor_ = part_.bus == Bus::I2c && random_->percent(30);
  std::uint8_t display_on_ =
      one_of(0xc8, 0xc8, 0xc8, 0xc8, 0xc8, 0xd8, 0xcb);  // With don't-care bits.
  std::uint8_t display_on_two_byte_ = one_of(0x08, 0x0a, 0x0c);
  ByteList refresh_lead_ =
      random_->weighted<ByteList>({{6, {}}, {2, {0xe8}}, {1, {0xbf, 0xf0, 0xfc}}});
};

}  // namespace

Firmware write_rohm_firmware(Random& random, bool ends_dark) {
  return Driver(random).write(ends_dark);
}

}  // namespace segdrv::test
