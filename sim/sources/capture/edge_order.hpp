#pragma once

#include <cstdint>
#include <optional>

#include "sim/sources/capture/bus_pins.hpp"

namespace segdrv::capture {

/// Parts edges that have the same time where their order is known and matters: rows whose times a
/// spreadsheet rounded together, and a byte's last clock in the sample where the select rises.
class EdgeOrder {
 public:
  EdgeOrder(const BusSpec& bus, OnSample on_sample)
      : has_select_(bus.has(Pin::Select)), on_sample_(std::move(on_sample)) {}

  void add(Time time, Levels pins);

  /// How many rows had to be moved.
  [[nodiscard]] std::int64_t merged() const { return merged_; }

 private:
  [[nodiscard]] bool can_share_time(Levels changed) const;

  bool has_select_;
  OnSample on_sample_;
  std::optional<Time> file_time_;
  Time time_ = 0;
  Levels pins_ = 0;
  Levels changed_now_ = 0;  ///< At `time_`.
  std::int64_t bits_in_window_ = 0;
  std::int64_t merged_ = 0;
};

}  // namespace segdrv::capture
