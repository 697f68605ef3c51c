// Mistakes that spoil the commands too: bit order, SPI mode, chip select and I2C address. Each is
// undone as the traffic goes by, for a golden chip of its own.
#pragma once

#include <string_view>
#include <vector>

#include "sim/bus/monitor.hpp"

namespace segdrv {

/// What a chip has had since power-on.
struct StartSequence {
  bool reset = false;
  bool turned_on = false;
  bool undefined = false;

  void add(golden::Command command, std::uint8_t fields, const Settings& after);
  [[nodiscard]] bool is_sound() const { return reset && turned_on && !undefined; }
};

/// How the part would stand, had the host not made one slip.
struct Undone {
  std::string_view advice;
  State state;
  bool starts_soundly = false;
};

inline constexpr std::string_view kUnshiftedAddress =
    "3Eh is the 7-bit address sent unshifted: this driver wants the address byte, 7Ch.";
inline constexpr std::string_view kTwiceShiftedAddress =
    "F8h is 7Ch shifted once more: this driver wants the 7-bit address, 3Eh.";

class WireSlips final : public BusListener {
 public:
  explicit WireSlips(const Part& part) : part_(&part), other_edge_(std::in_place, part) {}

  void on_inputs(Time time, const Inputs& inputs);
  void on_start(Time time) override;
  void on_byte(const BusByte& byte) override;
  void on_effect(const Transfer& transfer, const Effect& effect) override;
  void on_power_on_reset(Time time) override;

  /// Whether the part itself had a sound start.
  [[nodiscard]] bool started_soundly() const { return real_.is_sound(); }
  /// Those that the traffic has not ruled out.
  [[nodiscard]] std::vector<Undone> undone() const;

 private:
  struct Trial {
    golden::Chip chip;
    StartSequence start;
    int data_bytes = 0;  ///< Counted up to two.

    void write(std::uint8_t byte);
  };

  /// Reads the bus on SCL's falling edges.
  struct OtherEdge final : BusListener {
    explicit OtherEdge(const Part& part) : monitor(part) { monitor.add_listener(*this); }
    void on_effect(const Transfer& transfer, const Effect& effect) override;

    Monitor monitor;
    StartSequence start;
  };

  void join_windows(const BusByte& byte);

  const Part* part_;
  StartSequence real_;
  Trial reversed_{golden::Chip(*part_)};
  Trial unshifted_ = reversed_;
  Trial twice_shifted_ = reversed_;
  Trial joined_ = reversed_;
  std::optional<OtherEdge> other_edge_;  ///< Made afresh at power-on.

  int bytes_in_window_ = 0;
  bool one_byte_windows_ = part_->bus == Bus::ThreeWire;
  Time last_byte_ = 0;
  Time shortest_gap_ = kLongestRun;
};

/// The bits in the opposite order.
std::uint8_t reversed_bits(std::uint8_t byte);

}  // namespace segdrv
