#include "sim/library/api/other_targets.hpp"

#include <fmt/core.h>

namespace segdrv {

// An exception waits until the bus has finished its step.
template <typename Result, typename... Arguments>
auto OtherTargets::fenced(std::function<Result(Arguments...)> callback, Result if_missing) {
  return [this, callback = std::move(callback), if_missing](Arguments... arguments) {
    Result result = if_missing;
    in_callback_ = true;
    try {
      if (callback) result = callback(arguments...);
    } catch (...) {
      if (!thrown_) thrown_ = std::current_exception();
    }
    in_callback_ = false;
    return result;
  };
}

BusDevice& OtherTargets::add(std::uint8_t address, const Display::I2cTarget& target) {
  if (address > 0x7f) throw Error(SEGDRV_ERROR, "an I2C address has 7 bits");
  if (address == bus_->address || devices_.contains(address)) {
    throw Error(SEGDRV_ERROR,
                fmt::format("address {:#04x} is taken by {}", address,
                            devices_.contains(address) ? "another target" : "the part"));
  }
  const std::function<bool()> stop = [callback = target.stop] {
    if (callback) callback();
    return true;
  };
  I2cTargetDevice::Handlers handlers{fenced(target.start, true), fenced(target.write, true),
                                     fenced(target.read, std::uint8_t{0xff}), fenced(stop, true)};
  return devices_.try_emplace(address, address, std::move(handlers)).first->second;
}

void OtherTargets::rethrow() {
  if (thrown_) std::rethrow_exception(std::exchange(thrown_, nullptr));
}

}  // namespace segdrv
