// The table of parts, with their datasheets' figures. A figure that a datasheet lacks is 0.
#pragma once

#include <span>
#include <string_view>

#include "segdrv/golden/common.hpp"

namespace segdrv::holtek {

inline constexpr int kAddresses = 32;
/// The system clock: the crystal's rate, which by our ruling is RC's too.
inline constexpr int kTickHz = 32'768;
/// EXT gives a tick for this many periods of OSCI.
inline constexpr int kPrescale = 8;
inline constexpr int kExternalHz = 256'000;

struct Figure {
  int value = 0;
  std::string_view symbol;  ///< The datasheet's: "tsu1".
};

/// Times are minimums unless named otherwise. A phase is the time high, or the time low.
struct BusTiming {
  Figure wr_min_hz;
  Figure wr_max_hz;
  Figure wr_phase_ns;
  Figure wr_phase_max_ns;
  Figure rd_max_hz;
  Figure rd_phase_ns;
  Figure data_setup_ns;
  Figure data_hold_ns;
  Figure cs_setup_ns;
  Figure cs_hold_ns;
  Figure cs_high_ns;
  Figure read_delay_ns;  ///< From RD's fall until DATA is valid.
  Figure edge_max_ns;    ///< A clock's rise or fall.
};

/// With no load. All but `standby` are with the display on.
struct SupplyCurrent {
  Microamps rc;
  Microamps crystal;
  Microamps external;
  Microamps standby;
};

/// What a datasheet gives for one supply voltage.
struct Ratings {
  double vdd = 0;
  double highest_low = 0;  ///< Input levels, in volts.
  double lowest_high = 0;
  BusTiming timing;
  OscillatorLimits rc;  ///< As ticks, so an eighth of the datasheet's fSYS1.
  SupplyCurrent current;
};

struct PowerOn {
  Figure off_ms;   ///< At 0 V before it; after less there may be no reset.
  Figure wait_ms;  ///< From it to the first window.
};

struct Part {
  std::string_view name;
  std::string_view datasheet;  ///< The one that these figures come from.
  int first_seg = 0;
  int seg_count = kAddresses;
  bool has_reads = true;
  bool has_osci = true;
  bool has_timer = true;  ///< And the watchdog, IRQ and the tone.
  /// The glass swings from VSS to VLCD, which may not be above VDD.
  double vdd_min = 2.4;
  double vdd_max = 5.2;
  double beyond_rails = 0.3;  ///< The absolute maximum for an input, in volts.
  Ratings at_3v;
  Ratings at_5v;
  PowerOn power_on;

  /// Other addresses have no RAM either.
  [[nodiscard]] constexpr bool has_seg(int address) const {
    return address >= first_seg && address < first_seg + seg_count;
  }
};

std::span<const Part> parts();
std::span<const Relative> relatives();

/// By its name in the tables, or null. A relative's name finds the part that it runs as.
const Part* find_part(std::string_view name);

}  // namespace segdrv::holtek
