// The tests' bus master. It shares no code with sim/bus, so that a fault there cannot hide itself.
#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <optional>
#include <string>
#include <vector>

namespace segdrv::test {

/// Timed pin changes, written down in any order and then played. The bus starts with all pins high.
class Wave {
 public:
  /// In whatever unit the test counts: picoseconds, nanoseconds or samples.
  using Span = std::int64_t;

  enum class Pin { Scl, Sda, Csb };

  /// What the data pin shows from the end of one bit's `hold` to the start of the next's `setup`.
  enum class Gap {
    None,      ///< It changes once a bit: after `hold` on I2C, and at `setup` on 3-wire.
    Released,  ///< High.
    Wrong,     ///< The opposite of the bit, so that a sample taken there is noticed.
  };

  struct Intervals {
    Span low = 0;
    Span high = 0;
    Span setup = 0;  ///< Before SCL rises.
    Span hold = 0;  ///< After SCL falls on I2C, where it may be negative; after it rises on 3-wire.
    Gap gap = Gap::None;

    Span start_hold = 0;
    Span start_setup = 0;
    Span stop_setup = 0;
    Span bus_free = 0;
    /// In place of `hold`, for the edges that a target makes.
    std::optional<Span> target_delay = std::nullopt;

    bool idle_high = false;  ///< SPI mode 3, and not 0.
    Span csb_setup = 0;      ///< To the first rise of SCL.
    Span csb_hold = 0;       ///< From the last rise of SCL.
    Span csb_high = 0;
  };

  enum class Role { HostBit, TargetBit, BeforeCondition };

  /// An I2C clock pulse, by which a test can place its spikes and looks.
  struct Clock {
    Span fall;
    Span rise;
    bool level;
    Role role;
  };

  /// What a wave is played on. Only a wave with looks needs `sda`.
  struct Wires {
    std::function<void(Span)> wait;
    std::function<void(Pin, bool)> set;
    std::function<bool()> sda = nullptr;
  };

  explicit Wave(const Intervals& intervals) : intervals_(intervals) {}

  /// Words such as "S 7c+ ea- S 7d+ r5a- P": START, a byte with or without an acknowledge on the
  /// line, a byte read from a target, STOP. With "7c-" and "rff", a real target is free to answer.
  Wave& i2c(const std::string& words);
  /// Repeated, if no STOP has followed the last one.
  Wave& start();
  Wave& stop();
  Wave& write(std::uint8_t byte, bool acknowledged);
  Wave& read(std::uint8_t byte, bool acknowledged);
  /// One I2C clock pulse, which ends with SCL high.
  Wave& bit(bool level, Role role = Role::HostBit);

  /// One 3-wire transfer. In mode 0, set SCL low before the first.
  Wave& window(const std::vector<std::uint8_t>& bytes);

  Wave& wait(Span span);
  /// Makes the wave end that long after its last change or look.
  Wave& end_after(Span span);

  // These leave `now` where it is.
  Wave& set(Span time, Pin pin, bool level);
  Wave& pulse(Span time, Span length, Pin pin, bool level);
  Wave& look_at_sda(Span time);

  /// Where the next transfer begins, and the wave ends.
  [[nodiscard]] Span now() const { return now_; }
  [[nodiscard]] const std::vector<Clock>& clocks() const { return clocks_; }

  /// Returns what the looks saw, as `0` and `1`. Events at one time keep the order of writing.
  // NOLINTNEXTLINE(modernize-use-nodiscard): most waves have no look.
  std::string play(const Wires& wires) const;

  /// The levels in each unit of time. `Pins` has the members `scl`, `sda` and `csb`.
  template <typename Pins>
  [[nodiscard]] std::vector<Pins> levels(Pins pins) const {
    std::vector<Pins> all;
    play({.wait = [&](Span span) { all.insert(all.end(), span, pins); },
          .set = [&](Pin pin, bool level) { pins.*member<Pins>(pin) = level; }});
    return all;
  }

  template <typename Pins>
  static bool Pins::*member(Pin pin) {
    if (pin == Pin::Scl) return &Pins::scl;
    return pin == Pin::Sda ? &Pins::sda : &Pins::csb;
  }

 private:
  struct Event {
    std::optional<Pin> pin;  ///< None for a look.
    bool level;
  };

  void clock(bool level, Role role, Span high);
  void fill_gap(Span time, bool bit);

  Intervals intervals_;
  std::multimap<Span, Event> events_;
  std::vector<Clock> clocks_;
  Span now_ = 0;
  bool open_ = false;
  bool host_drove_ = true;
};

}  // namespace segdrv::test
