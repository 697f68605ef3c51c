#pragma once

#include <deque>

#include "sim/bus/monitor.hpp"

namespace segdrv {

/// Counts the transfers, and keeps the last few and the answers in the latest.
class Trace final : public BusListener {
 public:
  /// Of a whole transfer, however many pieces it comes in, and even while it is open.
  struct Answers {
    std::string acks;                ///< This part's, to the host's bytes.
    std::vector<std::uint8_t> read;  ///< The bytes or nibbles that the host read, from whoever.
  };

  void on_start(Time time) override;
  void on_byte(const BusByte& byte) override;
  void on_read(const BusNibble& nibble) override;
  void on_transfer(const Transfer& transfer) override;
  /// So that an earlier transfer cannot answer for one that never reached the part.
  void forget_answers() { answers_ = {}; }

  [[nodiscard]] std::int64_t count() const { return count_; }
  [[nodiscard]] const std::deque<Transfer>& recent() const { return recent_; }
  [[nodiscard]] const Answers& answers() const { return answers_; }

 private:
  std::int64_t count_ = 0;
  std::deque<Transfer> recent_;
  bool open_ = false;
  Answers answers_;
};

}  // namespace segdrv
