#include "sim/library/arduino/mcu.hpp"

#include <algorithm>
#include <utility>

#include "Arduino.h"
#include "sim/library/arduino/runner.hpp"
#include "sim/library/arduino/wiring_fault.hpp"

namespace segdrv::arduino {

int first(const ByteQueue& queue) {
  if (queue.empty()) yield();
  return queue.empty() ? -1 : queue.front();
}

int take_first(ByteQueue& queue) {
  const int value = first(queue);
  if (!queue.empty()) queue.pop_front();
  return value;
}

Mcu& mcu() {
  // A sketch that was taken for halted may come back after all, while the test has the board.
  if (Runner* runner = Runner::current()) runner->wait_for_turn();
  static Mcu instance;
  return instance;
}

Mcu::Mcu() : twi{{{.sda = SDA, .scl = SCL}, {.sda = SDA1, .scl = SCL1}}} {}

Display& Mcu::lcd() const {
  if (display == nullptr) {
    throw Error(SEGDRV_ERROR, "the sketch needs a segdrv::arduino::Board; make one first");
  }
  return *display;
}

std::chrono::nanoseconds Mcu::now() const {
  return display == nullptr ? std::chrono::nanoseconds{} : display->time() - started;
}

void Mcu::pass(std::chrono::nanoseconds duration) {
  if (Runner* runner = Runner::current()) return runner->pass(duration);
  advance(duration);
}

void Mcu::advance(std::chrono::nanoseconds duration) {
  if (display == nullptr) return;
  if (tone_ends && *tone_ends - now() <= duration) {
    const auto rest_of_tone = std::max(*tone_ends - now(), std::chrono::nanoseconds{});
    display->wait(rest_of_tone);
    duration -= rest_of_tone;
    if (tone_pin == wiring[SEGDRV_OSCIN]) display->set_oscin(0);
    tone_pin.reset();
    tone_ends.reset();
  }
  display->wait(duration);
}

void Mcu::drive_part() {
  for (std::size_t index = 0; index < wiring.size(); ++index) {
    const std::optional<std::uint8_t> pin = wiring[index];
    const auto part_pin = static_cast<segdrv_pin>(index);
    const auto has_pin = [&](const Twi& bus) {
      return bus.enabled && (pin == bus.sda || pin == bus.scl);
    };
    if (!pin || part_pin == SEGDRV_IRQ || std::ranges::any_of(twi, has_pin)) continue;
    if (part_pin == SEGDRV_OSCIN && pin == tone_pin) continue;
    // A floating wire rests at its idle level.
    display->set_pin(part_pin, driven_level(*pin).value_or(part_pin != SEGDRV_OSCIN));
  }
}

void Mcu::drive(std::uint8_t pin) {
  drive_part();
  const bool level = driven_level(pin).value_or(true);
  if (std::exchange(pins[pin].level, level) == level || display == nullptr) return;
  last_output = now();

  const bool is_clock = pin == wiring[SEGDRV_SCL];
  const bool is_data = pin == wiring[SEGDRV_SDA];
  const bool is_select = pin == wiring[SEGDRV_CSB];
  if (is_clock || is_data || is_select) last_bus_edge = now();
  if (is_select || (is_data && display->is_i2c() && display->pin(SEGDRV_SCL))) in_transfer = !level;
  if (is_clock && in_transfer && !std::exchange(clocked_while_selected, true)) review_wiring();
  // No wiring would let an I2C part follow the SPI controller.
  const bool is_spi = spi.enabled && (pin == SCK || pin == MOSI || pin == SS);
  if (!display->is_i2c() || !is_spi) count_moves(pin, 1);
}

void Mcu::count_moves(std::uint8_t pin, int moves) {
  if (pins[pin].moves >= kManyMoves) return;
  pins[pin].moves += moves;
  review_wiring();
}

void Mcu::review_wiring() const { lcd().set_wiring_fault(explain_wiring_fault(*this)); }

bool Mcu::reaches_part(const Twi& controller) const {
  return display != nullptr && display->is_i2c() && wiring[SEGDRV_SDA] == controller.sda &&
         wiring[SEGDRV_SCL] == controller.scl;
}

bool Mcu::read(std::uint8_t pin) const {
  for (std::size_t index = 0; index < wiring.size(); ++index) {
    if (wiring[index] == pin) return display->pin(static_cast<segdrv_pin>(index));
  }
  return driven_level(pin).value_or(pins[pin].outside.value_or(pins[pin].latch ? 1 : 0) != 0);
}

std::optional<bool> Mcu::driven_level(std::uint8_t pin) const {
  if (!pins[pin].output) return std::nullopt;
  if (spi.enabled && pin == SCK) return spi.sck;
  if (spi.enabled && pin == MOSI) return spi.mosi;
  return pins[pin].latch;
}

}  // namespace segdrv::arduino
