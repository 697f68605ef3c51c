#include "sim/devices/core.hpp"

#include "sim/bus/master.hpp"
#include "sim/part/family.hpp"

namespace segdrv {
namespace {

class CoreLines final : public Lines {
 public:
  explicit CoreLines(Core& core) : core_(&core) {}

  void set(Pin pin, bool level) override { pins_.set(pin, level); }
  [[nodiscard]] bool level(Pin pin) const override { return pins_[pin]; }
  void wait(Time duration) override {
    for (Cycle left = cycle_at(duration); left > 0; --left) core_->step(pins_, false);
  }

 private:
  Core* core_;
  Pins pins_;
};

}  // namespace

void write_ram(Core& core, const PartSpec& part, const Ram& ram) {
  CoreLines lines(core);
  FixedTiming timing = steady_timing(part.bus, part.bus.rated_hz());
  Master master(part.bus, lines, timing);
  master.set_spi_mode(3);  // SCL ends high, as reset leaves it.
  lines.wait(time_of(kRestCycles));
  for (const Message& message : part.family->preload(part, ram)) master.send({&message, 1});
}

}  // namespace segdrv
