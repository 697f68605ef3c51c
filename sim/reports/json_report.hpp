#pragma once

#include "sim/base/spool.hpp"
#include "sim/reports/report.hpp"

namespace segdrv {

/// The report of `run --json`; docs/cli.md lists its fields.
class JsonReport final : public Report {
 public:
  /// `glass` may be null.
  JsonReport(const PartSpec& part, const Glass* glass) : part_(&part), glass_(glass) {}

  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override;
  void on_expectation(const Expectation& expectation) override;
  void write(std::ostream& out, const RunResult& result) override;

 private:
  const PartSpec* part_;
  const Glass* glass_;
  Spool transfers_;
  Spool timeline_;
  Spool expectations_;
};

}  // namespace segdrv
