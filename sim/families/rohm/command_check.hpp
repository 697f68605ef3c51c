// What the bytes alone show, beyond the checks in each command's row: `no-reset`, `reserved-bits`,
// `overrun`, `led-without-csb`, and `bad-address` for data.
#pragma once

#include "sim/families/rohm/rohm.hpp"
#include "sim/observers/warnings/family_checks.hpp"

namespace segdrv::rohm {

class CommandCheck {
 public:
  explicit CommandCheck(const CheckContext& context) : context_(context) {}

  /// To be called before the history hears of `effect`.
  void on_effect(const Effect& effect);
  void on_transfer_end();
  /// Judges a write that is still going on.
  void conclude(const Effect& write, WarningLog& log) const { check_write(write, log); }

 private:
  void check_command(const Effect& effect);
  void check_write(const Effect& effect, WarningLog& log) const;

  CheckContext context_;
  const Part* part_ = &datasheet(context_.monitor.part());
  std::int64_t nibbles_ = 0;  ///< Written in this transfer, since its last ADSET.
  bool after_ledctl_ = false;
  bool address_reported_ = false;
};

}  // namespace segdrv::rohm
