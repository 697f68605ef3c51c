#include "sim/library/arduino/mcu.hpp"

#include "Arduino.h"

namespace segdrv::arduino {

int first(const ByteQueue& queue) { return queue.empty() ? -1 : queue.front(); }

int take_first(ByteQueue& queue) {
  const int value = first(queue);
  if (!queue.empty()) queue.pop_front();
  return value;
}

Mcu& mcu() {
  static Mcu instance;
  return instance;
}

Display& Mcu::lcd() const {
  if (display == nullptr) {
    throw Error(SEGDRV_ERROR, "the sketch needs a segdrv::arduino::Board; make one first");
  }
  return *display;
}

std::chrono::nanoseconds Mcu::now() const {
  return display == nullptr ? std::chrono::nanoseconds{} : display->time() - started;
}

void Mcu::pass(std::chrono::nanoseconds duration) const {
  if (display != nullptr) display->wait(duration);
}

void Mcu::drive_part() const {
  for (std::size_t index = 0; index < wiring.size(); ++index) {
    const std::optional<std::uint8_t> pin = wiring[index];
    const auto part_pin = static_cast<segdrv_pin>(index);
    if (!pin || (twi.enabled && (*pin == SDA || *pin == SCL))) continue;
    if (part_pin == SEGDRV_OSCIN && tone_on_oscin) continue;
    // A floating wire rests at its idle level.
    display->set_pin(part_pin, driven_level(*pin).value_or(part_pin != SEGDRV_OSCIN));
  }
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
