// What the bytes alone show: `no-reset`, `bad-address`, `undefined-command`,
// `reset-with-options`, `cut-short`, `overrun` and `led-without-csb`.
#pragma once

#include "sim/bus/transfer.hpp"
#include "sim/observers/warnings/history.hpp"
#include "sim/observers/warnings/warning_log.hpp"

namespace segdrv {

class CommandCheck {
 public:
  CommandCheck(const Part& part, const History& history, WarningLog& log)
      : part_(&part), history_(&history), log_(&log) {}

  /// To be called before the history hears of `effect`.
  void on_effect(const Transfer& transfer, const Effect& effect);
  void on_transfer_end();
  /// Judges a write that is still going on.
  void conclude(const Effect& write, WarningLog& log) const;

 private:
  void check_command(const Effect& effect);
  void check_reset(const Effect& effect);
  void check_address(const Effect& effect);
  void check_write(const Effect& effect);
  void check_cut(const Transfer& transfer, const Effect& effect);

  const Part* part_;
  const History* history_;
  WarningLog* log_;
  std::int64_t nibbles_ = 0;  ///< Written in this transfer, since its last ADSET.
  bool after_ledctl_ = false;
  bool address_reported_ = false;
};

}  // namespace segdrv
