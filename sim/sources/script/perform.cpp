#include "sim/sources/script/perform.hpp"

namespace segdrv::script {
namespace {

struct Performer {
  WiredBus& bus;
  Engine& engine;

  void operator()(const BusTransfer& transfer) {
    Master& master = bus.master();
    for (const Message& message : transfer.messages) {
      master.begin();
      for (const std::uint8_t byte : message.bytes) master.write(byte);
      for (int left = message.read_count; left > 0; --left) master.read(left > 1);
      for (const bool bit : message.loose_bits) master.clock_bit(bit);
    }
    master.end();
  }

  void operator()(const SetPins& pins) {
    Inputs inputs = bus.driven();
    for (const auto& [pin, level] : pins.assignments) inputs.*pin = level;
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
