#include <stdexcept>

#include "sim/part/family.hpp"
#include "sim/sources/random/verifier.hpp"

#define SEGDRV_FAMILY(folder)         \
  namespace segdrv::folder {          \
  const verify::Verifier& verifier(); \
  }
#include "sim/families/families.def"
#undef SEGDRV_FAMILY

namespace segdrv::verify {

const Verifier& verifier_of(const PartSpec& part) {
#define SEGDRV_FAMILY(folder) \
  if (part.family->name() == #folder) return folder::verifier();
#include "sim/families/families.def"
#undef SEGDRV_FAMILY
  throw std::logic_error("the part's family is not in families.def");
}

}  // namespace segdrv::verify
