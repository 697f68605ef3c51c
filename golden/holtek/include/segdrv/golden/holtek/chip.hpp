// The protocol and the registers, bit by bit, with no notion of time. Cheap to copy.
//
//   holtek::Chip chip(*holtek::find_part("ht1621b"));
//   chip.select();
//   chip.bits(0b101'000010'1000, 13);  // address 2: light COM0
//   chip.deselect();
#pragma once

#include <cstdint>
#include <optional>

#include "segdrv/golden/holtek/command.hpp"
#include "segdrv/golden/holtek/part.hpp"
#include "segdrv/golden/holtek/state.hpp"

namespace segdrv::holtek {

/// The field that the next bit belongs to.
enum class Phase : std::uint8_t {
  Deselected,
  Id,
  Command,
  WriteAddress,
  ReadAddress,
  Write,    ///< A nibble under 101, which may be read first.
  Read,     ///< Under 110, after the address. Bits do nothing.
  Ignored,  ///< After an unknown ID.
};

/// How many bits make a field, or 0 where bits do nothing.
constexpr int field_bits(Phase phase) {
  switch (phase) {
    case Phase::Id:
      return 3;
    case Phase::Command:
      return 9;
    case Phase::WriteAddress:
    case Phase::ReadAddress:
      return 6;
    case Phase::Write:
      return 4;
    default:
      return 0;
  }
}

/// A field whose last bit has come, and which has acted.
struct WholeField {
  Phase phase = Phase::Id;
  Command command = Command::Unknown;  ///< In `Phase::Command`.
  std::uint16_t bits = 0;              ///< All of them, with the last in bit 0.
};

class Chip {
 public:
  /// Starts as just after power-on reset. `part` must outlive the chip.
  explicit Chip(const Part& part) : part_(&part) {}

  /// CS is low.
  void select() {
    if (phase_ == Phase::Deselected) phase_ = Phase::Id;
  }
  /// CS is high. An unfinished field is dropped.
  void deselect() {
    phase_ = Phase::Deselected;
    pending_ = pending_count_ = read_position_ = 0;
  }

  /// A rise of WR.
  std::optional<WholeField> bit(bool value) {
    const int width = field_bits(phase_);
    if (width == 0) return std::nullopt;
    pending_ = static_cast<std::uint16_t>(pending_ << 1 | (value ? 1 : 0));
    if (++pending_count_ < width) return std::nullopt;
    return finish_field();
  }
  /// The low `count` bits of `values`, top bit first.
  void bits(std::uint64_t values, int count) {
    while (count-- > 0) bit((values >> count & 1) != 0);
  }

  /// A fall of RD. Returns the bit that goes on DATA, or nothing if the part does not answer.
  std::optional<bool> read();

  /// What RAM happens to hold at power-on. Addresses without a SEG line stay 0.
  void load_ram(const Nibbles& ram);

  [[nodiscard]] const Part& part() const { return *part_; }
  [[nodiscard]] const State& state() const { return state_; }
  [[nodiscard]] Phase phase() const { return phase_; }
  /// The unfinished field so far, with its latest bit in bit 0.
  [[nodiscard]] int pending() const { return pending_; }
  [[nodiscard]] int pending_count() const { return pending_count_; }
  /// The common whose pixel the next read gives.
  [[nodiscard]] int read_position() const { return read_position_; }

 private:
  WholeField finish_field();
  [[nodiscard]] Phase phase_after(int id) const;
  void next_address();

  const Part* part_;
  State state_;
  Phase phase_ = Phase::Deselected;
  std::uint16_t pending_ = 0;
  std::uint8_t pending_count_ = 0;
  std::uint8_t read_position_ = 0;
};

}  // namespace segdrv::holtek
