// Picks the bytes that the test wants the part to refuse.
#pragma once

#include <cstddef>
#include <cstdint>

#include "sim/part/bus_spec.hpp"

namespace segdrv {

class Refusal {
 public:
  explicit Refusal(const BusSpec& bus) : bus_(&bus) {}

  /// Byte `index` of each of the next `times` messages to the part that have one.
  void plan(std::size_t index, unsigned times) {
    index_ = index;
    times_ = times;
  }
  [[nodiscard]] bool is_planned() const { return times_ > 0; }
  /// The rest of a message is refused with its byte.
  [[nodiscard]] bool is_under_way() const { return under_way_; }

  /// Whether the part has missed every message to it, of which there was at least one.
  [[nodiscard]] bool hides_part() const { return addressed_ && !answered_; }

  /// At each START and STOP.
  void end_message() {
    sent_ = 0;
    under_way_ = false;
  }

  /// For each byte that the host sends.
  bool refuses(std::uint8_t byte) {
    if (sent_ == 0) for_part_ = bus_->is_own_address(byte);
    if (sent_++ == index_ && for_part_ && is_planned() && !under_way_) {
      --times_;
      under_way_ = true;
    }
    addressed_ = addressed_ || for_part_;
    answered_ = answered_ || (for_part_ && !under_way_);
    return under_way_;
  }

 private:
  const BusSpec* bus_;
  std::size_t index_ = 0;
  unsigned times_ = 0;
  std::size_t sent_ = 0;
  bool for_part_ = false;
  bool under_way_ = false;
  bool addressed_ = false;
  bool answered_ = false;
};

}  // namespace segdrv
