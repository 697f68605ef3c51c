// The seam: all that the rest of the simulator may ask of parts with one protocol and command set.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <variant>
#include <vector>

#include "sim/part/decoder.hpp"
#include "sim/part/message.hpp"
#include "sim/part/part.hpp"

namespace segdrv {

class Model;         // sim/devices/core.hpp
class FamilyChecks;  // sim/observers/warnings/family_checks.hpp
struct CheckContext;

/// What a host may be advised to send.
enum class Intent {
  Reset,
  Setup,  ///< What comes first: a reset, or else all that four commons at 1/3 bias need.
  DisplayOn,
  NormalPixels,
  InternalClock,
  ThirdBias,
  DataFromStart,  ///< What goes before display data that starts at address 00h.
  FrameRate,      ///< These two have no one right value, and so only a name.
  Duty,
};

/// The plainest command for an intent. All is empty where the part has none.
struct Spelling {
  std::string_view name;  ///< "MODE"
  std::string code;       ///< As the datasheet would write it: "81h 08h".
  Bits bits;              ///< Without the bus address.
};

/// A member of the JSON report's `state`. Texts are string literals.
struct StateField {
  std::string_view name;
  std::variant<bool, int, double, std::string_view> value;
};

/// A line of the HTML report's table of settings.
struct ShownSetting {
  std::string_view name;
  std::string value;
};

/// Each `part` is one of `parts()`, and must outlive what is made for it.
class Family {
 public:
  virtual ~Family() = default;

  [[nodiscard]] virtual std::string_view name() const = 0;
  [[nodiscard]] virtual std::span<const PartSpec> parts() const = 0;
  [[nodiscard]] virtual std::span<const Relative> relatives() const = 0;

  [[nodiscard]] virtual std::unique_ptr<Model> make_model(const PartSpec& part) const = 0;
  [[nodiscard]] virtual std::unique_ptr<Decoder> make_decoder(const PartSpec& part) const = 0;
  [[nodiscard]] virtual std::unique_ptr<FamilyChecks> make_checks(
      const CheckContext& context) const = 0;

  /// A command or a run of data or reads, in words: "data to 00h-03h".
  [[nodiscard]] virtual std::string describe(const PartSpec& part, const Effect& effect) const = 0;
  /// All but `address` and `ram`.
  [[nodiscard]] virtual std::vector<StateField> fields(const PartSpec& part,
                                                       const Mode& mode) const = 0;
  /// The same names in the same order for every mode.
  [[nodiscard]] virtual std::vector<ShownSetting> shown(const PartSpec& part,
                                                        const Mode& mode) const = 0;

  [[nodiscard]] virtual Spelling spell(const PartSpec& part, Intent intent) const = 0;
  /// The whole RAM as display data, to follow `Intent::DataFromStart`.
  [[nodiscard]] virtual Bits spell_data(const PartSpec& part, const Ram& ram) const {
    Bits bits;
    for (int address = 0; address < part.addresses; ++address) bits.add(ram[address], kComs);
    return bits;
  }
  /// Transfers that fill the RAM of a part that has just been reset, and leave all else as it was.
  [[nodiscard]] virtual std::vector<Message> preload(const PartSpec& part,
                                                     const Ram& ram) const = 0;

  /// Tells of each half-slot that the part would drive if it stayed in `status`, which has the
  /// display on, until `visit` returns false. A blink stays in its lit half.
  using HalfSlotVisitor = std::function<bool(const OutputPins& pins, std::int64_t ticks)>;
  virtual void scan(const PartSpec& part, const Status& status,
                    const HalfSlotVisitor& visit) const = 0;
};

inline Spelling spell(const PartSpec& part, Intent intent) {
  return part.family->spell(part, intent);
}

}  // namespace segdrv
