// The I2C targets that a test has added, and the fence between their callbacks and the bus.
#pragma once

#include <exception>
#include <map>

#include "segdrv/segdrv.hpp"
#include "sim/bus/i2c_target.hpp"

namespace segdrv {

class OtherTargets {
 public:
  explicit OtherTargets(const BusSpec& bus) : bus_(&bus) {}

  /// Throws `Error` for an address that is not free.
  BusDevice& add(std::uint8_t address, const Display::I2cTarget& target);

  /// The bus is then in the middle of a step.
  [[nodiscard]] bool in_callback() const { return in_callback_; }
  /// Throws what a callback has thrown since the last call, if any did.
  void rethrow();

 private:
  template <typename Result, typename... Arguments>
  auto fenced(std::function<Result(Arguments...)> callback, Result if_missing);

  const BusSpec* bus_;
  std::map<std::uint8_t, I2cTargetDevice> devices_;
  bool in_callback_ = false;
  std::exception_ptr thrown_;
};

}  // namespace segdrv
