#include "sim/families/rtl_core.hpp"
#include "sim/library/api/linked_core.hpp"

// Nothing calls this. The linker is told to look for it, which takes this file out of its archive.
extern "C" void segdrv_lockstep() {}

namespace segdrv {

std::unique_ptr<Core> make_linked_core(const PartSpec& part) { return make_rtl_core(part); }

}  // namespace segdrv
