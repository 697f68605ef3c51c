#include "sim/observers/warnings/capture_check.hpp"

#include <fmt/core.h>

#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

std::string misaddressed_advice(int own, int sent) {
  return fmt::format(
      "The export does not say whether its addresses have 7 or 8 bits, so the host may have sent "
      "{}, {}. If not, check that the part is on that bus, and powered.",
      hex_h(sent),
      sent == own >> 1
          ? "the 7-bit address unshifted, where its driver wants the address byte, " + hex_h(own)
          : fmt::format(
                "which is {} shifted once more, where its driver wants the 7-bit address, {}",
                hex_h(own), hex_h(own >> 1)));
}

std::string likely_cause(const History& history, const Difference& difference,
                         const CaptureTraits& traits) {
  if (difference.kind == Difference::Kind::ReadData) {
    return "Unless silicon's random power-on RAM was read, the clone may be wrong here." +
           late_capture_advice(history);
  }
  if (difference.byte.line_ack) return "Check --chip; if it is right, the clone is wrong here.";
  if (!traits.answers_are_clear) return "Its acknowledges are no valid lows, so it may have tried.";
  if (difference.kind == Difference::Kind::Acknowledge) {
    return "The part may have lost a bit or its supply: check timing and noise.";
  }
  const int own = history.part->bus.address_byte();
  if (difference.byte.line != own) return "Check --chip: not every part can be read.";
  if (difference.byte.refused) return "It answers elsewhere, so what it refused is ignored.";
  if (traits.other_address) return misaddressed_advice(own, *traits.other_address);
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
                         likely_cause(*history_, difference, traits_))},
            std::to_string(++listed_));
}

}  // namespace segdrv
