#pragma once

#include <string>
#include <utility>

#include "sim/reports/junit_suite.hpp"
#include "sim/reports/report.hpp"

namespace segdrv {

/// A case for each `expect`, and a failing one for whatever else fails the run.
class JunitReport final : public Report {
 public:
  /// `strict`: warnings fail the run.
  JunitReport(std::string suite_name, bool strict)
      : suite_(std::move(suite_name)), strict_(strict) {}

  void on_expectation(const Expectation& expectation) override;
  void write(std::ostream& out, const RunResult& result) override;

 private:
  JunitSuite suite_;
  bool strict_;
  bool has_mismatch_case_ = false;
  bool has_warnings_case_ = false;
};

}  // namespace segdrv
