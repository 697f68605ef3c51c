#pragma once

#include <ostream>

#include "sim/tools/hardware/rulings/inquiry.hpp"

namespace segdrv::rulings {

/// The experiments for a part, and with a port what came of them.
struct Report {
  std::string version;
  std::string chip;  ///< As the user named it, which may be a relative.
  const PartSpec* part = nullptr;
  Catalogue catalogue;

  std::string port;        ///< Empty for a mere list.
  bool rehearsal = false;  ///< The port led to an FPGA's own core.
  Findings findings;

  /// Of the experiments, without the wiring check.
  [[nodiscard]] int count(Finding::Verdict verdict) const;
};

void write_text(const Report& report, std::ostream& out);
void write_json(const Report& report, std::ostream& out);

}  // namespace segdrv::rulings
