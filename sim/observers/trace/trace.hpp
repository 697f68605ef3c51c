#pragma once

#include <deque>

#include "sim/bus/monitor.hpp"

namespace segdrv {

/// Counts the transfers, and keeps the last few.
class Trace final : public BusListener {
 public:
  void on_transfer(const Transfer& transfer) override {
    constexpr std::size_t kKept = 4;
    ++count_;
    if (recent_.size() == kKept) recent_.pop_front();
    recent_.push_back(transfer);
  }

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] const std::deque<Transfer>& recent() const { return recent_; }

 private:
  std::int64_t count_ = 0;
  std::deque<Transfer> recent_;
};

}  // namespace segdrv
