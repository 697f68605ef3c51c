#pragma once

#include <cstdint>
#include <string>
#include <unordered_map>

#include "sim/base/spool.hpp"
#include "sim/reports/report.hpp"

namespace segdrv {

/// One self-contained page for browsing a run. html/main.js describes the data that it carries.
class HtmlReport final : public Report {
 public:
  /// `glass` may be null. It and `meter` must outlive the report.
  HtmlReport(const Part& part, const Glass* glass, const GlassMeter& meter);

  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override;
  void on_expectation(const Expectation& expectation) override;
  void write(std::ostream& out, const RunResult& result) override;

 private:
  std::string picture_row(Time time, const Measurement& measured);
  std::int64_t seg_trace_number(const Measurement& measured, int seg);
  void write_data(std::ostream& out, const RunResult& result);

  const Part* part_;
  const Glass* glass_;
  const GlassMeter* meter_;
  Spool transfers_;
  Spool pictures_;
  Spool expectations_;
  Settings settings_;  ///< After the last transfer.

  // SEG lines keep doing the same few things, so each is written once and pictures give its number.
  Spool seg_traces_;
  std::int64_t seg_trace_count_ = 0;
  std::unordered_map<std::string, std::int64_t> recent_seg_traces_;
};

}  // namespace segdrv
