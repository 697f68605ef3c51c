#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "sim/reports/report.hpp"
#include "sim/reports/script_writer.hpp"

namespace segdrv {

/// The run as a script that replays it and expects the same answers, glass and RAM. It must be an
/// observer of the bus as well as a listener.
class ScriptReport final : public Report, public Observer {
 public:
  /// `glass` is what the script's `glass` line is to say; empty for none. `options` are those of
  /// the run that no statement can stand for, as in "--power-up 7".
  ScriptReport(const PartSpec& part, std::string glass, std::string options = "");

  void on_inputs(Time time, Pins inputs) override;
  /// Throws `InputError` for a transfer that is too long for a script's line.
  void on_transfer(const Transfer& transfer) override;
  void on_picture(const Picture& picture) override { last_picture_ = picture.time; }
  void on_power(Time time, bool on) override;
  void on_tick_rate(Time time, TickRate rate) override { add_at(time, script::Tick{rate}); }
  void write(std::ostream& out, const RunResult& result) override;

 private:
  /// A transfer, joined from the monitor's pieces.
  struct Pending {
    Time start = 0;
    std::vector<Message> messages;
    std::size_t size = 0;
    std::string acks;
    std::vector<std::uint8_t> read;
    bool for_this_part = false;
    bool part_sent = false;
  };
  /// OSCIN's rises since its rate was last judged.
  struct Clock {
    double hz = 0;  ///< As last written.
    Time first_rise = 0;
    Time last_rise = 0;
    std::int64_t rises = 0;
  };

  void gather(const Transfer& transfer);
  void write_pending(Time bit_period);
  void on_oscin_rise(Time time);
  void notice_oscin_stop(Time time);
  void add_at(Time time, const script::Action& action);

  const PartSpec* part_;
  std::string glass_;
  std::string options_;
  ScriptWriter writer_;
  Pins inputs_;
  Pending pending_;
  Clock oscin_;
  Time last_picture_ = 0;
};

}  // namespace segdrv
