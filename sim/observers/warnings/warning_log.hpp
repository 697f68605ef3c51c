#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "sim/base/time.hpp"

namespace segdrv {

struct Warning {
  std::string code;
  Time time = 0;  ///< Of the first occurrence.
  std::int64_t count = 1;
  std::string message;  ///< What happened, and what to change.
};

/// Keeps the first warning of each code and topic, and counts the rest.
class WarningLog {
 public:
  void add(std::string_view code, Time time, std::string message);
  void add(Warning warning, std::string_view topic);

  [[nodiscard]] std::vector<Warning> in_order_of_time() const;

 private:
  struct Entry {
    Warning warning;
    std::string topic;
  };
  std::vector<Entry> entries_;
};

}  // namespace segdrv
