// From bits to what they mean. The monitor drives a decoder, and each family has its own.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string_view>

#include "sim/base/time.hpp"
#include "sim/part/status.hpp"

namespace segdrv {

/// What the part takes some bits for.
enum class Use : std::uint8_t { Nothing, BusAddress, Command, Data, Read };

/// The bits that the part waits for next. I2C's ninth bits are no part of any field.
struct Field {
  Use use = Use::Nothing;
  int bits = 8;
  std::string_view name;  ///< "a nibble". For a parameter, the name of its command.
  int lead = 0;           ///< For a parameter, the bits of its command that came before it.
};

/// One thing that the part made of the bits.
struct Effect {
  enum class Kind : std::uint8_t {
    Command,
    Write,     ///< A run of display data.
    Read,      ///< A run of RAM or register reads.
    Ignored,   ///< A run of bits that the part did not listen to.
    Probe,     ///< A message with this part's address and no more.
    CutShort,  ///< Bits that made no whole field.
  };
  /// What a command is for, where the change of `mode` does not tell.
  enum class Role : std::uint8_t { Other, Reset, SetAddress, Undefined };

  Kind kind = Kind::Command;
  Role role = Role::Other;
  Use cut_in = Use::Nothing;  ///< Nothing, for a `CutShort` that is only padding.
  std::uint8_t value = 0;     ///< The byte of a command that has its fields.
  int code = 0;               ///< Which command it is, in the family's own numbering.
  std::string_view name;      ///< Of the command, or of the field that was cut short.
  int lead = 0;               ///< As in that field.

  Time time = 0;  ///< When it began to act.
  /// It has `bits` bits, from `first_bit` on, of `Transfer::messages[message]`.
  std::size_t message = 0;
  std::size_t first_bit = 0;
  std::size_t bits = 0;

  int address = 0;    ///< Where a run starts, or what a command asks for, in range or not.
  int addresses = 0;  ///< How many a run has passed.
  Mode mode;          ///< As it is afterwards.

  [[nodiscard]] bool is(Role which) const { return kind == Kind::Command && role == which; }
};

/// The cells of `mask` at `address` take those of `value`, or would if it had a SEG pin.
struct RamWrite {
  int address = 0;
  std::uint8_t mask = 0xf;
  std::uint8_t value = 0;
};

/// It starts as the part does after power-on reset. For a part whose data comes in nibbles, the
/// command 00h and the data F5h are: `start()`, `take(0x00)`, `take(0xf)`, `take(0x5)`, `stop()`.
class Decoder {
 public:
  /// What one field did. It holds until the next call.
  struct Meaning {
    /// Null if there is none yet. The monitor fills in its time and place, and joins runs.
    const Effect* effect = nullptr;
    std::span<const RamWrite> writes;
    bool acknowledged = false;
  };

  virtual ~Decoder() = default;
  [[nodiscard]] virtual std::unique_ptr<Decoder> clone() const = 0;

  /// START or the select's fall, and STOP or its rise. Either drops a field that has begun.
  virtual void start() = 0;
  virtual void stop() = 0;
  /// The whole of the field that is due, its last bit in bit 0.
  virtual Meaning take(unsigned bits) = 0;
  /// A fall of the read clock. `acknowledged` if the part answers with a bit, and with an effect if
  /// that is the last of a nibble.
  virtual Meaning read() { return {}; }
  /// The ninth bit of an I2C byte.
  virtual void acknowledge(bool /*low*/) {}
  /// What RAM happens to hold at power-on, in the place of zeros.
  virtual void load_ram(const Ram& ram) = 0;

  [[nodiscard]] virtual Status status() const = 0;
  [[nodiscard]] const Field& due() const { return due_; }
  [[nodiscard]] const Mode& mode() const { return mode_; }

 protected:
  Field due_;
  Mode mode_;
};

}  // namespace segdrv
