// A window is an ID, and then commands, or an address and nibbles.
#include "segdrv/golden/holtek/chip.hpp"
#include "sim/families/holtek/pieces.hpp"

namespace segdrv::holtek {
namespace {

constexpr Field kIgnoredBit{Use::Nothing, 1};

constexpr Field field_of(Phase phase) {
  const int bits = field_bits(phase);
  switch (phase) {
    case Phase::Id:
      return {Use::Command, bits, "an ID"};
    case Phase::Command:
      return {Use::Command, bits, "a command"};
    case Phase::WriteAddress:
    case Phase::ReadAddress:
      return {Use::Command, bits, "an address"};
    case Phase::Write:
      return {Use::Data, bits, "a nibble"};
    default:
      return kIgnoredBit;
  }
}

class WindowDecoder final : public Decoder {
 public:
  explicit WindowDecoder(const Part& part) : chip_(part) {
    due_ = kIgnoredBit;
    mode_ = mode_of(part, {});
  }

  [[nodiscard]] std::unique_ptr<Decoder> clone() const override {
    return std::make_unique<WindowDecoder>(*this);
  }

  void start() override {
    chip_.deselect();
    chip_.select();
    due_ = field_of(Phase::Id);
  }
  void stop() override {
    chip_.deselect();
    due_ = kIgnoredBit;
  }

  Meaning take(unsigned bits) override {
    const Phase phase = chip_.phase();
    const int width = due_.bits;
    const int address = chip_.state().address;
    chip_.bits(bits, width);
    due_ = field_of(chip_.phase());
    switch (phase) {
      case Phase::Id:
        if (chip_.phase() != Phase::Ignored) return {};
        return {&command(Opening::UnknownId, "ID", bits, width)};
      case Phase::Command:
        return {&take_command(static_cast<std::uint8_t>(bits >> 1), width)};
      case Phase::WriteAddress:
        return {&take_address(Opening::Write, "WRITE", bits, width)};
      case Phase::ReadAddress:
        return {&take_address(Opening::Read, "READ", bits, width)};
      case Phase::Write:
        write_ = {.address = address, .value = static_cast<std::uint8_t>(bits)};
        return {&run(Effect::Kind::Write, width, true), {&write_, 1}};
      default:
        return {&run(Effect::Kind::Ignored, width, false)};
    }
  }

  Meaning read() override {
    if (!chip_.read()) return {};
    if (chip_.read_position() != 0) return {.acknowledged = true};
    return {&run(Effect::Kind::Read, 0, chip_.phase() == Phase::Read), {}, true};
  }

  void load_ram(const Ram& ram) override { chip_.load_ram(nibbles_of(ram)); }

  [[nodiscard]] Status status() const override { return status_of(chip_.part(), chip_.state()); }

 private:
  template <typename Code>
  Effect& command(Code code, std::string_view name, unsigned value, int width) {
    return effect_ = {.value = static_cast<std::uint8_t>(value),
                      .code = static_cast<int>(code),
                      .name = name,
                      .bits = static_cast<std::size_t>(width),
                      .mode = mode_};
  }

  const Effect& take_command(std::uint8_t code, int width) {
    const Command which = classify(chip_.part(), code);
    mode_ = mode_of(chip_.part(), chip_.state().settings);
    command(which, name_of(which), code, width);
    if (which == Command::Unknown) effect_.role = Effect::Role::Undefined;
    return effect_;
  }

  const Effect& take_address(Opening opening, std::string_view name, unsigned address, int width) {
    command(opening, name, address, width).role = Effect::Role::SetAddress;
    effect_.address = spelled_address_ = static_cast<int>(address);
    return effect_;
  }

  const Effect& run(Effect::Kind kind, int width, bool steps) {
    effect_ = {.kind = kind,
               .bits = static_cast<std::size_t>(width),
               .address = spelled_address_,
               .addresses = steps ? 1 : 0,
               .mode = mode_};
    if (steps) spelled_address_ = (spelled_address_ + 1) % kAddressesSpelled;
    return effect_;
  }

  Chip chip_;
  /// The address as a counter of all six bits would have it, for the words and the checks.
  int spelled_address_ = 0;
  Effect effect_;
  RamWrite write_;
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(const Part& part) {
  return std::make_unique<WindowDecoder>(part);
}

}  // namespace segdrv::holtek
