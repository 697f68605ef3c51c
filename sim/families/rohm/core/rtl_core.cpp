#include "Vcore_clocks.hpp"
#include "Vcore_models.hpp"
#include "sim/families/rohm/core/probed_core.hpp"

namespace segdrv::rohm {

// sim/families/rtl_core.cpp calls this.
std::unique_ptr<Core> make_core(const PartSpec& part) {
  return with_Vcore(part.name, [&]<class Probe>() -> std::unique_ptr<Core> {
    return std::make_unique<ProbedCore<Probe>>(part);
  });
}

}  // namespace segdrv::rohm
