#include "sim/observers/warnings/capture_check.hpp"

#include <fmt/core.h>

#include "sim/observers/trace/describe.hpp"
#include "sim/observers/warnings/advice.hpp"

namespace segdrv {
namespace {

std::string likely_cause(const History& history, const Difference& difference) {
  if (difference.kind == Difference::Kind::ReadData) {
    return "Unless silicon's random power-on RAM was read, the clone may be wrong here." +
           late_capture_advice(history);
  }
  if (difference.byte.line_ack) return "Check --chip; if it is right, the clone is wrong here.";
  if (difference.kind == Difference::Kind::Acknowledge) {
    return "The part may have lost a bit or its supply: check timing and noise.";
  }
  if (difference.byte.line != kI2cAddressByte) return "Check --chip: not every part can be read.";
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
             fmt::format("Here {}. {}", describe(difference), likely_cause(*history_, difference))},
            std::to_string(++listed_));
}

}  // namespace segdrv
