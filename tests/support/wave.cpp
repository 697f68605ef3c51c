#include "tests/support/wave.hpp"

#include <array>
#include <sstream>
#include <stdexcept>

namespace segdrv::test {
namespace {

std::array<bool, 8> bits_in_bus_order(std::uint8_t byte) {
  std::array<bool, 8> bits{};
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = (byte << i & 0x80) != 0;
  return bits;
}

}  // namespace

Wave& Wave::i2c(const std::string& words) {
  std::istringstream stream(words);
  for (std::string word; stream >> word;) {
    const bool acknowledged = word.back() != '-';
    if (word == "S") {
      start();
    } else if (word == "P") {
      stop();
    } else if (word.front() == 'r') {
      read(static_cast<std::uint8_t>(std::stoi(word.substr(1, 2), nullptr, 16)), acknowledged);
    } else {
      write(static_cast<std::uint8_t>(std::stoi(word.substr(0, 2), nullptr, 16)), acknowledged);
    }
  }
  return *this;
}

Wave& Wave::start() {
  if (open_) clock(true, Role::BeforeCondition, intervals_.start_setup);
  open_ = true;
  host_drove_ = true;
  return set(now_, Pin::Sda, false).wait(intervals_.start_hold);
}

Wave& Wave::stop() {
  clock(false, Role::BeforeCondition, intervals_.stop_setup);
  open_ = false;
  return set(now_, Pin::Sda, true).wait(intervals_.bus_free);
}

Wave& Wave::write(std::uint8_t byte, bool acknowledged) {
  for (const bool level : bits_in_bus_order(byte)) bit(level, Role::HostBit);
  return bit(!acknowledged, Role::TargetBit);
}

Wave& Wave::read(std::uint8_t byte, bool acknowledged) {
  for (const bool level : bits_in_bus_order(byte)) bit(level, Role::TargetBit);
  return bit(!acknowledged, Role::HostBit);
}

Wave& Wave::bit(bool level, Role role) {
  clock(level, role, intervals_.high);
  return *this;
}

void Wave::clock(bool level, Role role, Span high) {
  // A line is let go by whoever drove the last bit, and pulled by whoever drives this one.
  const bool host_drives = role != Role::TargetBit;
  const bool hosts_edge = level ? host_drove_ : host_drives;
  const Span held =
      now_ + (hosts_edge ? intervals_.hold : intervals_.target_delay.value_or(intervals_.hold));
  const Span rise = now_ + intervals_.low;

  set(now_, Pin::Scl, false);
  fill_gap(held, level);
  set(intervals_.gap == Gap::None ? held : rise - intervals_.setup, Pin::Sda, level);
  set(rise, Pin::Scl, true);

  clocks_.push_back({now_, rise, level, role});
  host_drove_ = host_drives;
  now_ = rise + high;
}

void Wave::fill_gap(Span time, bool bit) {
  if (intervals_.gap != Gap::None) set(time, Pin::Sda, intervals_.gap == Gap::Released || !bit);
}

Wave& Wave::window(const std::vector<std::uint8_t>& bytes) {
  const Span cycle = intervals_.low + intervals_.high;
  set(now_, Pin::Csb, false);
  Span rise = now_ + intervals_.csb_setup - cycle;
  for (const std::uint8_t byte : bytes) {
    for (const bool level : bits_in_bus_order(byte)) {
      rise += cycle;
      set(rise - intervals_.setup, Pin::Sda, level);
      if (intervals_.idle_high) {
        pulse(rise - intervals_.low, intervals_.low, Pin::Scl, false);
      } else {
        pulse(rise, intervals_.high, Pin::Scl, true);
      }
      fill_gap(rise + intervals_.hold, level);
    }
  }
  now_ = rise + intervals_.csb_hold;
  return set(now_, Pin::Csb, true).wait(intervals_.csb_high);
}

Wave& Wave::wait(Span span) {
  now_ += span;
  return *this;
}

Wave& Wave::end_after(Span span) {
  now_ = (events_.empty() ? 0 : events_.rbegin()->first) + span;
  return *this;
}

Wave& Wave::set(Span time, Pin pin, bool level) {
  events_.insert({time, {pin, level}});
  return *this;
}

Wave& Wave::pulse(Span time, Span length, Pin pin, bool level) {
  return set(time, pin, level).set(time + length, pin, !level);
}

Wave& Wave::look_at_sda(Span time) {
  events_.insert({time, {std::nullopt, false}});
  return *this;
}

std::string Wave::play(const Wires& wires) const {
  Span played = 0;
  const auto wait_until = [&](Span time) {
    if (time < played)
      throw std::logic_error("a wave has an event before its start or past its end");
    if (time > played) wires.wait(time - played);
    played = time;
  };
  std::string seen;
  for (const auto& [time, event] : events_) {
    wait_until(time);
    if (event.pin) {
      wires.set(*event.pin, event.level);
    } else {
      seen += wires.sda() ? '1' : '0';
    }
  }
  wait_until(now_);
  return seen;
}

}  // namespace segdrv::test
