// What lies behind segdrv_model.sv: a session whose pins and time come from a testbench.
#pragma once

#include <cstdint>
#include <optional>
#include <sstream>
#include <string>

#include "sim/library/dpi/instance.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/session.hpp"

namespace segdrv::dpi {

struct ModelParameters {
  std::string part;
  std::string glass;  ///< Empty for none.
  Supply supply;
  std::optional<std::uint64_t> power_up_seed;
  bool strict = false;
  bool trace = false;
  bool may_idle = false;
};

/// The testbench's pins. `sda` is the line, with the part's own pull on it.
struct ModelPins {
  bool scl = true;
  bool sda = true;
  bool csb = true;
  bool sd = true;
  bool oscin = false;
  bool inhb = true;  ///< Or the read clock. No part has both, and the ports are released.
};

/// Every `Time` given or returned is the testbench's. Wrong use throws `InputError`.
class BusModel final : public Module {
 public:
  explicit BusModel(const ModelParameters& parameters);

  void advance(Time time);
  /// The pins have these levels from the last `advance` on.
  void drive(const ModelPins& pins);
  [[nodiscard]] bool pulls_sda() { return session_.engine().outputs().sda_pull; }
  /// How soon `pulls_sda` may change; 0 if not before the pins do.
  [[nodiscard]] Time next_answer() const;

  /// The glass needs time to follow the pins, and only the testbench can let it pass.
  void begin_look();
  [[nodiscard]] bool can_look() const;

  /// `kind` is "text", "digits", "icons", "lit", "drawing", "ram", "leds", "irq", "warnings", or
  /// "state" and a field's name.
  std::string read(const std::string& kind);
  /// `kind` is "text", "digits", "icon" or "warnings". Throws an explanation if it is not met.
  void expect(const std::string& kind, const std::string& value);

  /// The lines of the trace since the last call.
  std::string take_trace();
  Ending end() override;

 private:
  struct Moment {
    Time time = 0;
    std::int64_t frames = 0;  ///< Started by then.
  };

  [[nodiscard]] Pins inputs_of(const ModelPins& pins) const;
  [[nodiscard]] bool begins_transfer(Pins inputs) const;
  void start_early();
  void follow_oscin();
  void check_open_drain();
  void expect_warnings(const std::string& codes);
  Pixels lit();
  std::string describe_warnings();

  Session session_;
  bool may_idle_;
  std::ostringstream printed_;
  std::optional<TextReport> report_;

  Time now_ = 0;
  Time lead_ = 0;  ///< Of the session's time over the testbench's.
  Pins inputs_;
  Time answer_by_ = 0;
  Time pull_changed_ = 0;
  Moment last_change_;  ///< Of any pin but OSCIN.
  Moment look_from_;
  Moment scan_moved_;
  Time oscin_rose_ = 0;
  Time oscin_period_ = 0;
};

}  // namespace segdrv::dpi
