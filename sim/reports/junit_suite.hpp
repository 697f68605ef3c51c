#pragma once

#include <cstdint>
#include <optional>
#include <ostream>
#include <string>

#include "sim/base/spool.hpp"

namespace segdrv {

/// One JUnit test suite, for CI servers.
class JunitSuite {
 public:
  explicit JunitSuite(std::string name);
  void add(const std::string& name, const std::optional<std::string>& failure);
  void write(std::ostream& out) const;

 private:
  std::string name_;
  std::int64_t tests_ = 0;
  std::int64_t failures_ = 0;
  Spool cases_;
};

}  // namespace segdrv
