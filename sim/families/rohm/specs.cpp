// The golden model's table of parts, in the seam's terms.
#include "sim/base/text.hpp"
#include "sim/families/rohm/pieces.hpp"

namespace segdrv::rohm {
namespace {

BusSpec i2c_bus() {
  return {.name = "I2C",
          .article = "an",
          .framing = Framing::I2c,
          .address = kI2cAddressByte >> 1,
          .acknowledges = true,
          .can_read = true,
          .pins = {{{"SCL", "scl"}, {"SDA", "sda", "sd"}}},
          // Fast mode wants SCL low for 1.3 us of its 2.5 us. That suits the other modes as well.
          .low_percent = 52,
          .shortest_pulse = time_of(6),
          .fastest_hz = 1e6};
}

BusSpec three_wire_bus() {
  return {.name = "3-wire",
          .article = "a",
          .framing = Framing::Select,
          .pins = {{{"SCL", "scl"}, {"SD", "sda", "sd"}, {"CSB", "csb"}}},
          .shortest_pulse = time_of(1),
          .fastest_hz = 10e6};
}

InputLimits input_limits_of(const Part& part) {
  if (part.commands == CommandSet::TwoByte) return {0.8, 0.2, 0.5, 0, 50};
  if (part.bus == Bus::ThreeWire) return {0.7, 0.3, 0.5, 0, 80};
  return {0.7, 0.3, 0.5, part.name.starts_with("bu9796a") ? 0 : 0.4, 300};
}

BusSpec bus_of(const Part& part) {
  BusSpec bus = part.bus == Bus::I2c ? i2c_bus() : three_wire_bus();
  const auto name = [&](Pin pin, PinName as) { bus.pins.at(static_cast<std::size_t>(pin)) = as; };
  if (part.has_oscin) name(Pin::Oscillator, {"OSCIN", "oscin"});
  if (part.has_inhb) name(Pin::Inhibit, {"INHb", "inhb"});
  name(Pin::Reset, {"power-on reset", "reset"});

  bus.input = input_limits_of(part);
  const BusTiming& timing = part.timing;
  bus.limits = {{{timing.scl_cycle, "tSCYC"},
                 {timing.scl_high, "tSHW"},
                 {timing.scl_low, "tSLW"},
                 {timing.data_setup, "tSDS"},
                 {timing.data_hold, "tSDH"},
                 {timing.bus_free, "tBUF"},
                 {timing.start_hold, "tHD;STA"},
                 {timing.start_setup, "tSU;STA"},
                 {timing.stop_setup, "tSU;STO"},
                 {timing.csb_setup, "tCSS"},
                 {timing.csb_hold, "tCSH"},
                 {timing.csb_high, "tCHW"}}};
  return bus;
}

// tests/rtl/formal/formal_rest.v proves these.
RestBounds rest_of(const Part& part) {
  constexpr RestBounds kBehindTheI2cFilter{6, 8, 12, 2, 1};
  constexpr RestBounds kThreeWire{5, 5, 0, 2, 1};
  return part.bus == Bus::I2c ? kBehindTheI2cFilter : kThreeWire;
}

std::string features_of(const Part& part) {
  std::vector<std::string> features;
  for (const auto& [present, name] :
       {std::pair{part.has_oscin, "OSCIN"},
        {part.has_test2, "TEST2"},
        {part.has_inhb, "INHb"},
        {part.has_reads, "reads"},
        {part.has_slow_blink, "slow blink"},
        {part.has_leds, "4 LEDs"},
        {part.commands == CommandSet::TwoByte, "1/3 and static duty"}}) {
    if (present) features.emplace_back(name);
  }
  return join(features);
}

// A figure that was measured outranks one that is scaled.
std::vector<PowerMode> power_modes_of(const SupplyCurrent& figures) {
  std::vector<PowerMode> modes;
  for (const Power power : {Power::Save1, Power::Save2, Power::Normal, Power::High}) {
    const double ratio = figures.by_mode.at(modes.size()) / figures.by_mode.front();
    const Microamps scaled{figures.save1.typical * ratio, figures.save1.max * ratio};
    const bool measured = power == Power::Normal && figures.normal.max != 0;
    modes.push_back({to_string(power), measured ? figures.normal : scaled});
  }
  return modes;
}

int longest_frame_of(const Part& part) {
  const Duty duty = part.commands == CommandSet::TwoByte ? Duty::Static : Duty::Quarter;
  return frame_ticks(part, {.duty = duty, .rate = 3});
}

}  // namespace

std::vector<PartSpec> make_specs(const Family& of) {
  std::vector<PartSpec> specs;
  for (const Part& part : parts()) {
    specs.push_back({.family = &of,
                     .index = specs.size(),
                     .name = part.name,
                     .features = features_of(part),
                     .bus = bus_of(part),
                     .addresses = part.addresses,
                     .first_seg = part.first_seg,
                     .seg_count = part.seg_count,
                     .other_outputs = other_output_fields(part),
                     .registers = register_fields(),
                     .has_software_reset = true,
                     .tick_hz = kOscillatorHz,
                     .oscillator = part.oscillator,
                     .low_vdd = part.low_vdd,
                     .low_vdd_oscillator = part.low_vdd_oscillator,
                     .oscin = part.oscin,
                     .oscin_rate_symbol = "fEXCLK",
                     .oscin_duty_symbol = "tdty",
                     .longest_frame_ticks = longest_frame_of(part),
                     .rest = rest_of(part),
                     .supply = part.supply,
                     .power_on_wait = 100 * kMicrosecond,
                     .shortest_off = part.shortest_off_ms * kMillisecond,
                     .currents = {part.current.standby, power_modes_of(part.current)}});
  }
  return specs;
}

}  // namespace segdrv::rohm
