// The latest transfers, as the API hands them out.
#pragma once

#include <deque>

#include "segdrv/segdrv.hpp"
#include "sim/bus/monitor.hpp"

namespace segdrv {

class TransferLog final : public BusListener {
 public:
  explicit TransferLog(const PartSpec& part) : part_(&part) {}

  void on_byte(const BusByte& byte) override;
  void on_read(const BusNibble& nibble) override { open_.received.push_back(nibble.line); }
  void on_transfer(const Transfer& transfer) override;
  /// The monitor never hears such a byte.
  void on_refused(std::uint8_t byte);

  /// Those that were dropped count too.
  [[nodiscard]] std::size_t count() const { return dropped_ + kept_.size(); }
  /// Throws `Error` for one that is not kept.
  [[nodiscard]] const Display::Transfer& at(std::size_t index) const;
  [[nodiscard]] std::string text() const;

 private:
  const PartSpec* part_;
  Display::Transfer open_{};
  Display::Bytes refused_;  ///< In the open transfer.
  std::deque<Display::Transfer> kept_;
  std::size_t kept_bytes_ = 0;  ///< Of memory.
  std::size_t dropped_ = 0;
};

}  // namespace segdrv
