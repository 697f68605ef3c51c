#include "sim/sources/random/verifier.hpp"

#include "sim/families/rohm/verify/blinks.hpp"
#include "sim/families/rohm/verify/collector.hpp"
#include "sim/families/rohm/verify/messages.hpp"

namespace segdrv::rohm {
namespace {

class RohmVerifier final : public verify::Verifier {
 public:
  [[nodiscard]] std::vector<verify::CrossBins> bins(const PartSpec& part) const override {
    return bins_of(part);
  }
  [[nodiscard]] std::unique_ptr<verify::Collector> make_collector(
      Engine& engine, verify::Coverage& coverage) const override {
    return std::make_unique<RohmCollector>(engine, coverage);
  }

  [[nodiscard]] std::unique_ptr<verify::Messages> make_messages(const PartSpec& part,
                                                                Random& random) const override {
    return std::make_unique<RandomMessages>(part, random);
  }
  void play_slow_scenes(verify::Host& host) const override {
    if (datasheet(host.part).commands == CommandSet::OneByte) play_blinks(host);
  }

  [[nodiscard]] bool in_transfer(const Model& model) const override {
    return pin_model_of(model).device().chip().phase() != golden::Phase::Idle;
  }
  [[nodiscard]] std::optional<Cycle> ticks_left_in_frame(const Model& model) const override {
    const golden::Scan& scan = pin_model_of(model).device().scan();
    const std::optional<golden::Frame>& frame = scan.frame();
    if (!frame) return std::nullopt;
    return scan.ticks_left() + (frame->half_slots - 1 - scan.half_slot()) * frame->half_slot_ticks;
  }
};

}  // namespace

const verify::Verifier& verifier() {
  static const RohmVerifier kVerifier;
  return kVerifier;
}

}  // namespace segdrv::rohm
