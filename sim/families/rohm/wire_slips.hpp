// Mistakes that spoil the commands too: bit order, SPI mode, chip select and I2C address. Each is
// undone as the traffic goes by, for a golden chip of its own.
#pragma once

#include <string>
#include <vector>

#include "segdrv/golden/chip.hpp"
#include "sim/bus/monitor.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {

/// What a chip has had since power-on.
struct StartSequence {
  bool reset = false;
  bool turned_on = false;
  bool undefined = false;

  void add(golden::Command command, std::uint8_t fields, bool display_on);
  void add(const Effect& effect);
  [[nodiscard]] bool is_sound() const { return reset && turned_on && !undefined; }
};

/// How the part would stand, had the host not made one slip.
struct Undone {
  std::string advice;
  Status status;
  bool starts_soundly = false;
};

class WireSlips final : public BusListener {
 public:
  explicit WireSlips(const PartSpec& part) : spec_(&part), other_edge_(std::in_place, part) {}

  void on_inputs(Time time, Pins inputs);
  void on_start(Time time) override;
  void on_byte(const BusByte& byte) override;
  void on_effect(const Transfer& /*transfer*/, const Effect& effect) override { real_.add(effect); }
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
    explicit OtherEdge(const PartSpec& part) : monitor(part) { monitor.add_listener(*this); }
    void on_effect(const Transfer& /*transfer*/, const Effect& effect) override {
      start.add(effect);
    }

    Monitor monitor;
    StartSequence start;
  };

  void join_windows(const BusByte& byte);

  const PartSpec* spec_;
  const Part* part_ = &datasheet(*spec_);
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

}  // namespace segdrv::rohm
