#pragma once

#include "sim/observers/glass/drawing.hpp"
#include "sim/reports/report.hpp"

namespace segdrv {

/// The glass as the run leaves it.
class SvgReport final : public Report {
 public:
  void write(std::ostream& out, const RunResult& result) override {
    out << draw_svg(*result.part, result.glass, result.measurement);
  }
};

}  // namespace segdrv
