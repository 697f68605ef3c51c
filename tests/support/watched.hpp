#pragma once

#include <set>

#include "sim/part/catalogue.hpp"
#include "sim/sources/random/episode.hpp"
#include "sim/sources/random/verifier.hpp"

namespace segdrv::verify {

using Names = std::set<std::string>;

/// The collector on traffic that the generator had no part in.
struct Watched {
  explicit Watched(const char* name) : part(part_named(name)) {
    bus.add_observer(*collector);
    bus.wait(part.power_on_wait);
  }

  void transfer(std::initializer_list<std::uint8_t> bytes, std::initializer_list<bool> bits = {}) {
    master.begin();
    for (const std::uint8_t byte : bytes) master.write(byte);
    for (const bool bit : bits) master.clock_bit(bit);
    master.end();
    collector->catch_up(bus.now());
  }

  void pass_ticks(Cycle ticks) {
    engine->set_tick_rate(TickRate::every(1));
    bus.wait_cycles(ticks);
    engine->set_tick_rate(TickRate::stopped());
  }

  [[nodiscard]] Names hit(const std::string& prefix) const {
    Names names;
    for (const std::string& name : blank_coverage(part).missed()) {
      if (name.starts_with(prefix)) names.insert(name);
    }
    for (const std::string& name : coverage.missed()) names.erase(name);
    return names;
  }

  const PartSpec& part;
  Coverage coverage = blank_coverage(part);
  std::unique_ptr<Engine> engine = make_engine(part, {EngineKind::Golden});
  WiredBus bus{part, *engine};
  std::unique_ptr<Collector> collector = verifier_of(part).make_collector(*engine, coverage);
  Master& master = bus.master();
};

}  // namespace segdrv::verify
