// All that the simulated microcontroller remembers, and the wires from it to the part.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <deque>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "segdrv/segdrv.hpp"

namespace segdrv::arduino {

/// What it costs to touch a pin or to poll. This spaces bit-banged edges, and ends busy loops.
inline constexpr std::chrono::microseconds kCallTime{4};

using ByteQueue = std::deque<std::uint8_t>;
/// Both give -1 for an empty queue.
int first(const ByteQueue& queue);
int take_first(ByteQueue& queue);

struct Mcu {
  struct Pin {
    bool output = false;
    bool latch = false;  ///< On an input, the pull-up.
    std::optional<int> outside;
  };

  struct Twi {
    bool enabled = false;
    std::uint32_t hz = 100'000;
    int address = 0;
    std::vector<std::uint8_t> outgoing;
    bool overflowed = false;
    ByteQueue incoming;
  };

  struct Spi {
    bool enabled = false;
    std::uint32_t divider = 4;
    bool msb_first = true;
    std::uint8_t mode = 0;
    bool sck = false;
    bool mosi = false;
  };

  /// Throws without a board.
  [[nodiscard]] Display& lcd() const;
  [[nodiscard]] std::chrono::nanoseconds now() const;
  /// Without a board, time stands still.
  void pass(std::chrono::nanoseconds duration) const;

  /// Brings the part's pins into line with the processor's.
  void drive_part() const;
  [[nodiscard]] bool read(std::uint8_t pin) const;
  /// Nothing while the pin floats.
  [[nodiscard]] std::optional<bool> driven_level(std::uint8_t pin) const;

  Display* display = nullptr;
  std::chrono::nanoseconds started{};  ///< The display's time when the board was made.
  std::array<std::optional<std::uint8_t>, SEGDRV_INHB + 1> wiring;  ///< By the part's pin.
  std::array<Pin, 256> pins;
  bool tone_on_oscin = false;
  Twi twi;
  Spi spi;
  ByteQueue serial_input;
  std::string serial_output;
  std::minstd_rand0 random;
};

/// Exists before any board does, because libraries set up pins in static constructors.
Mcu& mcu();

}  // namespace segdrv::arduino
