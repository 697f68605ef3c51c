#include "sim/reports/script_writer.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/base/text.hpp"
#include "sim/session/script_player.hpp"

namespace segdrv {
namespace {

// A real bus clock wanders, and a coarse capture makes that look worse.
constexpr double kSpeedTolerance = 0.15;
// The clone is sure to follow the host up to here. A capture may have been lucky beyond.
constexpr double kFastestI2cHz = 1e6;
constexpr double kFastestThreeWireHz = 10e6;

double to_two_digits(double value) {
  const double step = std::pow(10, std::floor(std::log10(value)) - 1);
  return std::round(value / step) * step;
}

std::string message_text(const script::Message& message) {
  std::string text = message.bytes.empty() ? "" : " " + hex_bytes(message.bytes);
  if (message.read_count > 0) text += fmt::format(" read {}", message.read_count);
  if (!message.loose_bits.empty()) text += " bits ";
  for (const bool bit : message.loose_bits) text += bit ? '1' : '0';
  return text;
}

}  // namespace

ScriptWriter::ScriptWriter(const Part& part)
    : engine_(part, {EngineKind::Golden}), host_(engine_), speed_hz_(rated_speed_hz(part)) {
  engine_.set_tick_rate(TickRate::stopped());
}

void ScriptWriter::add(const std::string& line) { lines_.append(line + '\n'); }

void ScriptWriter::wait_until(Time time) {
  lines_.append(wait_line(time));
  host_.wait(whole_microseconds_until(time) * kMicrosecond);
}

std::string ScriptWriter::wait_line(Time until) const {
  const Time microseconds = whole_microseconds_until(until);
  if (microseconds == 0) return "";
  if (microseconds < 1000) return fmt::format("wait {}us\n", microseconds);
  return fmt::format("wait {}ms\n", static_cast<double>(microseconds) / 1000);
}

Time ScriptWriter::whole_microseconds_until(Time time) const {
  return std::max<Time>(time - engine_.now(), 0) / kMicrosecond;
}

void ScriptWriter::match_speed(Time bit_period) {
  if (bit_period <= 0) return;
  const double fastest = engine_.part().bus == Bus::I2c ? kFastestI2cHz : kFastestThreeWireHz;
  const double hz = std::clamp(to_two_digits(1 / to_seconds(bit_period)), 1.0, fastest);
  if (std::abs(hz - speed_hz_) < kSpeedTolerance * speed_hz_) return;
  speed_hz_ = hz;
  host_.set_speed(hz);
  add(hz < 1e6 ? fmt::format("speed {:g}kHz", hz / 1e3) : fmt::format("speed {:g}MHz", hz / 1e6));
}

void ScriptWriter::add(const script::BusTransfer& transfer) {
  std::string line = transfer.bus == Bus::I2c ? "i2c" : "spi";
  for (const script::Message& message : transfer.messages) {
    if (&message != &transfer.messages.front()) line += " restart";
    line += message_text(message);
  }
  add(line);
  play_transfer(transfer, host_);
}

}  // namespace segdrv
