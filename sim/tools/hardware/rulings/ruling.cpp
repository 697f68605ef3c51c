#include "sim/tools/hardware/rulings/ruling.hpp"

#include "sim/part/family.hpp"

namespace segdrv {

#define SEGDRV_FAMILY(folder)                              \
  namespace folder {                                       \
  rulings::Catalogue make_catalogue(const PartSpec& part); \
  }
#include "sim/families/families.def"
#undef SEGDRV_FAMILY

rulings::Catalogue rulings::catalogue_of(const PartSpec& part) {
#define SEGDRV_FAMILY(folder) \
  if (part.family->name() == #folder) return folder::make_catalogue(part);
#include "sim/families/families.def"
#undef SEGDRV_FAMILY
  return {};
}

}  // namespace segdrv
