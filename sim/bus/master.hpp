#pragma once

#include <cstdint>
#include <functional>
#include <span>

#include "sim/bus/timing.hpp"
#include "sim/part/message.hpp"
#include "sim/part/pins.hpp"

namespace segdrv {

/// The master's end of the wires.
class Lines {
 public:
  virtual ~Lines() = default;

  /// Takes no time.
  virtual void set(Pin pin, bool level) = 0;
  /// Whether `set` would surely change nothing. That saves the master a wait.
  [[nodiscard]] virtual bool is_set(Pin /*pin*/, bool /*level*/) const { return false; }
  /// As the master finds it, which for SDA may be lower than it was set.
  [[nodiscard]] virtual bool level(Pin pin) const = 0;
  virtual void wait(Time duration) = 0;
};

/// Turns transfers into edges, on any bus. It knows their order, and `Timing` their spacing.
class Master {
 public:
  /// All three must outlive the master.
  Master(const BusSpec& bus, Lines& lines, Timing& timing)
      : bus_(&bus), lines_(&lines), timing_(&timing) {}

  /// 0 or 3: whether the clock idles low or high, on a bus with a select.
  void set_spi_mode(int mode) { scl_idles_high_ = mode == 3 && bus_->has(Pin::Select); }

  /// `notify` is told of the clock pulses that the master adds to free SDA for a START or a STOP.
  void on_bus_clear(std::function<void(int pulses)> notify) { on_bus_clear_ = std::move(notify); }

  /// A whole transfer, whatever the answers.
  void send(std::span<const Message> transfer);

  /// START, repeated START, or the select's fall.
  void begin();
  /// STOP, or the select's rise.
  void end();
  /// One clock pulse. Returns SDA as it was while SCL was high.
  bool clock_bit(bool bit);
  /// Returns whether the byte was acknowledged; always false on a bus with no ninth bit.
  bool write(std::uint8_t byte);
  std::uint8_t read(bool acknowledge);
  /// Four pulses of the read clock. The first bit has the value 8.
  std::uint8_t read_nibble();

 private:
  void take(MessageStep step);
  void open_by(Pin pin);
  void raise_scl_with(bool sda);
  void leave_scl();
  void raise_both_lines(bool as_stop);
  void wait(Interval interval) { lines_->wait(timing_->length(interval)); }

  const BusSpec* bus_;
  Lines* lines_;
  Timing* timing_;
  std::function<void(int)> on_bus_clear_;
  bool scl_idles_high_ = false;
  /// The clock may not fall before a read: the part would still drive the next bit's rise.
  bool lingers_for_reads_ = bus_->has(Pin::ReadClock);
  bool lingering_ = false;  ///< SCL is still high from a bit or a START.
};

}  // namespace segdrv
