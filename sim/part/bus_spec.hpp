// What a part's bus is, as data.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "sim/base/time.hpp"
#include "sim/part/pins.hpp"

namespace segdrv {

/// How the edges make messages. Many buses share one framing. Code that depends on it has a
/// `switch` with no default, so that the compiler finds every place that a new one must reach.
enum class Framing {
  /// START to STOP. An address byte comes first, and a ninth bit acknowledges each byte.
  I2c,
  /// From the select's fall to its rise, with a bit at each rise of the clock.
  Select,
};

/// The statement that sends such messages in a script: "i2c" or "spi".
std::string_view keyword(Framing framing);

/// The intervals for which a datasheet may give a minimum.
enum class Limit {
  ClockCycle,
  ClockHigh,
  ClockLow,
  DataSetup,
  DataHold,
  BusFree,
  StartHold,
  StartSetup,
  StopSetup,
  SelectSetup,
  SelectHold,
  SelectHigh,
  ReadCycle,
  ReadHigh,
  ReadLow,
};
inline constexpr std::size_t kLimits = static_cast<std::size_t>(Limit::ReadLow) + 1;

struct Minimum {
  int ns = 0;               ///< 0 where there is no such limit.
  std::string_view symbol;  ///< "tSCYC"
};
using Limits = std::array<Minimum, kLimits>;

/// What the bus's lines may do in volts.
struct InputLimits {
  double high_share = 0;    ///< VIH, as a share of VDD.
  double low_share = 0;     ///< VIL
  double beyond_rails = 0;  ///< The absolute maximum: so many volts above VDD, or below ground.
  double ack_volts = 0;     ///< VOL of an acknowledge; 0 if the datasheet gives none.
  int edge_ns = 0;          ///< The longest rise or fall; likewise.
};

struct PinName {
  std::string_view label;      ///< The datasheet's: "INHb". Empty for a pin that the part lacks.
  std::string_view key;        ///< In scripts, `--map` and waveforms: "inhb".
  std::string_view other_key;  ///< Also taken as input; may be empty.
};

struct BusSpec {
  std::string_view name;     ///< "I2C", "3-wire"
  std::string_view article;  ///< "an", "a"
  Framing framing = Framing::I2c;
  std::optional<std::uint8_t> address;  ///< Of 7 bits. Nothing where a select picks the part.
  bool acknowledges = false;            ///< A ninth bit follows each byte.
  bool can_read = false;  ///< The host has a way to ask, whether or not it is answered.
  /// Where messages are not made of bytes: whether so many bits may be a whole one.
  bool (*fills_fields)(std::int64_t bits) = nullptr;
  bool takes_bit_at_deselect = false;  ///< The clock may rise in the same sample as the select.
  std::array<PinName, kAllPins.size()> pins;
  Limits limits;
  Limits high_vdd_limits;  ///< In their place, from `PartSpec::high_vdd` on.
  Minimum longest_phase;   ///< A maximum, of the clock's time high or low within a message.
  InputLimits input;

  int low_percent = 50;     ///< The share of a steady clock's period in which it is low.
  Time shortest_pulse = 0;  ///< With the clock steady for less, the clone may miss a bit.
  double fastest_hz = 0;    ///< The clone is sure to follow a host up to here.

  [[nodiscard]] const PinName& pin(Pin role) const { return pins[static_cast<std::size_t>(role)]; }
  [[nodiscard]] bool has(Pin role) const { return !pin(role).label.empty(); }
  [[nodiscard]] const Minimum& limit(Limit which) const {
    return limits[static_cast<std::size_t>(which)];
  }
  [[nodiscard]] bool in_bytes() const { return fills_fields == nullptr; }
  /// Whether so many clock pulses may be a whole message. A host may pad any to whole bytes.
  [[nodiscard]] bool is_whole(std::int64_t pulses) const {
    return pulses % (acknowledges ? 9 : 8) == 0 || (!in_bytes() && fills_fields(pulses));
  }
  /// The fastest clock that the datasheet allows at every VDD.
  [[nodiscard]] double rated_hz() const { return 1e9 / limit(Limit::ClockCycle).ns; }

  /// For a write: 70h for the address 38h. That for a read is one more. There must be an address.
  [[nodiscard]] std::uint8_t address_byte() const {
    return static_cast<std::uint8_t>(address.value() << 1);
  }
  /// Whether an address byte names the part, for a write or a read.
  [[nodiscard]] bool is_own_address(std::uint8_t byte) const { return address == byte >> 1; }

  /// `text` with the labels in the place of $CLOCK, $DATA, $SELECT, $OSCILLATOR, $INHIBIT and
  /// $READ.
  [[nodiscard]] std::string named(std::string text) const;
};

}  // namespace segdrv
