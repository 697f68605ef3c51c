#include "sim/devices/verilated/rtl_core.hpp"

#include <mutex>

#include "Vcore_clocks.hpp"
#include "Vcore_models.hpp"
#include "sim/devices/verilated/probed_core.hpp"

namespace segdrv {

std::unique_ptr<Core> make_rtl_core(const Part& part) {
  // A new context notes itself in one of Verilator's globals.
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
  return with_Vcore(part.name, [&]<class Model>() -> std::unique_ptr<Core> {
    return std::make_unique<verilated::ProbedCore<Model>>(part);
  });
}

}  // namespace segdrv
