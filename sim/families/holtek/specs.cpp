// The golden model's table of parts, in the seam's terms.
#include "segdrv/golden/holtek/chip.hpp"
#include "sim/families/holtek/pieces.hpp"

namespace segdrv::holtek {
namespace {

Minimum minimum_of(Figure ns) { return {ns.value, ns.symbol}; }
Minimum cycle_of(Figure hz) { return {hz.value == 0 ? 0 : 1'000'000'000 / hz.value, hz.symbol}; }

// The datasheet allows its highest rate at a duty of 50%, and rounds half of that period up.
Minimum phase_of(Figure ns, Figure hz) {
  return {std::min(ns.value, cycle_of(hz).ns / 2), ns.symbol};
}

Limits limits_of(const BusTiming& timing) {
  Limits limits;
  const auto set = [&](Limit which, Minimum to) {
    limits.at(static_cast<std::size_t>(which)) = to;
  };
  set(Limit::ClockCycle, cycle_of(timing.wr_max_hz));
  set(Limit::ClockHigh, phase_of(timing.wr_phase_ns, timing.wr_max_hz));
  set(Limit::ClockLow, phase_of(timing.wr_phase_ns, timing.wr_max_hz));
  set(Limit::ReadCycle, cycle_of(timing.rd_max_hz));
  set(Limit::ReadHigh, phase_of(timing.rd_phase_ns, timing.rd_max_hz));
  set(Limit::ReadLow, phase_of(timing.rd_phase_ns, timing.rd_max_hz));
  set(Limit::DataSetup, minimum_of(timing.data_setup_ns));
  set(Limit::DataHold, minimum_of(timing.data_hold_ns));
  set(Limit::SelectSetup, minimum_of(timing.cs_setup_ns));
  set(Limit::SelectHold, minimum_of(timing.cs_hold_ns));
  set(Limit::SelectHigh, minimum_of(timing.cs_high_ns));
  return limits;
}

/// An ID with commands, or with an address and nibbles.
bool fills_fields(std::int64_t bits) {
  const std::int64_t body = bits - field_bits(Phase::Id);
  const std::int64_t data = body - field_bits(Phase::WriteAddress);
  return data >= 0 && (body % field_bits(Phase::Command) == 0 || data % kComs == 0);
}

BusSpec bus_of(const Part& part) {
  const Ratings& low = part.at_3v;
  BusSpec bus{.name = "3-wire",
              .article = "a",
              .framing = Framing::Select,
              .can_read = part.has_reads,
              .fills_fields = fills_fields,
              .takes_bit_at_deselect = true,
              .pins = {{{"WR", "wr"}, {"DATA", "data"}, {"CS", "cs"}}},
              .limits = limits_of(low.timing),
              .high_vdd_limits = limits_of(part.at_5v.timing),
              .longest_phase = minimum_of(low.timing.wr_phase_max_ns),
              .input = {low.lowest_high / low.vdd, low.highest_low / low.vdd, part.beyond_rails, 0,
                        low.timing.edge_max_ns.value},
              .shortest_pulse = time_of(1),
              // A bit that is read takes three clocks to come.
              .fastest_hz = 3e6};
  const auto name = [&](Pin pin, PinName as) { bus.pins.at(static_cast<std::size_t>(pin)) = as; };
  if (part.has_reads) name(Pin::ReadClock, {"RD", "rd"});
  if (part.has_osci) name(Pin::Oscillator, {"OSCI", "osci"});
  name(Pin::Reset, {"power-on reset", "reset"});
  return bus;
}

Currents currents_of(const Part& part, const SupplyCurrent& figures) {
  if (!part.has_osci) return {figures.standby, {{"RC", figures.rc}}};
  return {figures.standby,
          {{"XTAL, which needs a crystal,", figures.crystal},
           {"EXT", figures.external},
           {"RC", figures.rc}}};
}

}  // namespace

std::vector<PartSpec> make_specs(const Family& of) {
  std::vector<PartSpec> specs;
  for (const Part& part : parts()) {
    specs.push_back(
        {.family = &of,
         .index = specs.size(),
         .name = part.name,
         .features = part.has_timer ? "OSCI, reads, timer, watchdog, tone" : "",
         .bus = bus_of(part),
         .addresses = kAddresses,
         .first_seg = part.first_seg,
         .seg_count = part.seg_count,
         .stops_mid_frame = true,
         .other_outputs = other_output_fields(part),
         .registers = register_fields(),
         .tick_hz = kTickHz,
         .oscillator = part.at_3v.rc,
         .oscin_hint =
             "A crystal on the board is `oscin 32768Hz` in a script, or in --before SCRIPT.",
         .longest_frame_ticks = 2 * kHalfSlotTicks * kComs,
         // docs/holtek.md has these, under Rest.
         .rest = {.input = 3, .clock_fall = 3, .tick = 1, .tick_in_scan = 1},
         .supply = {.vdd_min = part.vdd_min,
                    .vdd_max = part.vdd_max,
                    .vlcd_is_top_rail = true,
                    .vlcd_is_within_vdd = true},
         // Titan gives no wait, so Holtek's stands for all.
         .power_on_wait = parts().front().power_on.wait_ms.value * kMillisecond,
         .shortest_off = part.power_on.off_ms.value * kMillisecond,
         .currents = currents_of(part, part.at_3v.current),
         .high_vdd = (part.at_3v.vdd + part.at_5v.vdd) / 2,
         .high_vdd_currents = currents_of(part, part.at_5v.current)});
  }
  return specs;
}

}  // namespace segdrv::holtek
