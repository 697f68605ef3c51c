// A driver's traffic, in a form in which a mistake can be made and a cure applied.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "sim/session/run_result.hpp"

namespace segdrv::test {

using ByteList = std::vector<std::uint8_t>;

/// A transfer, or else some lines of a script.
struct Step {
  enum class Job { Other, Setup, DisplayOn, Clear, Refresh, Foreign };

  Job job = Job::Other;
  std::optional<std::uint8_t> address;
  ByteList bytes;
  std::size_t data_at = 0;  ///< Where the driver means a `Clear` or `Refresh` to turn to data.
  std::string script;
  bool goes_on = false;             ///< The driver meant it as more of the step before.
  std::vector<std::size_t> pauses;  ///< Before these bytes.
  bool stray_clock = false;
  int bits_left_out = 0;

  [[nodiscard]] bool is_for_display() const { return script.empty() && job != Job::Foreign; }
};

struct Wiring {
  int spi_mode = 0;
  bool nine_bit_frames = false;
  bool swapped = false;  ///< Clock and data.
  bool too_fast = false;
  enum class Select { Right, Inverted, ShortHold, Early } select = Select::Right;
};

struct Firmware {
  const PartSpec* part = nullptr;
  std::string glass;
  std::vector<Step> steps;
  Wiring wiring;
  std::string expectation;  ///< The last statement; may be empty.

  /// A transfer to the part.
  [[nodiscard]] Step transfer(ByteList bytes, Step::Job job = Step::Job::Other) const;
  /// For a person who looks into a failure.
  [[nodiscard]] std::string listing() const;
};

struct Played {
  struct Taken {
    Time start = 0;
    Time end = 0;
    Status before;
    std::optional<Transfer> transfer;  ///< As the monitor had it.
  };

  std::vector<Taken> steps;
  std::optional<Expectation> expectation;
  RunResult result;
};

/// On the golden model.
Played play(const Firmware& firmware);

}  // namespace segdrv::test
