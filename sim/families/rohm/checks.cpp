// Hands each event to those of this family's checks that need it.
#include <fmt/core.h>

#include <utility>

#include "sim/families/rohm/command_check.hpp"
#include "sim/families/rohm/idle_oscin_check.hpp"
#include "sim/families/rohm/pieces.hpp"
#include "sim/families/rohm/slips.hpp"
#include "sim/families/rohm/supply_check.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv::rohm {
namespace {

using golden::Command;

/// A byte of display data that reads as "display on", and the command that made it data.
struct SwallowedCommand {
  Time time = 0;
  std::uint8_t value = 0;
  Effect after;
};

class Checks final : public FamilyChecks, private BusListener {
 public:
  explicit Checks(const CheckContext& context) : context_(context) {
    context.monitor.add_listener(*this);
  }

  void on_inputs(Time time, Pins before, Pins after) override {
    slips_.on_inputs(time, after);
    if (after.oscillator() != before.oscillator()) idle_oscin_.on_oscin(time, after.oscillator());
  }

  void on_mode(Time time) override {
    check_supply(time, std::exchange(mode_, history().mode), context_);
    idle_oscin_.on_mode(time, mode_);
  }

  void conclude(Time now, std::optional<Outlook> outlook, WarningLog& log) const override {
    idle_oscin_.conclude(now, outlook, log);
    if (const Effect* write = context_.monitor.open_write()) commands_.conclude(*write, log);
  }

  [[nodiscard]] Slip slip_in_start() const override { return slips_.in_start(); }
  [[nodiscard]] Slip slip_that_hides(const PictureTest& is_wanted) const override {
    return slips_.that_hides(is_wanted);
  }

  [[nodiscard]] Slip display_on_taken_as_data() const override {
    if (!swallowed_on_) return std::nullopt;
    const auto& [time, value, after] = *swallowed_on_;
    const std::string lead = fmt::format("{} at {} would turn it on, but was taken as display data",
                                         hex_h(value), format_time(time));
    if (is(after, Command::Ramwr)) return lead + " after RAMWR: raise CSB before it.";
    if (is(after, Command::Adset)) return lead + ": send it in a transfer of its own.";
    const bool may_be_address = part_->bus == Bus::I2c && after.value == kI2cAddressByte;
    return fmt::format(
        "{} because {} before it has C = 0: {}send {} there.", lead, hex_h(after.value),
        may_be_address ? "if that is the address sent twice, leave it out, or else " : "",
        hex_h(after.value | golden::kCommandFollows));
  }

  [[nodiscard]] std::string data_taken_as_commands() const override {
    if (history().first_write || !history().address_without_data) return "";
    if (part_->commands == CommandSet::TwoByte) {
      return " The bytes after ADSET were taken as commands: put RAMWR A0h before display data.";
    }
    const int adset = history().address_without_data->value;
    return fmt::format(
        " The bytes after ADSET {} were taken as commands because it has C = 1: send {} before "
        "display data.",
        hex_h(adset), hex_h(adset & ~golden::kCommandFollows));
  }

 private:
  [[nodiscard]] const History& history() const { return context_.history; }

  void on_effect(const Transfer& transfer, const Effect& effect) override {
    commands_.on_effect(effect);
    const bool is_on = history().mode.display_on;
    if (effect.kind == Effect::Kind::Command && is_on) swallowed_on_.reset();
    if (effect.kind == Effect::Kind::Write && !is_on) look_for_display_on(transfer, effect);
  }

  void on_transfer(const Transfer& transfer) override {
    if (transfer.ending != Transfer::Ending::Continues) commands_.on_transfer_end();
  }

  void look_for_display_on(const Transfer& transfer, const Effect& write) {
    const std::optional<Effect>& command = history().last_command;
    if (!command) return;
    auto bytes = transfer.bytes_of(write);
    // After ADSET data is what the host meant to send, so only its end is suspect.
    if (is(*command, Command::Adset) && bytes.size() > 2) bytes = bytes.last(2);

    std::uint8_t previous = 0;
    for (const BusByte& byte : bytes) {
      if (golden::ends_in_display_on(*part_, previous, byte.line)) {
        const bool one_byte = part_->commands == CommandSet::OneByte;
        swallowed_on_ = {byte.time, one_byte ? byte.line : previous, *command};
      }
      previous = byte.line;
    }
  }

  CheckContext context_;
  const Part* part_ = &datasheet(context_.monitor.part());
  Mode mode_;
  CommandCheck commands_{context_};
  IdleOscinCheck idle_oscin_{*part_};
  Slips slips_{context_.monitor, context_.visible};
  std::optional<SwallowedCommand> swallowed_on_;  ///< Since the display was last on.
};

}  // namespace

std::unique_ptr<FamilyChecks> make_checks(const CheckContext& context) {
  return std::make_unique<Checks>(context);
}

}  // namespace segdrv::rohm
