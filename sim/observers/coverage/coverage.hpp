// The functional coverage model's bins, and which of them are hit. bins.cpp says what they are.
#pragma once

#include <array>
#include <memory>
#include <string>
#include <vector>

#include "segdrv/golden/part.hpp"

namespace segdrv::verify {

enum class Cross {
  PulseWidth,
  Spike,
  Skew,
  SpiMode,
  AddressByte,
  Cut,
  CutAtAcknowledge,
  Sequence,
  Opcode,
  Parameter,
  CommandInState,
  CommandOrder,
  AddressSet,
  Write,
  Read,
  ReadAnswer,
  RegisterBit,
  Frame,
  Pixel,
  ChangeInFrame,
  ChangeAtBoundary,
  ClockSwitch,
  Inhb,
  BlinkFrame,
  BlinkEdge,
  BlinkRestart,
  NoBlink
};
inline constexpr int kCrosses = static_cast<int>(Cross::NoBlink) + 1;

/// A label for each value. A value that the part cannot have has an empty one, and no bins.
using Axis = std::vector<std::string>;

/// One bin for each combination of its axes' values.
struct CrossBins {
  std::string name;
  std::vector<Axis> axes;
};

CrossBins bins_of(Cross cross, const Part& part);

/// Cheap to copy: copies share the names.
class Coverage {
 public:
  explicit Coverage(const Part& part);

  /// Takes a value for each axis of the cross. Throws `std::logic_error` for one out of range.
  template <typename... Values>
  void sample(Cross cross, Values... values) {
    const Block& block = blocks_[static_cast<std::size_t>(cross)];
    if (block.axes != sizeof...(values)) refuse(cross);
    std::size_t index = 0;
    const std::size_t* size = block.sizes.data();
    const auto add_axis = [&](std::size_t value) {
      if (value >= *size) refuse(cross);
      index = index * *size++ + value;
    };
    (add_axis(static_cast<std::size_t>(values)), ...);
    hit_[block.first + index] = 1;
  }
  void merge(const Coverage& other);

  [[nodiscard]] int total() const;
  /// Names such as "cut: by STOP, in data, after 3 bits".
  [[nodiscard]] std::vector<std::string> missed() const;

 private:
  struct Block {
    std::size_t first = 0;
    std::size_t axes = 0;
    std::array<std::size_t, 4> sizes{};
  };

  [[noreturn]] static void refuse(Cross cross);

  std::array<Block, kCrosses> blocks_;
  /// Empty for a combination that is no bin.
  std::shared_ptr<const std::vector<std::string>> names_;
  std::vector<char> hit_;
};

}  // namespace segdrv::verify
