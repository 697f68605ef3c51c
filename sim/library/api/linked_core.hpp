// How linking one more library changes the engine, with no change to the test.
#pragma once

#include <memory>

#include "sim/devices/core.hpp"

namespace segdrv {

/// The design to compare the model with. The API has a weak definition that gives none, and
/// segdrv::lockstep replaces it. Unlike a registry, this is ready before any static constructor.
std::unique_ptr<Core> make_linked_core(const PartSpec& part);

}  // namespace segdrv
