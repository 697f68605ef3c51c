// `left-open`.
#pragma once

#include <optional>

#include "sim/bus/monitor.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class OpenTransferCheck final : private BusListener {
 public:
  /// Listens to `monitor` from now on.
  OpenTransferCheck(Monitor& monitor, const History& history)
      : monitor_(&monitor), history_(&history) {
    monitor.add_listener(*this);
  }

  void conclude(Time now, WarningLog& log) const;

 private:
  void on_start(Time /*time*/) override { open_ = true; }
  void on_transfer(const Transfer& transfer) override;

  const Monitor* monitor_;
  const History* history_;
  bool open_ = false;
  std::optional<Time> capture_end_;
};

}  // namespace segdrv
