// The C++ API: checks the arguments, and hands the work to the bench.
#include <algorithm>
#include <cmath>

#include "segdrv/segdrv.hpp"
#include "sim/base/text.hpp"
#include "sim/library/api/bench.hpp"
#include "sim/observers/glass/drawing.hpp"

namespace segdrv {
namespace {

using std::chrono::nanoseconds;

void require_feature(const Part& part, bool present, std::string_view feature) {
  if (!present) refuse(std::string(part.name) + " has no " + std::string(feature));
}

void require_i2c(const Part& part) { require_feature(part, part.bus == Bus::I2c, "I2C bus"); }

void require_three_wire(const Part& part) {
  require_feature(part, part.bus == Bus::ThreeWire, "3-wire bus");
}

void require_frequency(double hz) {
  if (!(hz >= 1 && hz <= 100e6)) refuse("a frequency must be 1 Hz to 100 MHz");
}

std::uint8_t address_byte(const Part& part, std::uint8_t address, bool read) {
  require_i2c(part);
  if (address > 0x7f) refuse("an I2C address has 7 bits; these parts are at 0x3e");
  return static_cast<std::uint8_t>(address << 1 | (read ? 1 : 0));
}

void require_read_size(std::size_t size) {
  if (size == 0 || size > 1'000'000) refuse("a read takes 1 to 1,000,000 bytes");
}

Time checked_time(nanoseconds duration, Time now) {
  if (duration.count() < 0) refuse("a time cannot be negative");
  if (duration.count() > (kLongestRun - now) / kNanosecond) refuse(kRunTooLong);
  return duration.count() * kNanosecond;
}

bool Inputs::*input_of(const Part& part, segdrv_pin pin) {
  switch (pin) {
    case SEGDRV_SCL:
      return &Inputs::scl;
    case SEGDRV_SDA:
      return &Inputs::sda;
    case SEGDRV_CSB:
      require_feature(part, part.bus == Bus::ThreeWire, "CSB pin");
      return &Inputs::csb;
    case SEGDRV_OSCIN:
      require_feature(part, part.has_oscin, "OSCIN pin");
      return &Inputs::oscin;
    case SEGDRV_INHB:
      require_feature(part, part.has_inhb, "INHb pin");
      return &Inputs::inhb;
  }
  refuse("unknown pin");
}

// The two halves of an I2C transfer, each from its START. Neither sends the STOP.
bool start_writing(Display& display, std::uint8_t address, const Display::Bytes& bytes) {
  display.begin();
  return display.send(address) && std::all_of(bytes.begin(), bytes.end(), [&](std::uint8_t byte) {
           return display.send(byte);
         });
}

Display::Bytes start_reading(Display& display, std::uint8_t address, std::size_t size) {
  Display::Bytes bytes;
  display.begin();
  if (!display.send(address)) return bytes;
  while (bytes.size() < size) bytes.push_back(display.receive(bytes.size() + 1 < size));
  return bytes;
}

}  // namespace

Display::Display(const std::string& part) : bench_(std::make_unique<Bench>(part)) {}
Display::Display(const std::string& part, const std::string& glass) : Display(part) {
  set_glass(glass);
}
Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

bool Display::in_lockstep() const { return bench_->engine().kind() == EngineKind::Lockstep; }
bool Display::is_i2c() const { return bench_->part().bus == Bus::I2c; }

void Display::set_glass(const std::string& name_or_path) { bench_->set_glass(name_or_path); }

void Display::set_supply(double vdd, double vlcd) {
  if (!std::isfinite(vdd) || !std::isfinite(vlcd)) refuse("a voltage must be a finite number");
  bench_->set_supply({vdd, vlcd});
}

void Display::set_speed(double hz) {
  require_frequency(hz);
  bench_->set_speed(hz);
}

void Display::set_spi_mode(int mode) {
  require_three_wire(bench_->part());
  if (mode != 0 && mode != 3) refuse("the SPI mode must be 0 or 3");
  bench_->set_spi_mode(mode);
}

bool Display::i2c_write(std::uint8_t address, const Bytes& bytes) {
  const bool acknowledged =
      start_writing(*this, address_byte(bench_->part(), address, false), bytes);
  end();
  return acknowledged;
}

Display::Bytes Display::i2c_read(std::uint8_t address, std::size_t size) {
  require_read_size(size);
  Bytes bytes = start_reading(*this, address_byte(bench_->part(), address, true), size);
  end();
  return bytes;
}

Display::Bytes Display::i2c_write_read(std::uint8_t address, const Bytes& bytes, std::size_t size) {
  require_read_size(size);
  if (start_writing(*this, address_byte(bench_->part(), address, false), bytes)) {
    return i2c_read(address, size);
  }
  end();
  return {};
}

void Display::spi_write(const Bytes& bytes) {
  require_three_wire(bench_->part());
  begin();
  for (const std::uint8_t byte : bytes) send(byte);
  end();
}

void Display::begin() {
  bench_->act([](Host& host) { host.begin(); });
}

bool Display::send(std::uint8_t byte) {
  bool acknowledged = false;
  bench_->act([&](Host& host) { acknowledged = host.write(byte); });
  return acknowledged || !is_i2c();
}

std::uint8_t Display::receive(bool acknowledge) {
  require_i2c(bench_->part());
  std::uint8_t byte = 0;
  bench_->act([&](Host& host) { byte = host.read(acknowledge); });
  return byte;
}

void Display::end() {
  bench_->act([](Host& host) { host.end(); });
}

void Display::set_pin(segdrv_pin pin, bool high) {
  Inputs inputs = bench_->engine().inputs();
  inputs.*input_of(bench_->part(), pin) = high;
  bench_->act([&](Host& host) {
    host.drive(inputs);
    host.wait(bench_->pin_time);
  });
}

bool Display::pin(segdrv_pin pin) const {
  const Engine& engine = bench_->engine();
  return pin == SEGDRV_SDA ? engine.sda() : engine.inputs().*input_of(bench_->part(), pin);
}

void Display::set_pin_time(nanoseconds duration) { bench_->pin_time = checked_time(duration, 0); }

void Display::set_oscin(double hz) {
  require_feature(bench_->part(), bench_->part().has_oscin, "OSCIN pin");
  if (hz != 0) require_frequency(hz);
  bench_->act([&](Host& host) { host.set_oscin(hz); });
}

void Display::wait(nanoseconds duration) {
  const Time checked = checked_time(duration, bench_->engine().now());
  bench_->act([&](Host& host) { host.wait(checked); });
}

nanoseconds Display::time() const { return nanoseconds(bench_->engine().now() / kNanosecond); }

std::string Display::ram() const { return to_hex(bench_->part(), bench_->state().ram); }

segdrv_settings Display::settings() const {
  const State state = bench_->state();
  const Settings& settings = state.settings;
  // The names are string literals, so they end in a null and last for ever.
  return {.display_on = settings.display_on,
          .bias = to_string(settings.bias).data(),
          .duty = to_string(settings.duty).data(),
          .inversion = to_string(settings.inversion).data(),
          .frame_divider = frame_divider(bench_->part(), settings),
          .power = to_string(settings.power).data(),
          .blink_period_s = blink_period_s(settings),
          .all_on = settings.all_on,
          .all_off = settings.all_off,
          .external_clock = settings.external_clock,
          .leds = settings.leds,
          .address = state.address};
}

std::string Display::text() { return bench_->glass().text(bench_->look().measurement.lit); }

bool Display::shows(const std::string& text) {
  return bench_->glass().shows(bench_->look().measurement.lit, text);
}

bool Display::icon(const std::string& name) {
  const Glass& glass = bench_->glass();
  const std::vector<std::string> all = glass.icons(glass.wired());
  const auto is_named = [&](const std::string& icon) { return to_lower(icon) == to_lower(name); };
  if (std::ranges::none_of(all, is_named)) {
    refuse("the glass " + quote(glass.name()) + " has no icon " + quote(name) +
           (all.empty() ? "" : "; it has " + join(all)));
  }
  return std::ranges::any_of(icons(), is_named);
}

std::vector<std::string> Display::icons() {
  std::vector<std::string> names = bench_->glass().icons(bench_->look().measurement.lit);
  std::ranges::sort(names);
  return names;
}

bool Display::pixel(int com, int seg) {
  const Part& part = bench_->part();
  require_feature(part, com >= 0 && com < kComs, "COM" + std::to_string(com));
  require_feature(part, part.has_seg(seg), "SEG" + std::to_string(seg));
  return (bench_->look().measurement.lit[seg] & com_bit(com)) != 0;
}

std::string Display::lit() { return to_hex(bench_->part(), bench_->look().measurement.lit); }

std::string Display::drawing() {
  const RunResult& result = bench_->look();
  return draw_for_terminal(*result.part, result.glass, result.measurement.lit, false);
}

std::string Display::why_dark() { return bench_->look().why_dark.value_or(""); }

std::vector<Display::Warning> Display::warnings() {
  std::vector<Warning> warnings;
  for (const segdrv::Warning& warning : bench_->look().warnings) {
    warnings.push_back({warning.code, warning.message, nanoseconds(warning.time / kNanosecond),
                        static_cast<std::uint64_t>(warning.count)});
  }
  return warnings;
}

void Display::warn(const std::string& code, const std::string& message) {
  bench_->warn(code, message);
}

void Display::write_svg(const std::string& path) { bench_->write_svg(path); }
void Display::write_html(const std::string& path) { bench_->write_html(path); }

}  // namespace segdrv
