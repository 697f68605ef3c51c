#pragma once

#include "sim/bus/wired_bus.hpp"
#include "sim/devices/engine.hpp"
#include "sim/sources/script/statement.hpp"

namespace segdrv::script {

/// Does what `action` says to the bus or the part. `chip`, `glass`, `power` and `expect` are left
/// to a session.
void perform(const Action& action, WiredBus& bus, Engine& engine);

}  // namespace segdrv::script
