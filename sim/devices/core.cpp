#include "sim/devices/core.hpp"

#include "segdrv/golden/command.hpp"
#include "sim/bus/master.hpp"

namespace segdrv {
namespace {

class CoreLines final : public Lines {
 public:
  explicit CoreLines(Core& core) : core_(&core) {}

  void set(bool Inputs::*pin, bool level) override { pins_.*pin = level; }
  [[nodiscard]] bool level(bool Inputs::*pin) const override { return pins_.*pin; }
  void wait(Time duration) override {
    for (Cycle left = cycle_at(duration); left > 0; --left) core_->step(pins_, false);
  }

 private:
  Core* core_;
  Inputs pins_;
};

}  // namespace

void write_ram(Core& core, const Part& part, const Nibbles& ram) {
  CoreLines lines(core);
  FixedTiming timing = steady_timing(part.bus, rated_speed_hz(part));
  Master master(part.bus, lines, timing);
  master.set_spi_mode(3);  // SCL ends high, as reset leaves it.
  const bool i2c = part.bus == Bus::I2c;

  lines.wait(time_of(kRestCycles));
  master.begin();
  if (i2c) master.write(kI2cAddressByte);
  // A command that changes nothing, and that data follows.
  master.write(static_cast<std::uint8_t>(part.commands == CommandSet::OneByte
                                             ? spell(part, golden::Intent::InternalClock)[0] &
                                                   ~golden::kCommandFollows
                                             : spell(part, golden::Intent::DisplayData)[0]));
  // After the last address the counter is back at 00h.
  for (int address = 0; address < part.addresses; ++address) {
    for (int bit = 3; bit >= 0; --bit) master.clock_bit((ram[address] >> bit & 1) != 0);
    if (i2c && address % 2 == 1) master.clock_bit(true);
  }
  master.end();
}

}  // namespace segdrv
