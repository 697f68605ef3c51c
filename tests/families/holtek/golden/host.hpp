// A host on the pins of a `PinModel`. Bits are written as in the datasheets; spaces and dashes are
// for the eye.
#pragma once

#include <string>
#include <string_view>

#include "segdrv/golden/holtek/pin_model.hpp"

namespace segdrv::holtek::test {

struct Host {
  explicit Host(std::string_view part = "ht1621b") : model(*find_part(part)) {}

  /// Moves pins in one sample, and waits until that has acted. `tick` comes at that very edge.
  void set(Inputs high, Inputs low, bool tick = false) {
    pins = (pins | high) & ~low;
    model.step(pins, false);
    model.step(pins, false);
    model.step(pins, tick);
  }
  void bit(bool value, bool tick = false) {
    set(value ? kData : 0, kWr | (value ? 0 : kData));
    set(kWr, 0, tick);
  }
  /// Each `r` is a pulse of RD. Returns what those found on DATA, with `z` for nothing.
  std::string send(std::string_view bits) {
    set(0, kCs);
    std::string answer;
    for (const char letter : bits) {
      if (letter == '0' || letter == '1' || letter == 'X') bit(letter == '1');
      if (letter != 'r') continue;
      set(0, kRd);
      set(kRd, 0);
      answer += line();
    }
    return answer;
  }
  std::string window(std::string_view bits) {
    std::string answer = send(bits);
    set(kCs, 0);
    return answer;
  }
  void commands(const std::string& codes) { window("100" + codes); }
  void ticks(int count) {
    while (count-- > 0) model.step(pins, true);
  }
  /// How many ticks it takes until `output` changes; 0 if five seconds do not.
  template <typename Output>
  int ticks_until(const Output& output) {
    const Output first = output;
    for (int count = 1; count <= 5 * 32'768; ++count) {
      ticks(1);
      if (output != first) return count;
    }
    return 0;
  }

  [[nodiscard]] char line() const { return !out().data_oe ? 'z' : out().data ? '1' : '0'; }
  [[nodiscard]] const Outputs& out() const { return model.outputs(); }
  [[nodiscard]] const Settings& settings() const { return model.state().settings; }
  [[nodiscard]] int address() const { return model.state().address; }
  [[nodiscard]] int ram(int at) const { return model.state().ram.at(at); }

  PinModel model;
  Inputs pins = kIdleBus;
};

// Holtek's command summary, Rev. 3.21, page 13.
inline const std::string kSysDis = "0000-0000-X";
inline const std::string kSysEn = "0000-0001-X";
inline const std::string kLcdOff = "0000-0010-X";
inline const std::string kLcdOn = "0000-0011-X";
inline const std::string kTimerDis = "0000-0100-X";
inline const std::string kWdtDis = "0000-0101-X";
inline const std::string kTimerEn = "0000-0110-X";
inline const std::string kWdtEn = "0000-0111-X";
inline const std::string kToneOff = "0000-1000-X";
inline const std::string kToneOn = "0000-1001-X";
inline const std::string kClrTimer = "0000-11XX-X";
inline const std::string kClrWdt = "0000-111X-X";
inline const std::string kXtal = "0001-01XX-X";
inline const std::string kRc = "0001-10XX-X";
inline const std::string kExt = "0001-11XX-X";
inline const std::string kThirdBias4 = "0010-10X1-X";
inline const std::string kTone4k = "010X-XXXX-X";
inline const std::string kTone2k = "011X-XXXX-X";
inline const std::string kIrqDis = "100X-0XXX-X";
inline const std::string kIrqEn = "100X-1XXX-X";
inline const std::string kF1 = "101X-X000-X";

}  // namespace segdrv::holtek::test
