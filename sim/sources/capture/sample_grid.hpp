#pragma once

#include <optional>
#include <vector>

#include "sim/base/time.hpp"

namespace segdrv::capture {

/// Estimates the sample period of a file that gives only the times of its edges.
class SampleGrid {
 public:
  void add(Time edge);
  /// The longest period of which the shortest gaps are all multiples; 0 if there is no gap.
  [[nodiscard]] Time period() const;

 private:
  [[nodiscard]] std::optional<double> fit(double steps_in_shortest) const;

  std::optional<Time> last_;
  std::vector<Time> gaps_;  ///< Distinct, and rising.
};

}  // namespace segdrv::capture
