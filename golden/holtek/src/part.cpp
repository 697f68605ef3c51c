#include "segdrv/golden/holtek/part.hpp"

#include <algorithm>
#include <array>

namespace segdrv::holtek {
namespace {

// The three datasheets agree on these: Holtek's page 5, the TM1621's 3, the TM1621D's 2 and 3.
constexpr Ratings at_3v(const BusTiming& timing, OscillatorLimits rc = {}) {
  return {3.0, 0.6, 2.4, timing, rc, {{150, 300}, {60, 120}, {100, 200}, {0.1, 5}}};
}
constexpr Ratings at_5v(const BusTiming& timing) {
  return {5.0, 1.0, 4.0, timing, {}, {{300, 600}, {120, 240}, {200, 400}, {0.3, 10}}};
}

// Page 6. Rev. 1.30 has the same highest rates and shortest phases, and no other limit.
constexpr BusTiming holtek_timing(int wr_hz, int wr_phase_ns, int rd_hz, int rd_phase_ns) {
  return {.wr_min_hz = {4'000, "fCLK1"},
          .wr_max_hz = {wr_hz, "fCLK1"},
          .wr_phase_ns = {wr_phase_ns, "tCLK"},
          .wr_phase_max_ns = {125'000, "tCLK"},
          .rd_max_hz = {rd_hz, "fCLK2"},
          .rd_phase_ns = {rd_phase_ns, "tCLK"},
          .data_setup_ns = {60, "tsu"},
          .data_hold_ns = {250, "th"},
          .cs_setup_ns = {500, "tsu1"},
          .cs_hold_ns = {250, "th1"},
          .cs_high_ns = {250, "tCS"},
          .edge_max_ns = {160, "tr"}};
}

// Page 4, which has one rate for both clocks.
constexpr BusTiming tm1621_timing(int hz, int read_delay_ns) {
  return {.wr_max_hz = {hz, "fCLK"},
          .rd_max_hz = {hz, "fCLK"},
          .cs_high_ns = {4'000, "tCS"},
          .read_delay_ns = {read_delay_ns, "tDD"}};
}

// Page 3. It repeats the TM1621's tDD, but has no RD pin to count that from.
constexpr BusTiming tm1621d_timing(int hz) { return {.wr_max_hz = {hz, "fCLK"}}; }

constexpr std::array<Part, 3> kParts{{
    {.name = "ht1621b",
     .datasheet = "Holtek HT1621/1621G, Rev. 3.21",
     .at_3v = at_3v(holtek_timing(150'000, 3'340, 75'000, 6'670),
                    {192'000 / kPrescale, 320'000 / kPrescale}),
     .at_5v = at_5v(holtek_timing(300'000, 1'670, 150'000, 3'340)),
     .power_on = {{20, "tOFF"}, {1, "tRSTD"}}},
    {.name = "tm1621",
     .datasheet = "Titan TM1621",
     .at_3v = at_3v(tm1621_timing(300'000, 2'000)),
     .at_5v = at_5v(tm1621_timing(500'000, 1'000))},
    {.name = "tm1621d",
     .datasheet = "Titan TM1621D, V1.0",
     .first_seg = 9,
     .seg_count = 14,
     .has_reads = false,
     .has_osci = false,
     .has_timer = false,
     .at_3v = at_3v(tm1621d_timing(300'000)),
     .at_5v = at_5v(tm1621d_timing(500'000))},
}};

constexpr std::array<Relative, 6> kRelatives{{
    {"ht1621", "ht1621b", "Holtek's datasheets, where it is another package"},
    {"ht1621d", "ht1621b", "Holtek's Rev. 1.30, where it is a package with fewer pins"},
    {"tm1621b", "tm1621", "Titan's TM1621 datasheet, where it is a package with fewer pins"},
    {"tm1621c", "tm1621", "a comment in a published driver"},
    {"vk1621", "ht1621b", "its name alone"},
    {"cs1621", "ht1621b", "its name alone"},
}};

}  // namespace

std::span<const Part> parts() { return kParts; }

std::span<const Relative> relatives() { return kRelatives; }

const Part* find_part(std::string_view name) {
  const auto relative = std::ranges::find(kRelatives, name, &Relative::name);
  if (relative != kRelatives.end()) name = relative->runs_as;
  const auto part = std::ranges::find(kParts, name, &Part::name);
  return part == kParts.end() ? nullptr : &*part;
}

}  // namespace segdrv::holtek
