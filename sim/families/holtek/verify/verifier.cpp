#include "sim/sources/random/verifier.hpp"

#include "sim/families/holtek/model.hpp"
#include "sim/families/holtek/verify/bins.hpp"
#include "sim/families/holtek/verify/messages.hpp"
#include "sim/sources/random/host.hpp"

namespace segdrv::holtek {
namespace {

/// A period of the time base, and then the watchdog's time-out, with RAM traffic all the while.
void play_timer(verify::Host& host, int rate) {
  RandomMessages messages(host.part, host.random);
  const Timer& timer = pin_model_of(host.wires.model()).timer();
  const auto send = [&](std::initializer_list<int> codes) {
    host.sender.send_whole(RandomMessages::commands(codes));
  };
  const auto talk_until = [&](auto is_over) {
    while (!is_over() && !host.wires.done()) {
      if (host.random.percent(20)) send({code::kBias | host.random.below(16)});
      host.sender.send_whole(messages.access());
    }
  };
  send({code::kSysEn, code::kLcdOn, code::kIrqEn, code::kRate | rate, code::kTimerEn,
        code::kClrWdt});
  talk_until([&] { return timer.watchdog_count() > 0 || timer.flag(); });
  send({code::kWdtEn});
  talk_until([&] { return timer.flag(); });
  send({code::kClrTimer});
}

class HoltekVerifier final : public verify::Verifier {
 public:
  [[nodiscard]] std::vector<verify::CrossBins> bins(const PartSpec& part) const override {
    return bins_of(part);
  }
  [[nodiscard]] std::unique_ptr<verify::Collector> make_collector(
      Engine& engine, verify::Coverage& coverage) const override {
    return holtek::make_collector(engine, coverage);
  }

  [[nodiscard]] std::unique_ptr<verify::Messages> make_messages(const PartSpec& part,
                                                                Random& random) const override {
    return std::make_unique<RandomMessages>(part, random);
  }
  // An episode has time for only one of the two slowest rates, so they take turns.
  void play_slow_scenes(verify::Host& host) const override {
    if (!datasheet(host.part).has_timer) return;
    host.wires.set_tick_period(1);
    play_timer(host, static_cast<int>(host.episode.round() % 2));
    for (int rate = 2; rate < 8; ++rate) play_timer(host, rate);
  }

  [[nodiscard]] bool in_transfer(const Model& model) const override {
    return pin_model_of(model).chip().phase() != Phase::Deselected;
  }
  [[nodiscard]] std::optional<Cycle> ticks_left_in_frame(const Model& model) const override {
    const PinModel& pins = pin_model_of(model);
    const Scan& scan = pins.scan();
    if (!scan.running()) return std::nullopt;
    const Cycle halves = 2 * scan.commons() - 1 - scan.half_slot();
    return scan.quiet_ticks(pins.state().settings) + halves * kHalfSlotTicks;
  }
};

}  // namespace

const verify::Verifier& verifier() {
  static const HoltekVerifier kVerifier;
  return kVerifier;
}

}  // namespace segdrv::holtek
