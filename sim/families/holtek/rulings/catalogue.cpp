#include "sim/part/catalogue.hpp"

#include "sim/tools/hardware/rulings/ruling.hpp"

namespace segdrv::holtek {

rulings::Catalogue make_catalogue(const PartSpec& part) { refuse(part, Facility::Rulings); }

}  // namespace segdrv::holtek
