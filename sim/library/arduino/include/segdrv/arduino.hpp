// A simulated Arduino Uno with a display on its pins.
//
//     segdrv::Display lcd("bu9796afs", "gdc04212");
//     segdrv::arduino::Board board(lcd);
//     setup();
//     board.run(loop, std::chrono::seconds(2));
//
// Arduino functions throw `segdrv::Error` where the display does, which ends the sketch at once.
#pragma once

#include <chrono>
#include <cstdint>
#include <functional>
#include <memory>
#include <string>

#include "segdrv/segdrv.hpp"

namespace segdrv {
namespace arduino {

struct Mcu;
class Runner;

/// While it lives, Arduino.h, Wire.h and SPI.h act on the display, which must outlive it. Their
/// functions are global, so a program has one board at a time.
class Board {
 public:
  enum class Port { Serial, Serial1 };

  /// An I2C part starts on pins SDA and SCL; a 3-wire part on MOSI, SCK and SS.
  /// The display's pin time becomes 0, because the board keeps the time.
  explicit Board(Display& display);
  Board(const Board&) = delete;
  Board& operator=(const Board&) = delete;
  ~Board();

  /// Moves one of the part's pins to that Arduino pin.
  void connect(segdrv_pin part_pin, std::uint8_t board_pin);

  /// Calls `loop` again and again until at least that much simulated time has passed. A round
  /// that is under way may finish. One that seems endless is paused, and the next `run` of the same
  /// function goes on with it. docs/arduino.md has the rule. A copy of `loop` is what is called.
  void run(const std::function<void()>& loop, std::chrono::nanoseconds duration);
  /// Calls a `setup` that may hang. Returns false if it was paused, as `run` would pause it after
  /// `limit`. The next `run` then goes on with it before it calls `loop`.
  bool run_setup(const std::function<void()>& setup, std::chrono::nanoseconds limit);
  /// From now on both pause the sketch in any delay or busy wait that spans their deadline.
  void be_punctual();

  /// What analogRead() finds on that pin. digitalRead() finds whether it is not 0.
  /// On pins 2 and 3 a change calls the handler of attachInterrupt().
  void set_input(std::uint8_t board_pin, int value);
  /// Gives Serial something to read.
  void type(const std::string& text, Port port = Port::Serial);
  /// What Serial has printed since the last call, or at least the last megabyte of it.
  std::string take_serial_output(Port port = Port::Serial);

 private:
  std::unique_ptr<Mcu> before_;
  std::shared_ptr<Runner> setup_runner_;
  std::shared_ptr<Runner> loop_runner_;
  std::shared_ptr<const std::function<void()>> loop_;
};

}  // namespace arduino
}  // namespace segdrv
