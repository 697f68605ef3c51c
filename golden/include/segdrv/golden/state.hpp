// What the commands have set, in the datasheets' terms.
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "segdrv/golden/part.hpp"

namespace segdrv {

/// Four pixels per address, COM0 in bit 3. Holds RAM and pictures alike.
using Nibbles = std::array<std::uint8_t, kMaxAddresses>;

enum class Duty { Quarter, Third, Static };
enum class Inversion { Line, Frame };
enum class Power { Save1, Save2, Normal, High };

struct Settings {
  bool display_on = false;
  Bias bias = Bias::Third;
  Duty duty = Duty::Quarter;
  Inversion inversion = Inversion::Line;
  int rate = 0;  ///< The frame-rate code, 0 to 3.
  Power power = Power::Normal;
  int blink = 0;  ///< The BLKCTL code as stored.
  bool all_on = false;
  bool all_off = false;
  bool external_clock = false;
  bool address_bit5 = false;
  int leds = 0;  ///< LED1 in bit 0.

  bool operator==(const Settings&) const = default;
};

struct State {
  Settings settings;
  int address = 0;  ///< A part with reads has its two registers just past its RAM.
  Nibbles ram{};    ///< 0 where there is no SEG pin.

  bool operator==(const State&) const = default;
};

/// How many rows a frame selects.
constexpr int rows(Duty duty) { return duty == Duty::Quarter ? 4 : duty == Duty::Third ? 3 : 1; }

Settings reset_settings(const Part& part);

/// The datasheet's number: of 40.96 kHz on one-byte parts, of 20.48 kHz on two-byte parts.
int frame_divider(const Part& part, const Settings& settings);

/// The length of a frame in ticks.
int frame_ticks(const Part& part, const Settings& settings);

/// Seconds for a lit and a dark half on the internal clock; 0 when not blinking.
double blink_period_s(const Settings& settings);

std::string_view to_string(Duty duty);            ///< "1/4", "1/3" or "static"
std::string_view to_string(Inversion inversion);  ///< "line" or "frame"
std::string_view to_string(Power power);          ///< "save1", "save2", "normal" or "high"

/// One hex digit for each address of the part.
std::string to_hex(const Part& part, const Nibbles& nibbles);

}  // namespace segdrv
