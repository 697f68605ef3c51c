#pragma once

#include <functional>
#include <string>
#include <utility>

#include "sim/observers/glass/drawing.hpp"
#include "sim/reports/report.hpp"

namespace segdrv {

/// Makes a document of the kind that `draw_svg` makes.
using GlassPainter = std::function<std::string(const PartSpec&, const Glass*, const Measurement&)>;

/// The glass as the run leaves it.
class SvgReport final : public Report {
 public:
  explicit SvgReport(GlassPainter paint = draw_svg) : paint_(std::move(paint)) {}

  void write(std::ostream& out, const RunResult& result) override {
    out << paint_(*result.part, result.glass, result.measurement);
  }

 private:
  GlassPainter paint_;
};

}  // namespace segdrv
