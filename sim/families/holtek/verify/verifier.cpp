#include "sim/sources/random/verifier.hpp"

#include "sim/families/holtek/holtek.hpp"
#include "sim/part/catalogue.hpp"

namespace segdrv::holtek {

const verify::Verifier& verifier() { refuse(family().parts().front(), Facility::Verify); }

}  // namespace segdrv::holtek
