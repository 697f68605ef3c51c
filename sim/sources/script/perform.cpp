#include "sim/sources/script/perform.hpp"

namespace segdrv::script {
namespace {

struct Performer {
  WiredBus& bus;
  Engine& engine;

  void operator()(const BusTransfer& transfer) { bus.master().send(transfer.messages); }

  void operator()(const SetPins& pins) {
    Pins inputs = bus.driven();
    for (const auto& set : pins.assignments) inputs.set(set.pin, set.level);
    bus.drive(inputs);
  }

  void operator()(const Wait& wait) { bus.wait(wait.duration); }
  void operator()(const WaitCycles& wait) { bus.wait_cycles(wait.cycles); }
  void operator()(const Speed& speed) { bus.set_speed(speed.hz); }
  void operator()(const SpiMode& spi) { bus.master().set_spi_mode(spi.mode); }
  void operator()(const Oscin& oscin) { bus.set_oscin(oscin.hz); }
  void operator()(const Tick& tick) { engine.set_tick_rate(tick.rate); }
  void operator()(const Chip& /*chip*/) {}
  void operator()(const GlassName& /*glass*/) {}
  void operator()(const SetPower& /*power*/) {}
  void operator()(const Expect& /*expect*/) {}
};

}  // namespace

void perform(const Action& action, WiredBus& bus, Engine& engine) {
  std::visit(Performer{bus, engine}, action);
}

}  // namespace segdrv::script
