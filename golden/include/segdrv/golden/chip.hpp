// The byte-by-byte model: a part's bus protocol, commands and RAM, with no notion of time.
#pragma once

#include <cstdint>
#include <string_view>

#include "segdrv/golden/command.hpp"
#include "segdrv/golden/part.hpp"
#include "segdrv/golden/state.hpp"

namespace segdrv::golden {

/// What the part takes the next byte for.
enum class Phase { Idle, Address, Command, Parameter, Data, Read };

/// "idle", "address", "command", "parameter", "data" or "read".
std::string_view to_string(Phase phase);

/// Any call is allowed in any phase, and does what its clock pulses would do on the wires.
class Chip {
 public:
  /// Starts as just after power-on reset. `part` must outlive the chip.
  explicit Chip(const Part& part);

  /// What RAM happens to hold at power-on, in the place of zeros.
  void load_ram(const Nibbles& ram);

  void start();  ///< START, repeated START, or CSB falling.
  void stop();   ///< STOP, or CSB rising.

  /// Returns whether the part acknowledges; always false on 3-wire.
  bool write(std::uint8_t byte);
  /// Eight of these are a `write`: the acknowledge clock comes with the last.
  void write_bit(bool bit);
  /// FFh when the part is not sending.
  std::uint8_t read(bool acknowledge);

  /// One pulse of SCL, with this level on the data line. An I2C byte takes nine.
  void clock(bool sda);

  /// Whether the part holds SDA low for the coming pulse.
  [[nodiscard]] bool pulls_sda() const { return pulls_sda_; }
  /// Pulses into the present byte; 8 while I2C's acknowledge is due, and 0 when idle.
  [[nodiscard]] int bits() const { return bits_; }
  /// The last eight bits from the host, the latest in bit 0.
  [[nodiscard]] std::uint8_t received() const { return received_; }
  /// The latest opcode, which in `Phase::Parameter` is the one that waits.
  [[nodiscard]] Command command() const { return command_; }
  [[nodiscard]] Phase phase() const { return phase_; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] const Part& part() const { return *part_; }
  /// Counts the changes of the blink code, each of which starts the blink afresh.
  [[nodiscard]] std::uint64_t blink_changes() const { return blink_changes_; }

 private:
  bool pulse(bool from_host);
  void begin_byte(Phase phase);
  void receive(bool bit);
  void send();
  void take_byte();
  void take_opcode();
  void run_command();
  void store_nibble();
  void next_address();
  [[nodiscard]] bool bit_to_send() const;
  [[nodiscard]] bool at_register() const { return state_.address >= part_->addresses; }
  [[nodiscard]] bool is_i2c() const { return part_->bus == Bus::I2c; }

  const Part* part_;
  State state_;
  Phase phase_ = Phase::Idle;
  Command command_ = Command::Undefined;
  int bits_ = 0;
  std::uint8_t received_ = 0;
  bool pulls_sda_ = false;
  std::uint64_t blink_changes_ = 0;
};

}  // namespace segdrv::golden
