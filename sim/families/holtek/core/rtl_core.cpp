#include "Vholtek_clocks.hpp"
#include "Vholtek_models.hpp"
#include "sim/families/holtek/core/probed_core.hpp"

namespace segdrv::holtek {

// sim/families/rtl_core.cpp calls this.
std::unique_ptr<Core> make_core(const PartSpec& part) {
  return with_Vholtek(part.name, [&]<class Probe>() -> std::unique_ptr<Core> {
    return std::make_unique<ProbedCore<Probe>>(part);
  });
}

}  // namespace segdrv::holtek
