#pragma once

#include <ostream>
#include <string>
#include <string_view>

#include "sim/base/descriptor.hpp"

namespace segdrv {

/// Text set aside for later. It moves to a temporary file as it grows, so memory stays flat.
class Spool {
 public:
  /// Text that is bounded anyway may stay in memory, and then needs no temporary folder.
  enum class Overflow { ToFile, InMemory };
  Spool() = default;
  explicit Spool(Overflow overflow) : overflow_(overflow) {}

  void append(std::string_view text);
  [[nodiscard]] bool empty() const;
  /// May be called more than once, with appends in between.
  void copy_to(std::ostream& out) const;

 private:
  Overflow overflow_ = Overflow::ToFile;
  Descriptor file_;
  std::string recent_;  ///< Follows what is in `file_`.
};

}  // namespace segdrv
