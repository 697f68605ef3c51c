#include "tests/support/golden_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <stdexcept>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/session/script_player.hpp"
#include "tests/support/wave.hpp"

namespace segdrv::test {
namespace {

SessionOptions golden_options(const PartSpec& part, const std::string& glass, Supply supply) {
  SessionOptions options{.engine = {EngineKind::Golden}, .supply = supply};
  if (!glass.empty()) options.glass = load_glass(glass, part).glass;
  return options;
}

constexpr Wave::Span kQuietNs = 5000;

/// Changes at one time make one statement.
std::string script_of(const Wave& wave, const char* data_pin) {
  std::string text;
  std::string changes;
  const auto end_statement = [&] {
    if (!changes.empty()) text += "pins" + changes + "\n";
    changes.clear();
  };
  const auto wait = [&](Wave::Span ns) {
    end_statement();
    text += fmt::format("wait {}ns\n", ns);
  };
  const auto set = [&](Wave::Pin pin, bool level) {
    const std::array names{"scl", data_pin, "csb"};
    changes += fmt::format(" {}={:d}", names.at(static_cast<std::size_t>(pin)), level);
  };
  wave.play({.wait = wait, .set = set});
  end_statement();
  return text;
}

}  // namespace

GoldenRun::GoldenRun(std::string_view part, const std::string& glass, Supply supply)
    : session(part_named(part), golden_options(part_named(part), glass, supply)) {
  session.add_listener(*this);
}

GoldenRun& GoldenRun::play(std::string script) {
  std::ranges::replace(script, ';', '\n');
  play_script(InputFile::from_memory("test.seg", std::move(script)), session);
  return *this;
}

GoldenRun& GoldenRun::as_capture(CaptureTraits traits) {
  session.begin_capture(traits);
  return *this;
}

GoldenRun& GoldenRun::finish() {
  session.finish();
  result = session.result();
  return *this;
}

std::string GoldenRun::codes() const {
  std::string text;
  for (const Warning& each : result.warnings) text += (text.empty() ? "" : " ") + each.code;
  return text;
}

Warning GoldenRun::warning(std::string_view code) const {
  if (std::ranges::count(result.warnings, code, &Warning::code) != 1) {
    throw std::runtime_error(fmt::format("not one {} among: {}", code, codes()));
  }
  return *std::ranges::find(result.warnings, code, &Warning::code);
}

std::string repeated(std::string_view byte, int count) {
  std::string text;
  for (; count > 0; --count) text += fmt::format(" {}", byte);
  return text;
}

std::string initialization(std::string_view part) {
  const PartSpec& spec = part_named(part);
  Bits bits = spell(spec, Intent::Reset).bits;
  bits.append(spell(spec, Intent::DataFromStart).bits);
  bits.append(spec.family->spell_data(spec, {}));
  return script::to_line(script::BusTransfer{spec.bus.framing, {message_to(spec.bus, bits)}}) + ";";
}

std::string I2cWave::script(const std::string& words) const {
  Wave wave({.low = low,
             .high = high,
             .hold = hold,
             .start_hold = start_hold,
             .start_setup = start_setup,
             .stop_setup = stop_setup,
             .bus_free = bus_free,
             .target_delay = target_delay});
  return script_of(wave.wait(kQuietNs).i2c(words), "sda");
}

std::string ThreeWireWave::script(int byte) const {
  Wave wave({.low = low,
             .high = high,
             .setup = setup,
             .csb_setup = csb_setup,
             .csb_hold = csb_hold,
             .csb_high = csb_high});
  const std::vector bytes{static_cast<std::uint8_t>(byte)};
  wave.set(0, Wave::Pin::Scl, false).wait(kQuietNs).window(bytes).window(bytes).wait(kQuietNs);
  return script_of(wave, "sd");
}

}  // namespace segdrv::test
