// All that the simulated microcontroller remembers, and the wires from it to the part.
#pragma once

#include <array>
#include <chrono>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <random>
#include <string>
#include <vector>

#include "segdrv/segdrv.hpp"

namespace segdrv::arduino {

/// What it costs to touch a pin or to poll. This spaces bit-banged edges, and ends busy loops.
inline constexpr std::chrono::microseconds kCallTime{4};

/// More moves than setting a pin up takes. The count ends here.
inline constexpr int kManyMoves = 3;

using ByteQueue = std::deque<std::uint8_t>;
/// Both give -1 for an empty queue, and then count as a poll.
int first(const ByteQueue& queue);
int take_first(ByteQueue& queue);

struct Mcu {
  struct Pin {
    bool output = false;
    bool latch = false;  ///< On an input, the pull-up.
    std::optional<int> outside;
    bool level = true;  ///< As last driven; high while it floats.
    int moves = 0;
  };

  struct Twi {
    std::uint8_t sda = 0;
    std::uint8_t scl = 0;
    bool enabled = false;
    double hz = 100'000;
    std::chrono::microseconds timeout{};  ///< 0 is none.
    bool resets_on_timeout = false;
    bool timed_out = false;
    std::uint8_t address = 0;
    bool transmitting = false;
    std::vector<std::uint8_t> outgoing{};
    bool overflowed = false;
    ByteQueue incoming{};
    bool missed_part = false;  ///< It sent the part's address on other pins than the part's.
  };

  struct Spi {
    std::uint8_t users = 0;  ///< Calls of begin() that no end() has undone.
    bool enabled = false;
    std::uint8_t clock_code = 0;  ///< SPI_CLOCK_DIV4 and so on.
    bool msb_first = true;
    std::uint8_t mode = 0;
    bool sck = false;
    bool mosi = false;
  };

  struct Usart {
    std::chrono::nanoseconds byte_time{};
    std::chrono::nanoseconds sent_at{};  ///< When the last byte written will have left.
    ByteQueue input;
    std::string output;
  };

  struct Interrupt {
    void (*handler)() = nullptr;
    int mode = 0;
    bool pending = false;
  };

  Mcu();

  /// Throws without a board.
  [[nodiscard]] Display& lcd() const;
  [[nodiscard]] std::chrono::nanoseconds now() const;
  /// Without a board, time stands still. `Board::run` may pause the sketch here.
  void pass(std::chrono::nanoseconds duration);
  /// The same, with no pause.
  void advance(std::chrono::nanoseconds duration);

  /// Brings the part's pins into line with the processor's.
  void drive_part();
  /// The same, after something that may have moved `pin`.
  void drive(std::uint8_t pin);
  void count_moves(std::uint8_t pin, int moves);
  /// Tells the display whether the sketch seems to use other pins than the part is on.
  void review_wiring() const;
  [[nodiscard]] bool reaches_part(const Twi& controller) const;

  void set_input(std::uint8_t pin, int value);
  void serve_interrupts();
  [[nodiscard]] bool read(std::uint8_t pin) const;
  /// Nothing while the pin floats.
  [[nodiscard]] std::optional<bool> driven_level(std::uint8_t pin) const;

  Display* display = nullptr;
  std::chrono::nanoseconds started{};  ///< The display's time when the board was made.
  std::array<std::optional<std::uint8_t>, SEGDRV_IRQ + 1> wiring;  ///< By the part's pin.
  std::array<Pin, 256> pins;
  bool punctual = false;  ///< No round may finish late.
  bool bus_placed_by_test = false;
  bool clocked_while_selected = false;
  bool in_transfer = false;
  std::chrono::nanoseconds last_bus_edge{};
  std::chrono::nanoseconds last_output{};  ///< On any pin or port.

  std::optional<std::uint8_t> tone_pin;
  std::optional<std::chrono::nanoseconds> tone_ends;
  std::array<Twi, 2> twi;
  Spi spi;
  std::array<Usart, 2> serial;
  std::map<int, std::uint8_t> eeprom;

  bool interrupts_enabled = true;
  std::array<Interrupt, 2> external_interrupts;
  bool sleep_enabled = false;
  bool sleep_stops_timer = false;
  bool asleep = false;
  std::chrono::nanoseconds slept{};  ///< Which millis() has missed.

  std::minstd_rand0 random;
};

/// Exists before any board does, because libraries set up pins in static constructors.
Mcu& mcu();

}  // namespace segdrv::arduino
