// The warnings that need this family's commands. Most are for traffic that rests on a ruling.
#include <fmt/core.h>

#include <bit>
#include <bitset>
#include <utility>

#include "sim/families/holtek/pieces.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/family_checks.hpp"

namespace segdrv::holtek {
namespace {

class Checks final : public FamilyChecks, private BusListener {
 public:
  explicit Checks(const CheckContext& context) : context_(context) {
    context.monitor.add_listener(*this);
  }

  void conclude(Time /*now*/, std::optional<Outlook> /*outlook*/, WarningLog& log) const override {
    report_no_bias(log);
    report_half_digits(log);
  }

  [[nodiscard]] const advice::Idiom& idiom() const override { return holtek::idiom(); }

 private:
  void on_start(Time /*time*/) override { reading_ = false; }

  void on_power_on_reset(Time /*time*/) override {
    report_no_bias(context_.log);
    on_without_bias_.reset();
    has_bias_ = false;
    written_ = {};
  }

  // A driver may repeat a nibble there, or aim at a SEG line that its glass does not use.
  void on_write(const Effect& run, RamWrite write) override {
    const int spelled = (run.address + run.addresses - 1) % kAddressesSpelled;
    const auto before = std::exchange(written_.at(write.address), write.value);
    if (write.value != 0) reached_.at(write.address % 2) = true;
    const int changed = before ? *before ^ write.value : 0xf;
    if (spelled >= kAddresses && (changed & context_.visible[write.address]) != 0) {
      report_beyond_ram(run.time, "written to", spelled);
    }
  }

  void on_effect(const Transfer& /*transfer*/, const Effect& effect) override {
    if (effect.kind == Effect::Kind::Command) on_command(effect);
    if (effect.kind == Effect::Kind::Write && effect.addresses == 1) on_lone_nibble(effect);
    if (effect.kind == Effect::Kind::Read &&
        effect.address + std::max(effect.addresses, 1) > kAddresses) {
      report_beyond_ram(effect.time, "read from", std::max(effect.address, kAddresses));
    }
    if (effect.kind == Effect::Kind::Ignored && reading_) {
      context_.log.add(
          "write-in-read", effect.time,
          "WR goes on after the ID 110 and an address, which ask for a read on RD. The "
          "clone ignores those bits, and silicon may not.");
    }
  }

  void on_command(const Effect& effect) {
    reading_ = is(effect, Opening::Read);
    if (is(effect, Opening::UnknownId)) {
      context_.log.add(
          "unknown-id", effect.time,
          fmt::format("A window begins with {:03b}, which is not an ID of {}. The clone "
                      "ignores all of it, and silicon may not.",
                      effect.value, context_.monitor.part().name));
    } else if (is(effect, Command::Test)) {
      report_undefined(effect, "TEST is for the maker alone. The clone ignores it");
    } else if (is(effect, Command::Bias)) {
      has_bias_ = true;
      on_without_bias_.reset();
      if (settings_of(effect.mode.registers).commons_code == 3) {
        report_undefined(
            effect, fmt::format("BIAS {} has 11 for its number of commons, which is undefined. "
                                "The clone takes it as four",
                                hex_h(effect.value)));
      }
    }
    if (effect.mode.display_on && !has_bias_ && !on_without_bias_) on_without_bias_ = effect.time;
  }

  // An icon has one bit, so only more can be half of a digit.
  void on_lone_nibble(const Effect& run) {
    const int address = run.address % kAddresses;
    reached_.at(address % 2) = true;
    if (std::popcount(written_.at(address).value_or(0)) < 2) return;
    halves_.set(address);
    if (!first_half_) first_half_ = run.time;
  }

  void report_half_digits(WarningLog& log) const {
    constexpr std::size_t kFewestDigits = 3;
    if (!first_half_ || halves_.count() < kFewestDigits || reached_[0] == reached_[1]) return;
    const int missed = reached_[0] ? 1 : 0;
    for (int address = 0; address < kAddresses; ++address) {
      if (halves_[address] && context_.visible[address ^ 1] == 0) return;
    }
    log.add(
        "half-digits", *first_half_,
        fmt::format("Single nibbles were written at {} addresses, all {}, and no {} address "
                    "was ever set. A digit of seven segments takes two addresses.",
                    halves_.count(), missed == 1 ? "even" : "odd", missed == 1 ? "odd" : "even"));
  }

  void report_undefined(const Effect& effect, const std::string& fact) const {
    context_.log.add({"undefined-command", effect.time, 1, fact + ", and silicon may not."},
                     effect.name);
  }

  void report_beyond_ram(Time time, std::string_view how, int spelled) const {
    context_.log.add("bad-address", time,
                     fmt::format("A nibble is {} {}, but RAM ends at 1Fh. The clone takes that as "
                                 "{}, and silicon may not.",
                                 how, hex_h(spelled), hex_h(spelled % kAddresses)));
  }

  // Some drivers send BIAS just after LCD ON, so only the end can tell.
  void report_no_bias(WarningLog& log) const {
    if (!on_without_bias_) return;
    log.add(
        "no-bias", *on_without_bias_,
        fmt::format("The display was turned on with no BIAS {}, and the datasheets give no "
                    "default. The clone has 1/2 bias and two commons, so COM2 and COM3 stay dark.",
                    context_.history.captured ? "in the capture" : "since power-on"));
  }

  CheckContext context_;
  bool reading_ = false;
  bool has_bias_ = false;
  std::optional<Time> on_without_bias_;
  std::array<std::optional<std::uint8_t>, kAddresses> written_;  ///< Since power-on.
  std::array<bool, 2> reached_{};   ///< Even and odd addresses, by more than a clearing of RAM.
  std::bitset<kAddresses> halves_;  ///< Where a window wrote what may be half of a digit.
  std::optional<Time> first_half_;
};

}  // namespace

std::unique_ptr<FamilyChecks> make_checks(const CheckContext& context) {
  return std::make_unique<Checks>(context);
}

}  // namespace segdrv::holtek
