// The C++ API: checks the arguments, and hands the work to a session.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstdio>

#include "segdrv/segdrv.hpp"
#include "sim/base/output_file.hpp"
#include "sim/base/text.hpp"
#include "sim/library/api/display_host.hpp"
#include "sim/library/api/expectation.hpp"
#include "sim/library/api/linked_core.hpp"
#include "sim/library/api/other_targets.hpp"
#include "sim/library/api/refusal.hpp"
#include "sim/library/api/settings.hpp"
#include "sim/library/api/transfer_log.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/reports/recent_events.hpp"
#include "sim/reports/svg_report.hpp"
#include "sim/sources/script/state.hpp"

namespace segdrv {
namespace {

using std::chrono::nanoseconds;

constexpr const char* kRunTooLong = "a run may last at most 24 hours of simulated time";

[[noreturn]] void refuse(const std::string& cause) { throw Error(SEGDRV_ERROR, cause); }

template <typename Action>
auto with_public_errors(const Action& action) {
  try {
    return action();
  } catch (const InputError& error) {
    refuse(error.what());
  }
}

void require_feature(const PartSpec& part, bool present, std::string_view feature) {
  if (!present) refuse(std::string(part.name) + " has no " + std::string(feature));
}

void require_i2c(const PartSpec& part) {
  require_feature(part, part.bus.framing == Framing::I2c, "I2C bus");
}

void require_three_wire(const PartSpec& part) {
  require_feature(part, part.has(Pin::Select), "3-wire bus");
}

void require_frequency(double hz) {
  if (!(hz >= 1 && hz <= 100e6)) refuse("a frequency must be 1 Hz to 100 MHz");
}

void require_address(const PartSpec& part, std::uint8_t address) {
  require_i2c(part);
  if (address <= 0x7f) return;
  refuse(fmt::format("an I2C address has 7 bits; these parts are at {:#04x}",
                     part.bus.address_byte() >> 1));
}

void require_read_size(std::size_t size) {
  if (size == 0 || size > 1'000'000) refuse("a read takes 1 to 1,000,000 bytes");
}

Time checked_time(nanoseconds duration, Time now) {
  if (duration.count() < 0) refuse("a time cannot be negative");
  if (duration.count() > (kLongestRun - now) / kNanosecond) refuse(kRunTooLong);
  return duration.count() * kNanosecond;
}

constexpr std::string_view kIrq = "irq_pull";

Pin input_of(const PartSpec& part, segdrv_pin pin) {
  switch (pin) {
    case SEGDRV_SCL:
      return Pin::Clock;
    case SEGDRV_SDA:
      return Pin::Data;
    case SEGDRV_CSB:
      require_feature(part, part.has(Pin::Select), "CSB pin");
      return Pin::Select;
    case SEGDRV_OSCIN:
      require_feature(part, part.has(Pin::Oscillator), "OSCIN pin");
      return Pin::Oscillator;
    case SEGDRV_INHB:
      require_feature(part, part.has(Pin::Inhibit), "INHb pin");
      return Pin::Inhibit;
    case SEGDRV_RD:
      require_feature(part, part.has(Pin::ReadClock), "RD pin");
      return Pin::ReadClock;
    case SEGDRV_IRQ:
      refuse("IRQ is an output, and cannot be set");
  }
  refuse("unknown pin");
}

/// Long enough for either phase of each clock.
Time safe_pin_time(const BusSpec& bus) {
  int ns = 2000;
  for (const Limit cycle : {Limit::ClockCycle, Limit::ReadCycle}) {
    ns = std::max(ns, (bus.limit(cycle).ns + 1) / 2);
  }
  return std::max(ns, bus.limit(Limit::SelectHigh).ns) * kNanosecond;
}

Oscillator oscillator_of(segdrv_oscillator rate) {
  switch (rate) {
    case SEGDRV_SLOW:
      return Oscillator::Slow;
    case SEGDRV_TYPICAL:
      return Oscillator::Typical;
    case SEGDRV_FAST:
      return Oscillator::Fast;
  }
  refuse("the oscillator must be SEGDRV_SLOW, SEGDRV_TYPICAL or SEGDRV_FAST");
}

}  // namespace

[[gnu::weak]] std::unique_ptr<Core> make_linked_core(const PartSpec& /*part*/) { return nullptr; }

/// A session, and the API's rules for it: whatever goes wrong leaves as an `Error`.
struct Display::Impl {
  Impl(const PartSpec& of, EngineKind kind, std::unique_ptr<Core> core)
      : session(of, {{kind}}, std::move(core)) {
    session.add_listener(html);
    session.monitor().add_listener(log);
    require_agreement();
  }

  void require_outside_callback() const {
    if (targets.in_callback()) refuse("a target's callback may ask its display only for the time");
  }
  void require_agreement() const {
    require_outside_callback();
    if (session.mismatch()) throw Error(SEGDRV_MISMATCH, session.mismatch()->what());
  }
  void require_unused(const std::string& what) const {
    if (used) refuse(what + " must be set before any traffic, pin, wait or look at the glass");
  }

  /// Runs something that drives pins or lets time pass.
  void act(const std::function<void(WiredBus&)>& action) {
    require_outside_callback();
    if (bus.now() > kLongestRun) refuse(kRunTooLong);
    used = true;
    with_public_errors([&] { session.act([&] { action(bus); }); });
    targets.rethrow();
    require_agreement();
  }

  /// A refused byte takes its time, but moves no line.
  void skip_byte() {
    constexpr double kClocks = 9;
    act([&](WiredBus& /*bus*/) { bus.wait(std::llround(kClocks * kSecond / speed_hz)); });
  }

  /// The part never hears a refused address, so its own account would blame the driver.
  void explain_silence() {
    session.set_wiring_fault(wiring_fault.empty() && refusal.hides_part()
                                 ? "Every message to the part was refused at its address, as the "
                                   "test asked."
                                 : wiring_fault);
  }

  TransferLog& current_log() {
    require_outside_callback();
    session.monitor().advance(bus.now());
    return log;
  }

  bool expect(const script::Expect& expect) {
    static_cast<void>(glass());  // A missing one is refused before any time passes.
    glance();
    const std::optional<std::string> complaint = expect_on_glass(session, expect, "segdrv");
    if (complaint) std::fputs(complaint->c_str(), stderr);
    return !complaint;
  }

  Measurement glance() {
    require_outside_callback();
    used = true;
    Measurement measurement = with_public_errors([&] { return session.glance(); });
    targets.rethrow();
    require_agreement();
    return measurement;
  }
  const RunResult& look() {
    glance();
    return session.look();
  }
  Pixels lit() { return glance().lit; }

  [[nodiscard]] const Glass& glass() const {
    return *with_public_errors([&] { return &glass_for_text(session); });
  }

  Status status() {
    require_agreement();
    return session.engine().status();
  }

  void write(const std::string& path, Report& report) {
    require_outside_callback();
    for (const std::string& input : glass_files) {
      if (same_file(path, input)) refuse(path + ": this is the glass file; choose another name");
    }
    // After a mismatch nothing can settle, but that is when a report helps most.
    const bool known = session.mismatch().has_value();
    used = true;
    with_public_errors([&] {
      const RunResult& result = session.look();
      OutputFile file(path);
      report.write(file.stream(), result);
      file.commit();
    });
    if (!known) require_agreement();
  }

  Session session;
  const PartSpec& part = session.part();
  WiredBus& bus = session.bus();
  RecentEvents html{session};
  TransferLog log{part};
  OtherTargets targets{part.bus};
  Refusal refusal{part.bus};
  std::string wiring_fault;
  double speed_hz = part.bus.rated_hz();
  std::vector<std::string> glass_files;
  Time pin_time = safe_pin_time(part.bus);
  bool used = false;
};

Display::Display(const std::string& part) {
  const PartSpec* row = with_public_errors([&] { return &part_named(part); });
  std::unique_ptr<Core> core = make_linked_core(*row);
  const EngineKind kind = core ? EngineKind::Lockstep : EngineKind::Golden;
  impl_ = std::make_unique<Impl>(*row, kind, std::move(core));
  if (const Relative* relative = relative_named(part)) impl_->session.note(describe(*relative));
}
Display::Display(const std::string& part, const std::string& glass) : Display(part) {
  set_glass(glass);
}
Display::Display(Display&& other) noexcept = default;
Display& Display::operator=(Display&& other) noexcept = default;
Display::~Display() = default;

bool Display::in_lockstep() const { return impl_->session.engine().kind() == EngineKind::Lockstep; }
bool Display::is_i2c() const { return impl_->part.bus.framing == Framing::I2c; }

void Display::set_glass(const std::string& name_or_path) {
  impl_->require_unused("the glass");
  LoadedGlass loaded = with_public_errors([&] { return load_glass(name_or_path, impl_->part); });
  impl_->session.set_glass(std::move(loaded.glass));
  impl_->glass_files = std::move(loaded.files);
  for (const std::string& note : loaded.notes) impl_->session.note(note);
}

void Display::set_supply(double vdd, double vlcd) {
  if (!std::isfinite(vdd) || !std::isfinite(vlcd)) refuse("a voltage must be a finite number");
  impl_->require_unused("the supply");
  with_public_errors([&] { impl_->session.set_supply({vdd, vlcd}); });
}

void Display::set_oscillator(segdrv_oscillator rate) {
  impl_->require_unused("the oscillator");
  impl_->session.set_oscillator(oscillator_of(rate));
}

void Display::set_power_up(std::uint64_t seed) {
  impl_->require_unused("the power-up seed");
  impl_->session.set_power_up_seed(seed);
}

void Display::set_power(bool on) {
  impl_->act([&](WiredBus& /*bus*/) { impl_->session.set_power(on); });
}

void Display::set_speed(double hz) {
  require_frequency(hz);
  impl_->bus.set_speed(hz);
  impl_->speed_hz = hz;
}

void Display::set_spi_mode(int mode) {
  require_three_wire(impl_->part);
  if (mode != 0 && mode != 3) refuse("the SPI mode must be 0 or 3");
  impl_->bus.master().set_spi_mode(mode);
}

bool Display::i2c_write(std::uint8_t address, const Bytes& bytes) {
  require_address(impl_->part, address);
  const I2cAnswer answer = write_i2c_message(DisplayHost{*this}, address, bytes);
  end();
  return answer == I2cAnswer::Acknowledged;
}

Display::Bytes Display::i2c_read(std::uint8_t address, std::size_t size) {
  require_read_size(size);
  require_address(impl_->part, address);
  Bytes bytes(size);
  if (read_i2c_message(DisplayHost{*this}, address, bytes) != I2cAnswer::Acknowledged)
    bytes.clear();
  end();
  return bytes;
}

Display::Bytes Display::i2c_write_read(std::uint8_t address, const Bytes& bytes, std::size_t size) {
  require_read_size(size);
  require_address(impl_->part, address);
  if (write_i2c_message(DisplayHost{*this}, address, bytes) == I2cAnswer::Acknowledged) {
    return i2c_read(address, size);
  }
  end();
  return {};
}

void Display::spi_write(const Bytes& bytes) {
  require_three_wire(impl_->part);
  const bool held = !pin(SEGDRV_CSB);
  if (!held) begin();
  for (const std::uint8_t byte : bytes) send(byte);
  if (!held) return end();
  impl_->act([](WiredBus& bus) { bus.wait_cycles(kRestCycles); });  // For the last bit to act.
}

void Display::begin() {
  impl_->act([](WiredBus& bus) { bus.master().begin(); });
  impl_->refusal.end_message();
}

bool Display::send(std::uint8_t byte) {
  const bool was_hidden = impl_->refusal.hides_part();
  const bool refused = impl_->refusal.refuses(byte);
  if (impl_->refusal.hides_part() != was_hidden) impl_->explain_silence();
  if (refused) {
    impl_->skip_byte();
    impl_->current_log().on_refused(byte);
    return false;
  }
  bool acknowledged = false;
  impl_->act([&](WiredBus& bus) { acknowledged = bus.master().write(byte); });
  return acknowledged || !impl_->part.bus.acknowledges;
}

void Display::send_bits(std::uint32_t bits, int count) {
  require_three_wire(impl_->part);
  if (count < 1 || count > 32) refuse("the count of bits must be 1 to 32");
  impl_->act([&](WiredBus& bus) {
    while (count-- > 0) bus.master().clock_bit((bits >> count & 1) != 0);
  });
}

std::uint8_t Display::receive_nibble() {
  input_of(impl_->part, SEGDRV_RD);
  std::uint8_t nibble = 0;
  impl_->act([&](WiredBus& bus) { nibble = bus.master().read_nibble(); });
  return nibble;
}

std::uint8_t Display::receive(bool acknowledge) {
  require_i2c(impl_->part);
  if (impl_->refusal.is_under_way()) {
    impl_->skip_byte();
    return 0xff;
  }
  std::uint8_t byte = 0;
  impl_->act([&](WiredBus& bus) { byte = bus.master().read(acknowledge); });
  return byte;
}

void Display::end() {
  impl_->act([](WiredBus& bus) { bus.master().end(); });
  impl_->refusal.end_message();
}

void Display::add_i2c_target(std::uint8_t address, const I2cTarget& target) {
  require_i2c(impl_->part);
  impl_->require_agreement();
  impl_->bus.add_device(impl_->targets.add(address, target));
}

void Display::refuse_byte(std::size_t index, unsigned times) {
  require_i2c(impl_->part);
  impl_->refusal.plan(index, times);
}

void Display::set_pin(segdrv_pin pin, bool high) {
  if (pin == SEGDRV_SCL && !high && impl_->refusal.is_planned()) {
    refuse("a byte that is sent pin by pin cannot be refused");
  }
  const Pins inputs = impl_->bus.driven().with(input_of(impl_->part, pin), high);
  impl_->act([&](WiredBus& bus) {
    bus.drive(inputs);
    bus.wait(impl_->pin_time);
  });
}

bool Display::pin(segdrv_pin pin) const {
  if (pin != SEGDRV_IRQ) return impl_->bus.level(input_of(impl_->part, pin));
  const std::optional<int> pull = impl_->part.output(impl_->session.engine().outputs(), kIrq);
  require_feature(impl_->part, pull.has_value(), "IRQ pin");
  return pull == 0;
}

std::string Display::pin_name(segdrv_pin pin) const {
  constexpr std::array kInputs{Pin::Clock,      Pin::Data,    Pin::Select,
                               Pin::Oscillator, Pin::Inhibit, Pin::ReadClock};
  if (pin == SEGDRV_IRQ) return impl_->part.output({}, kIrq) ? "IRQ" : "";
  if (static_cast<std::size_t>(pin) >= kInputs.size()) refuse("unknown pin");
  return std::string(impl_->part.bus.pin(kInputs.at(pin)).label);
}

void Display::set_pin_time(nanoseconds duration) { impl_->pin_time = checked_time(duration, 0); }

void Display::set_oscin(double hz) {
  require_feature(impl_->part, impl_->part.has(Pin::Oscillator), "OSCIN pin");
  if (hz != 0) require_frequency(hz);
  impl_->act([&](WiredBus& bus) { bus.set_oscin(hz); });
}

void Display::wait(nanoseconds duration) {
  const Time checked = checked_time(duration, impl_->bus.now());
  impl_->act([&](WiredBus& bus) { bus.wait(checked); });
}

nanoseconds Display::time() const { return nanoseconds(impl_->bus.now() / kNanosecond); }

std::string Display::ram() const { return to_hex(impl_->part, impl_->status().ram); }

segdrv_settings Display::settings() const { return public_settings(impl_->part, impl_->status()); }

std::string Display::state(const std::string& field) const {
  return with_public_errors(
      [&] { return script::spell_state(field, impl_->part, impl_->status()); });
}

segdrv_current Display::current() const {
  impl_->require_agreement();
  const CurrentEstimate estimate = impl_->session.current();
  return {estimate.typical_ua, estimate.max_ua, estimate.lowest_mode_ua};
}

std::vector<std::string> Display::notes() const { return impl_->session.notes(); }

std::size_t Display::transfer_count() { return impl_->current_log().count(); }

Display::Transfer Display::transfer(std::size_t index) { return impl_->current_log().at(index); }

std::string Display::log() { return impl_->current_log().text(); }

segdrv_volts Display::volts() {
  const RunResult& result = impl_->look();
  const double swing = result.voltages.swing;
  return {result.measurement.rms_lit_min * swing, result.measurement.rms_dark_max * swing};
}

std::string Display::text() { return impl_->glass().text(impl_->lit()); }

bool Display::shows(const std::string& text) { return impl_->glass().shows(impl_->lit(), text); }

std::string Display::digits() { return impl_->glass().text(impl_->lit(), Blanks::Kept); }

bool Display::shows_digits(const std::string& text) {
  return impl_->glass().shows(impl_->lit(), text, Blanks::Kept);
}

bool Display::expect_text(const std::string& text) {
  return impl_->expect({script::Expect::Kind::Text, text});
}

bool Display::expect_digits(const std::string& text) {
  return impl_->expect({script::Expect::Kind::Digits, text});
}

bool Display::icon(const std::string& name) {
  const Glass& glass = impl_->glass();
  // A wrong name is refused before any time passes.
  with_public_errors([&] { return glass.icon({}, name); });
  return glass.icon(impl_->lit(), name);
}

std::vector<std::string> Display::icons() {
  std::vector<std::string> names = impl_->glass().icons(impl_->lit());
  std::ranges::sort(names);
  return names;
}

bool Display::pixel(int com, int seg) {
  const PartSpec& part = impl_->part;
  require_feature(part, com >= 0 && com < kComs, "COM" + std::to_string(com));
  require_feature(part, part.has_seg(seg), "SEG" + std::to_string(seg));
  return (impl_->lit()[seg] & com_bit(com)) != 0;
}

std::string Display::lit() { return to_hex(impl_->part, impl_->lit()); }

std::string Display::drawing() {
  const RunResult& result = impl_->look();
  return draw_for_terminal(*result.part, result.glass, result.measurement.lit, false);
}

std::string Display::why_dark() { return impl_->look().why_dark.value_or(""); }

std::vector<Display::Warning> Display::warnings() {
  impl_->require_agreement();
  std::vector<Warning> warnings;
  for (const segdrv::Warning& warning : impl_->session.warnings()) {
    warnings.push_back({warning.code, warning.message, nanoseconds(warning.time / kNanosecond),
                        static_cast<std::uint64_t>(warning.count)});
  }
  return warnings;
}

void Display::warn(const std::string& code, const std::string& message) {
  impl_->require_outside_callback();
  impl_->used = true;
  impl_->session.warn(code, message);
}

void Display::set_wiring_fault(const std::string& explanation) {
  impl_->wiring_fault = explanation;
  impl_->explain_silence();
}

void Display::write_svg(const std::string& path) {
  SvgReport svg;
  impl_->write(path, svg);
}
void Display::write_html(const std::string& path) { impl_->write(path, impl_->html); }

}  // namespace segdrv
