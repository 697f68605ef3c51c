#include "segdrv/golden/part.hpp"

#include <algorithm>
#include <array>
#include <cctype>
#include <string>

namespace segdrv {
namespace {

// The three I2C datasheets print one table. Two of them give the data times in us, meaning ns.
constexpr BusTiming kI2cTiming{.scl_cycle = 2500,
                               .scl_high = 600,
                               .scl_low = 1300,
                               .data_setup = 100,
                               .data_hold = 100,
                               .bus_free = 1300,
                               .start_hold = 600,
                               .start_setup = 600,
                               .stop_setup = 600};

constexpr std::array kOneByteModes{0.5, 0.67, 1.0, 1.8};
constexpr SupplyCurrent kTwentySegCurrent{
    .standby = {0, 5}, .save1 = {12.5, 30}, .by_mode = kOneByteModes};

// The datasheets give frame rates: at 512 ticks a frame, or on the BU97941FV at 480.
constexpr OscillatorLimits kOneByteOscillator{56 * 512, 104 * 512};

constexpr Part kBu9796afs{
    .name = "bu9796afs",
    .datasheet = "BU9796A",
    .bus = Bus::I2c,
    .commands = CommandSet::OneByte,
    .addresses = 20,
    .seg_count = 20,
    .has_oscin = true,
    .has_test2 = true,
    .timing = kI2cTiming,
    .supply = {.vdd_min = 2.5, .vdd_max = 5.5, .swing_min = 2.4, .swing_max = 5.5},
    .oscin = {.min_hz = 15'000, .max_hz = 300'000},
    .current = kTwentySegCurrent,
    .oscillator = kOneByteOscillator,
    .shortest_off_ms = 100,
};

constexpr Part kBu91796muf{
    .name = "bu91796muf",
    .datasheet = "BU91796MUF-M",
    .bus = Bus::I2c,
    .commands = CommandSet::OneByte,
    .addresses = 20,
    .seg_count = 20,
    .has_oscin = true,
    .has_test2 = true,
    .timing = kI2cTiming,
    .supply = {.vdd_min = 2.5,
               .vdd_max = 6.0,
               .swing_min = 2.4,
               .swing_max = 6.0,
               .high_power_swing_min = 3.0},
    .oscin = {.min_hz = 15'000, .max_hz = 300'000, .min_duty_percent = 30, .max_duty_percent = 70},
    .current = kTwentySegCurrent,
    .oscillator = {56 * 512, 112 * 512},
    .shortest_off_ms = 20,
};

constexpr Part kBu9797fuv{
    .name = "bu9797fuv",
    .datasheet = "BU9797FUV",
    .bus = Bus::I2c,
    .commands = CommandSet::OneByte,
    .addresses = 36,
    .seg_count = 36,
    .has_oscin = true,
    .has_address_bit5 = true,
    .has_reads = true,
    .has_slow_blink = true,
    .timing = kI2cTiming,
    .supply = {.vdd_min = 2.5,
               .vdd_max = 5.5,
               .swing_min = 2.4,
               .swing_max = 5.5,
               .high_power_swing_min = 3.0},
    .oscin = {.min_hz = 15'000, .max_hz = 300'000},
    .current = {.standby = {0, 5}, .save1 = {7.5, 20}, .by_mode = kOneByteModes},
    .oscillator = kOneByteOscillator,
    .shortest_off_ms = 20,
    .reset_forbids_address_bit5 = true,
};

constexpr Part kBu9795aguw{
    .name = "bu9795aguw",
    .datasheet = "BU9795AGUW",
    .bus = Bus::ThreeWire,
    .commands = CommandSet::OneByte,
    .addresses = 35,
    .first_seg = 2,
    .seg_count = 31,
    .has_oscin = true,
    .has_inhb = true,
    .has_address_bit5 = true,
    .timing = {.scl_cycle = 400,
               .scl_high = 100,
               .scl_low = 100,
               .data_setup = 20,
               .data_hold = 50,
               .csb_setup = 50,
               .csb_hold = 50,
               .csb_high = 50},
    .supply = {.vdd_min = 2.5,
               .vdd_max = 5.5,
               .swing_min = 2.4,
               .swing_max = 5.5,
               .high_power_swing_min = 3.0},
    .current = {.standby = {0, 5},
                .save1 = {12.5, 30},
                .normal = {20, 40},
                .by_mode = kOneByteModes},
    .oscillator = kOneByteOscillator,
    .shortest_off_ms = 150,
    .rests_with_vlcd_on_pixels = true,
};

constexpr Part kBu97941fv{
    .name = "bu97941fv",
    .datasheet = "BU97941FV",
    .bus = Bus::ThreeWire,
    .commands = CommandSet::TwoByte,
    .addresses = 26,
    .seg_count = 26,
    .has_leds = true,
    .timing = {.scl_cycle = 250,
               .scl_high = 50,
               .scl_low = 50,
               .data_setup = 50,
               .data_hold = 50,
               .csb_setup = 50,
               .csb_hold = 50,
               .csb_high = 50},
    .supply = {.vdd_min = 1.8,
               .vdd_max = 3.6,
               .vlcd_is_top_rail = true,
               .swing_min = 2.7,
               .swing_max = 5.5,
               .high_power_swing_min = 3.0},
    .current = {.standby = {3 + 0.5, 10 + 5},
                .save1 = {8 + 10, 15 + 15},
                .by_mode = {1.0, 1.7, 2.7, 5.0}},
    .oscillator = {68 * 480, 97 * 480},
    .low_vdd = 2.5,
    .low_vdd_oscillator = {597 * 48, 68 * 480},
    .shortest_off_ms = 1,
    .last_allowed_address = 0x1b,
};

/// `part` in another package, which brings out other SEG lines.
constexpr Part sibling(Part part, std::string_view name, int first_seg, int last_seg) {
  part.name = name;
  part.first_seg = first_seg;
  part.seg_count = last_seg - first_seg + 1;
  return part;
}

constexpr std::array kParts{
    kBu9796afs,
    sibling(kBu9796afs, "bu9796amuv", 0, 11),
    kBu91796muf,
    kBu9797fuv,
    kBu9795aguw,
    sibling(kBu9795aguw, "bu9795akv", 0, 34),
    sibling(kBu9795aguw, "bu9795afv", 4, 30),
    kBu97941fv,
};

static_assert(std::ranges::all_of(kParts, [](const Part& part) {
  return part.first_seg + part.seg_count <= part.addresses && part.addresses <= kMaxAddresses;
}));

constexpr std::string_view kFirmwareOnly = "published firmware alone";
constexpr std::string_view kOwnDatasheet =
    "its own datasheet, which has the same address, commands and SEG count, and describes no reads";

constexpr std::array<Relative, 8> kRelatives{{
    {"bu9792", "bu9797fuv", kFirmwareOnly},
    {"bu9792a", "bu9797fuv", kFirmwareOnly},
    {"bu9792afuv", "bu9797fuv", kFirmwareOnly},
    {"bu9792fuv", "bu9797fuv", kFirmwareOnly},
    {"aip31620", "bu9797fuv", kOwnDatasheet},
    {"gnv1792s", "bu9797fuv", kOwnDatasheet},
    {"bu9795aks2", "bu9795akv", "ROHM's BU9795A datasheet, where it has the same SEG0-34"},
    {"bu91796fs", "bu91796muf", "its name alone"},
}};

template <typename Row>
const Row* find_row(std::span<const Row> rows, std::string_view name) {
  std::string stem(name.substr(0, name.find('-')));
  for (char& letter : stem) {
    letter = static_cast<char>(std::tolower(static_cast<unsigned char>(letter)));
  }
  const auto row = std::ranges::find(rows, stem, &Row::name);
  return row == rows.end() ? nullptr : &*row;
}

}  // namespace

std::span<const Part> parts() { return kParts; }

std::span<const Relative> relatives() { return kRelatives; }

const Relative* find_relative(std::string_view name) { return find_row(relatives(), name); }

const Part* find_part(std::string_view name) {
  const Relative* relative = find_relative(name);
  return find_row(parts(), relative != nullptr ? relative->runs_as : name);
}

}  // namespace segdrv
