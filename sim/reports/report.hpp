#pragma once

#include <ostream>

#include "sim/session/run_result.hpp"

namespace segdrv {

/// Listens to a run, then writes one document. What it keeps meanwhile goes in a `Spool`.
class Report : public RunListener {
 public:
  /// May be called more than once, as the run goes on.
  virtual void write(std::ostream& out, const RunResult& result) = 0;
};

}  // namespace segdrv
