#include "sim/devices/mismatch.hpp"

#include <algorithm>
#include <utility>
#include <vector>

namespace segdrv {
namespace {

Mismatch::Difference first_difference(const Outputs& rtl, const Outputs& model) {
  for (int n = 0; n < kComs; ++n) {
    if (rtl.com[n] != model.com[n]) return {"com" + std::to_string(n), rtl.com[n], model.com[n]};
  }
  for (int n = 0; n < kMaxAddresses; ++n) {
    if (rtl.seg[n] != model.seg[n]) return {"seg" + std::to_string(n), rtl.seg[n], model.seg[n]};
  }
  for (int n = 0; (rtl.leds ^ model.leds) >> n != 0; ++n) {
    const int rtl_led = rtl.leds >> n & 1;
    const int model_led = model.leds >> n & 1;
    if (rtl_led != model_led) return {"led" + std::to_string(n + 1), rtl_led, model_led};
  }
  if (rtl.power != model.power) return {"power", rtl.power, model.power};
  if (rtl.sda_pull != model.sda_pull) return {"sda_pull", rtl.sda_pull, model.sda_pull};
  return {"frame", rtl.frame, model.frame};
}

std::vector<std::pair<std::string, int>> registers(const State& state) {
  const Settings& settings = state.settings;
  std::vector<std::pair<std::string, int>> all{{"display_on", settings.display_on},
                                               {"bias", static_cast<int>(settings.bias)},
                                               {"duty", static_cast<int>(settings.duty)},
                                               {"inversion", static_cast<int>(settings.inversion)},
                                               {"rate", settings.rate},
                                               {"power", static_cast<int>(settings.power)},
                                               {"blink", settings.blink},
                                               {"all_on", settings.all_on},
                                               {"all_off", settings.all_off},
                                               {"external_clock", settings.external_clock},
                                               {"address_bit5", settings.address_bit5},
                                               {"leds", settings.leds},
                                               {"address", state.address}};
  for (int n = 0; n < kMaxAddresses; ++n) all.emplace_back("ram" + std::to_string(n), state.ram[n]);
  return all;
}

Mismatch::Difference first_difference(const State& rtl, const State& model) {
  const auto in_rtl = registers(rtl);
  const auto in_model = registers(model);
  const auto [left, right] = std::mismatch(in_rtl.begin(), in_rtl.end() - 1, in_model.begin());
  return {left->first, left->second, right->second};
}

std::string describe(Cycle cycle, const Mismatch::Difference& difference) {
  return "mismatch at cycle " + std::to_string(cycle) + " (" + format_time(time_of(cycle)) +
         "): " + difference.pin + " is " + std::to_string(difference.rtl) + " in the RTL and " +
         std::to_string(difference.golden) + " in the golden model";
}

}  // namespace

Mismatch::Mismatch(Cycle at, const Outputs& from_rtl, const Outputs& from_golden)
    : Mismatch(at, from_rtl, from_golden, first_difference(from_rtl, from_golden)) {}

Mismatch::Mismatch(Cycle at, const Outputs& outputs, const State& from_rtl,
                   const State& from_golden)
    : Mismatch(at, outputs, outputs, first_difference(from_rtl, from_golden)) {}

Mismatch::Mismatch(Cycle at, const Outputs& from_rtl, const Outputs& from_golden,
                   Difference difference)
    : DeviceFault(time_of(at), describe(at, difference)),
      cycle(at),
      first(std::move(difference)),
      rtl(from_rtl),
      golden(from_golden) {}

}  // namespace segdrv
