#include "sim/families/holtek/codes.hpp"
#include "sim/families/holtek/model.hpp"
#include "sim/families/holtek/pieces.hpp"
#include "sim/observers/warnings/family_checks.hpp"

namespace segdrv::holtek {
namespace {

using code::kLcdOn, code::kRc, code::kSysEn, code::kThirdBiasFourCommons;

Bits commands(std::initializer_list<int> codes) {
  Bits bits;
  bits.add(kCommandId, field_bits(Phase::Id));
  for (const int each : codes) bits.add(each << 1, field_bits(Phase::Command));
  return bits;
}

class Holtek final : public Family {
 public:
  [[nodiscard]] std::string_view name() const override { return "holtek"; }
  [[nodiscard]] std::span<const PartSpec> parts() const override { return specs_; }
  [[nodiscard]] std::span<const Relative> relatives() const override { return holtek::relatives(); }

  [[nodiscard]] std::unique_ptr<Model> make_model(const PartSpec& part) const override {
    return std::make_unique<GoldenModel>(datasheet(part));
  }
  [[nodiscard]] std::unique_ptr<Decoder> make_decoder(const PartSpec& part) const override {
    return holtek::make_decoder(datasheet(part));
  }
  [[nodiscard]] std::unique_ptr<FamilyChecks> make_checks(
      const CheckContext& context) const override {
    return holtek::make_checks(context);
  }

  [[nodiscard]] std::string describe(const PartSpec& part, const Effect& effect) const override {
    return holtek::describe(part, effect);
  }
  [[nodiscard]] std::vector<StateField> fields(const PartSpec& part,
                                               const Mode& mode) const override {
    return holtek::fields(datasheet(part), settings_of(mode.registers));
  }
  [[nodiscard]] std::vector<ShownSetting> shown(const PartSpec& part,
                                                const Mode& mode) const override {
    return holtek::shown(datasheet(part), settings_of(mode.registers));
  }

  // A code is given bit by bit, because drivers disagree on how to write one in hex.
  [[nodiscard]] Spelling spell(const PartSpec& /*part*/, Intent intent) const override {
    switch (intent) {
      case Intent::Setup:
        return {"RC and BIAS", "100 00011000 0 00101001 0", commands({kRc, kThirdBiasFourCommons})};
      case Intent::DisplayOn:
        return {"SYS EN and LCD ON", "100 00000001 0 00000011 0", commands({kSysEn, kLcdOn})};
      case Intent::InternalClock:
        return {"RC", "100 00011000 0", commands({kRc})};
      case Intent::ThirdBias:
        return {"BIAS", "100 00101001 0", commands({kThirdBiasFourCommons})};
      case Intent::DataFromStart:
        return write_from(0);
      case Intent::FrameRate:
      case Intent::Duty:
        return {"BIAS"};
      case Intent::Reset:
      case Intent::NormalPixels:
        break;
    }
    return {};
  }

  // The last nibble brings the address back to 00h.
  [[nodiscard]] std::vector<Message> preload(const PartSpec& part, const Ram& ram) const override {
    Message message{write_from(0).bits};
    message.bits.append(spell_data(part, ram));
    return {message};
  }

  void scan(const PartSpec& part, const Status& status,
            const HalfSlotVisitor& visit) const override {
    const State state{settings_of(status.mode.registers), 0, nibbles_of(status.ram)};
    Scan scan(datasheet(part));
    OutputPins pins;
    do {
      scan.advance(state);
      copy_outputs({scan.outputs()}, pins);
    } while (visit(pins, kHalfSlotTicks));
  }

 private:
  std::vector<PartSpec> specs_ = make_specs(*this);
};

}  // namespace

// Never freed, so that a static destructor in a user's test may still use a display.
const Family& family() {
  static const Family& holtek = *new Holtek;
  return holtek;
}

}  // namespace segdrv::holtek
