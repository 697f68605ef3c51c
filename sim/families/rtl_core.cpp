#include "sim/families/rtl_core.hpp"

#include <mutex>

#include "sim/part/family.hpp"

namespace segdrv {

#define SEGDRV_FAMILY(folder)                            \
  namespace folder {                                     \
  std::unique_ptr<Core> make_core(const PartSpec& part); \
  }
#include "sim/families/families.def"
#undef SEGDRV_FAMILY

std::unique_ptr<Core> make_rtl_core(const PartSpec& part) {
  // A new context notes itself in one of Verilator's globals.
  static std::mutex mutex;
  const std::scoped_lock lock(mutex);
#define SEGDRV_FAMILY(folder) \
  if (part.family->name() == #folder) return folder::make_core(part);
#include "sim/families/families.def"
#undef SEGDRV_FAMILY
  return nullptr;
}

}  // namespace segdrv
