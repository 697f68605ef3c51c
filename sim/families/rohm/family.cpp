#include <fmt/core.h>

#include "segdrv/golden/scan.hpp"
#include "sim/base/text.hpp"
#include "sim/families/rohm/commands.hpp"
#include "sim/families/rohm/model.hpp"
#include "sim/families/rohm/pieces.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/family_checks.hpp"

namespace segdrv::rohm {
namespace {

Spelling spelling(const Part& part, golden::Intent intent) {
  const std::vector<std::uint8_t> bytes = golden::spell(part, intent);
  if (bytes.empty()) return {};
  std::vector<std::string> codes;
  codes.reserve(bytes.size());
  for (const std::uint8_t byte : bytes) codes.push_back(hex_h(byte));
  return {row_for(part, bytes[0]).name, join(codes, " "), Bits(bytes)};
}

class Rohm final : public Family {
 public:
  [[nodiscard]] std::string_view name() const override { return "rohm"; }
  [[nodiscard]] std::span<const PartSpec> parts() const override { return specs_; }
  [[nodiscard]] std::span<const Relative> relatives() const override { return segdrv::relatives(); }

  [[nodiscard]] std::unique_ptr<Model> make_model(const PartSpec& part) const override {
    return std::make_unique<GoldenModel>(datasheet(part));
  }
  [[nodiscard]] std::unique_ptr<Decoder> make_decoder(const PartSpec& part) const override {
    return rohm::make_decoder(datasheet(part));
  }
  [[nodiscard]] std::unique_ptr<FamilyChecks> make_checks(
      const CheckContext& context) const override {
    return rohm::make_checks(context);
  }

  [[nodiscard]] std::string describe(const PartSpec& part, const Effect& effect) const override {
    if (effect.kind == Effect::Kind::Command) {
      const Part& sheet = datasheet(part);
      return fmt::format("{} {}", effect.name, row_of(sheet, effect).words({sheet, effect}));
    }
    const bool at_register = effect.address >= part.addresses;
    if (effect.kind == Effect::Kind::Write) {
      return "data to " + address_range(part, at_register ? 0 : effect.address, effect.addresses);
    }
    if (at_register) return "read from register " + hex_h(effect.address);
    return "read from " + address_range(part, effect.address, effect.addresses);
  }

  [[nodiscard]] std::vector<StateField> fields(const PartSpec& part,
                                               const Mode& mode) const override {
    const Settings settings = settings_of(mode);
    return {{"display_on", mode.display_on},
            {"bias", to_string(mode.bias)},
            {"duty", to_string(settings.duty)},
            {"inversion", to_string(settings.inversion)},
            {"frame_divider", frame_divider(datasheet(part), settings)},
            {"power", to_string(settings.power)},
            {"blink_period_s", mode.blink_period_s},
            {"all_on", mode.all_on},
            {"all_off", mode.all_off},
            {"external_clock", mode.external_clock},
            {"leds", settings.leds}};
  }

  [[nodiscard]] std::vector<ShownSetting> shown(const PartSpec& spec,
                                                const Mode& mode) const override {
    const Part& part = datasheet(spec);
    const Settings settings = settings_of(mode);
    std::vector<ShownSetting> rows;
    const auto add = [&](std::string_view name, std::string_view value) {
      rows.push_back({name, std::string(value)});
    };
    add("Display", mode.display_on ? "on" : "off");
    add("Pixels", mode.all_off ? "all off" : mode.all_on ? "all on" : "from RAM");
    add("Bias", to_string(mode.bias));
    add("Duty", to_string(settings.duty));
    add("Inversion", to_string(settings.inversion));
    add("Divider", std::to_string(frame_divider(part, settings)));
    add("Power", to_string(settings.power));
    if (part.commands == CommandSet::OneByte) {
      add("Blink", mode.blink_period_s == 0 ? "off" : fmt::format("{} s", mode.blink_period_s));
    }
    if (part.has_oscin) add("Clock", mode.external_clock ? "OSCIN" : "internal");
    if (part.has_address_bit5) add("Address bit 5", settings.address_bit5 ? "1" : "0");
    if (part.has_leds) add("LED4 to LED1", fmt::format("{:04b}", settings.leds));
    return rows;
  }

  [[nodiscard]] Spelling spell(const PartSpec& spec, Intent intent) const override {
    const Part& part = datasheet(spec);
    switch (intent) {
      case Intent::Reset:
      case Intent::Setup:
        return spelling(part, golden::Intent::Reset);
      case Intent::DisplayOn:
      case Intent::ThirdBias:
        return spelling(part, golden::Intent::DisplayOn);
      case Intent::NormalPixels:
        return spelling(part, golden::Intent::NormalPixels);
      case Intent::InternalClock:
        return spelling(part, golden::Intent::InternalClock);
      case Intent::DataFromStart:
        return spelling(part, golden::Intent::DataFromStart);
      case Intent::FrameRate:
      case Intent::Duty:
        break;
    }
    return {"DISCTL"};
  }

  // A command that changes nothing, and that data follows. The data brings the address back to 00h.
  [[nodiscard]] std::vector<Message> preload(const PartSpec& spec, const Ram& ram) const override {
    const Part& part = datasheet(spec);
    Bits bits;
    bits.add(part.commands == CommandSet::OneByte
                 ? golden::spell(part, golden::Intent::InternalClock)[0] & ~golden::kCommandFollows
                 : golden::spell(part, golden::Intent::DisplayData)[0]);
    bits.append(spell_data(spec, ram));
    return {message_to(spec.bus, bits)};
  }

  void scan(const PartSpec& part, const Status& status,
            const HalfSlotVisitor& visit) const override {
    const State state = state_of(status);
    golden::Scan scan(datasheet(part));
    do {
      scan.advance(state, false);
    } while (visit(pins_of(scan.outputs()), scan.ticks_left() + 1));
  }

 private:
  std::vector<PartSpec> specs_ = make_specs(*this);
};

}  // namespace

// Never freed, so that a static destructor in a user's test may still use a display.
const Family& family() {
  static const Family& rohm = *new Rohm;
  return rohm;
}

}  // namespace segdrv::rohm
