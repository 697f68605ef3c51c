#include "sim/observers/warnings/capture_check.hpp"

#include <fmt/core.h>

#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

std::string misaddressed_advice(std::uint8_t sent) {
  return fmt::format(
      "The export does not say whether its addresses have 7 or 8 bits, so the host may have sent "
      "{}. If not, check that the part is on that bus, and powered.",
      sent == kI2cAddressByte >> 1
          ? "3Eh, the 7-bit address unshifted, where its driver wants the address byte, 7Ch"
          : "F8h, which is 7Ch shifted once more, where its driver wants the 7-bit address, 3Eh");
}

std::string likely_cause(const History& history, const Difference& difference,
                         std::optional<std::uint8_t> other_address) {
  if (difference.kind == Difference::Kind::ReadData) {
    return "Unless silicon's random power-on RAM was read, the clone may be wrong here." +
           late_capture_advice(history);
  }
  if (difference.byte.line_ack) return "Check --chip; if it is right, the clone is wrong here.";
  if (difference.kind == Difference::Kind::Acknowledge) {
    return "The part may have lost a bit or its supply: check timing and noise.";
  }
  if (difference.byte.line != kI2cAddressByte) return "Check --chip: not every part can be read.";
  if (other_address) return misaddressed_advice(*other_address);
  return "Check that the part is on that bus, and powered.";
}

}  // namespace

void CaptureCheck::on_difference(const Difference& difference) {
  const Time time = difference.byte.time;
  if (listed_ == kMostDifferencesListed) {
    log_->add("capture-differs", time,
              "More answers differ from here on. Each is among its transfer's decoded lines.");
    return;
  }
  log_->add({"capture-differs", time, 1,
             fmt::format("Here {}. {}", describe(difference),
                         likely_cause(*history_, difference, other_address_))},
            std::to_string(++listed_));
}

}  // namespace segdrv
