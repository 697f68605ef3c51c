#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "sim/base/spool.hpp"
#include "sim/reports/report.hpp"
#include "sim/reports/svg_report.hpp"
#include "sim/session/session.hpp"

namespace segdrv {

/// One self-contained page for browsing a run. html/main.js describes the data that it carries.
class HtmlReport final : public Report {
 public:
  /// `session` must outlive the report.
  explicit HtmlReport(const Session& session, Spool::Overflow overflow = Spool::Overflow::ToFile,
                      GlassPainter paint = draw_svg);

  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override;
  void add_picture(Time time, const Measurement& measured);
  void on_expectation(const Expectation& expectation) override;
  void write(std::ostream& out, const RunResult& result) override;

 private:
  std::string picture_row(Time time, const Measurement& measured);
  std::int64_t seg_trace_number(const Measurement& measured, int seg);
  void write_data(std::ostream& out, const RunResult& result);

  const Session* session_;
  const PartSpec* part_;
  GlassPainter paint_;
  Spool transfers_;
  Spool pictures_;
  Spool expectations_;

  // SEG lines keep doing the same few things, so each is written once and pictures give its number.
  Spool seg_traces_;
  std::int64_t seg_trace_count_ = 0;
  std::unordered_map<std::string, std::int64_t> recent_seg_traces_;

  Mode mode_;  ///< After the last transfer.
};

}  // namespace segdrv
