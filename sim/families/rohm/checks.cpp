// Hands each event to those of this family's checks that need it.

#include <utility>

#include "sim/families/rohm/command_check.hpp"
#include "sim/families/rohm/idle_oscin_check.hpp"
#include "sim/families/rohm/pieces.hpp"
#include "sim/families/rohm/supply_check.hpp"

namespace segdrv::rohm {
namespace {

class Checks final : public FamilyChecks, private BusListener {
 public:
  explicit Checks(const CheckContext& context) : context_(context) {
    context.monitor.add_listener(*this);
  }

  void on_inputs(Time time, Pins before, Pins after) override {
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

  [[nodiscard]] const advice::Idiom& idiom() const override { return idiom_; }

 private:
  [[nodiscard]] const History& history() const { return context_.history; }

  void on_effect(const Transfer& /*transfer*/, const Effect& effect) override {
    commands_.on_effect(effect);
  }

  void on_transfer(const Transfer& transfer) override {
    if (transfer.ending != Transfer::Ending::Continues) commands_.on_transfer_end();
  }

  CheckContext context_;
  const Part* part_ = &datasheet(context_.monitor.part());
  Mode mode_;
  CommandCheck commands_{context_};
  IdleOscinCheck idle_oscin_{*part_};
  advice::Idiom idiom_ = make_idiom(*part_);
};

}  // namespace

std::unique_ptr<FamilyChecks> make_checks(const CheckContext& context) {
  return std::make_unique<Checks>(context);
}

}  // namespace segdrv::rohm
