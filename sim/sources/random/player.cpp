#include "sim/sources/random/player.hpp"

#include <fmt/core.h>

#include <array>
#include <utility>

#include "sim/base/text.hpp"

namespace segdrv::verify {
namespace {

std::string pins_statement(const Inputs& from, const Inputs& to) {
  constexpr std::array<std::pair<const char*, bool Inputs::*>, 6> kPins{
      {{"scl", &Inputs::scl},
       {"sda", &Inputs::sda},
       {"csb", &Inputs::csb},
       {"oscin", &Inputs::oscin},
       {"inhb", &Inputs::inhb},
       {"reset", &Inputs::reset}}};
  std::string line = "pins";
  for (const auto& [name, pin] : kPins) {
    if (from.*pin != to.*pin) line += fmt::format(" {}={:d}", name, to.*pin);
  }
  return line;
}

std::string transfer_statement(Bus bus, const script::Message& message) {
  std::string line = bus == Bus::I2c ? "i2c" : "spi";
  if (!message.bytes.empty()) line += " " + hex_bytes(message.bytes);
  if (message.read_count > 0) line += fmt::format(" read {}", message.read_count);
  if (!message.loose_bits.empty()) line += " bits ";
  for (const bool bit : message.loose_bits) line += bit ? '1' : '0';
  return line;
}

}  // namespace

Player::Player(const Part& part, const CoreFactory& make_core, bool every_cycle,
               std::string* script)
    : engine_(part, {make_core ? EngineKind::Lockstep : EngineKind::Golden, every_cycle},
              make_core ? make_core(part) : nullptr),
      script_(script) {}

void Player::play(const Step& step) {
  set_clocks(step);
  if (step.plain) {
    send(*step.message);
  } else {
    set_pins(step.pins);
    wait(step.cycles);
  }
}

void Player::set_clocks(const Step& step) {
  if (step.tick_period != tick_period_) {
    tick_period_ = step.tick_period;
    if (tick_period_ == kTickOff) {
      write_line("tick off");
      engine_.set_tick_rate(TickRate::stopped());
    } else if (tick_period_ == kTickNormal) {
      write_line("tick normal");
      engine_.set_tick_rate({});
    } else {
      write_line(fmt::format("tick {}", tick_period_));
      engine_.set_tick_rate(TickRate::every(tick_period_));
    }
  }
  if (step.oscin_hz != host_->oscin_hz()) {
    write_line(step.oscin_hz == 0 ? "oscin off" : fmt::format("oscin {}Hz", step.oscin_hz));
    host_->set_oscin(step.oscin_hz);
  }
}

void Player::set_pins(Inputs pins) {
  if (host_->oscin_hz() != 0) pins.oscin = engine_.inputs().oscin;
  if (pins == engine_.inputs()) return;
  if (script_ != nullptr) write_line(pins_statement(engine_.inputs(), pins));
  host_->drive(pins);
}

void Player::send(const script::Message& message) {
  if (script_ != nullptr) write_line(transfer_statement(engine_.part().bus, message));
  host_->begin();
  for (const std::uint8_t byte : message.bytes) host_->write(byte);
  for (int left = message.read_count; left > 0; --left) host_->read(left > 1);
  for (const bool bit : message.loose_bits) host_->clock_bit(bit);
  host_->end();
}

void Player::wait(Cycle cycles) {
  if (script_ != nullptr) {
    // Waits in a row become one line.
    if (last_wait_ != 0) script_->erase(script_->rfind("wait"));
    const Cycle total = last_wait_ + cycles;
    write_line("wait " + count_of(total, "cycle"));
    last_wait_ = total;
  }
  host_->wait_cycles(cycles);
}

void Player::write_line(const std::string& line) {
  if (script_ != nullptr) *script_ += line + '\n';
  last_wait_ = 0;
}

}  // namespace segdrv::verify
