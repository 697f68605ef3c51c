// Gathers bits into transfers, and plays them to the golden chip to learn what they mean.
#pragma once

#include <functional>

#include "sim/bus/sampler.hpp"
#include "sim/observers/trace/transfer.hpp"

namespace segdrv {

/// A transfer is handed over in pieces once it has this many bytes,
inline constexpr std::size_t kMostBytesAtOnce = 65'536;
/// or this many messages, effects and differences.
inline constexpr std::size_t kMostItemsAtOnce = 8'192;

class TransferBuilder final : public BusListener {
 public:
  TransferBuilder(const Part& part, std::function<void(const Transfer&)> on_transfer);

  void set_pull(bool pull) { pull_ = pull; }
  [[nodiscard]] bool pull() const { return pull_; }
  /// The line carries a real part's answers, to be compared with the pull.
  void set_captured(bool captured) { captured_ = captured; }
  [[nodiscard]] bool captured() const { return captured_; }

  void on_start(Time time) override;
  void on_stop(Time time) override;
  void on_bit(Time time, bool bit) override;
  void on_power_on_reset(Time time) override;
  /// Hands over an open transfer as far as it has come.
  void finish(Time time);

 private:
  /// What outlasts the pieces of one message.
  struct MessageFacts {
    bool addressed = false;  ///< The address byte is past.
    bool own = false;        ///< It names this part, and a captured part agreed on that.
    bool host_reads = false;
    bool has_sender = false;  ///< Somebody acknowledged the read address.
  };

  void begin_byte(Time time);
  void end_nibble(Time time);
  void end_byte(Time time);
  void explain_byte(Time time);
  void take_acknowledge(bool low);
  void end_message(Time time, bool by_host);
  void make_room(Time time, bool within_message);
  void hand_over(Time time, Transfer::Ending ending);
  Effect& add_effect(Effect::Kind kind, Time time, std::size_t count);
  Effect* run_of(Effect::Kind kind);
  std::vector<BusByte>& bytes() { return transfer_.messages.back().bytes; }

  const Part* part_;
  std::function<void(const Transfer&)> on_transfer_;
  golden::Chip chip_;
  bool pull_ = false;
  bool captured_ = false;

  bool open_ = false;
  Transfer transfer_;
  std::size_t byte_count_ = 0;
  Time time_in_bytes_ = 0;
  MessageFacts message_;

  BusByte byte_;
  int bits_ = 0;  ///< 8 while I2C's ninth bit is due.
  Time first_bit_ = 0;
  int byte_address_ = 0;
};

}  // namespace segdrv
