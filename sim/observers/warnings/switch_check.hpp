// `bus-switch`: the part's address is used under several settings of an I2C switch.
#pragma once

#include <array>
#include <bitset>
#include <optional>

#include "sim/bus/transfer.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

/// Switches and multiplexers of the PCA954x kind answer at 70h to 77h, and have one register of a
/// byte. Sensors share those addresses, and give themselves away by any other traffic.
class SwitchCheck {
 public:
  explicit SwitchCheck(const History& history) : history_(&history) {}

  void on_transfer(const Transfer& transfer);
  void conclude(WarningLog& log) const;

 private:
  struct Use {
    Time time = 0;
    std::uint8_t setting = 0;
  };
  struct Device {
    bool is_no_switch = false;
    bool was_open = false;         ///< The part answered while a channel was on.
    bool has_odd_setting = false;  ///< One that a switch is seldom given.
    bool reads_back = false;
    bool bypassed = false;  ///< The part answered while all of its channels were off.
    std::optional<std::uint8_t> setting;
    std::bitset<256> picks;  ///< The usual settings under which the part answered.
    std::optional<Use> first;
    std::optional<Use> other;
  };

  void on_own_message(const BusByte& address);
  static bool is_switch(const Device& device);
  static void on_message(Device& device, const BusMessage& message);

  const History* history_;
  std::array<Device, 8> devices_;
  bool has_settings_ = false;
};

}  // namespace segdrv
