// The bins of a functional coverage model, and which of them are hit.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <string>
#include <vector>

namespace segdrv::verify {

/// A label for each value. A value that the part cannot have has an empty one, and no bins.
using Axis = std::vector<std::string>;

/// The label of a value that only some parts have.
std::string when(bool applies, std::string label);
/// `format` with each number below `count`.
Axis numbered(const char* format, int count);

/// One bin for each combination of its axes' values.
struct CrossBins {
  std::string name;
  std::vector<Axis> axes;
};

/// Cheap to copy: copies share the names.
class Coverage {
 public:
  explicit Coverage(std::span<const CrossBins> crosses);

  /// Takes the number of a cross, and a value for each of its axes. Throws `std::logic_error` for
  /// one out of range.
  template <typename Cross, typename... Values>
  void sample(Cross cross, Values... values) {
    const auto number = static_cast<std::size_t>(cross);
    const Block& block = blocks_[number];
    if (block.axes != sizeof...(values)) refuse(number);
    std::size_t index = 0;
    const std::size_t* size = block.sizes.data();
    const auto add_axis = [&](std::size_t value) {
      if (value >= *size) refuse(number);
      index = index * *size++ + value;
    };
    (add_axis(static_cast<std::size_t>(values)), ...);
    hit_[block.first + index] = 1;
  }
  void merge(const Coverage& other);

  [[nodiscard]] int total() const;
  /// Names such as "cut: by STOP, in data, at bit 3".
  [[nodiscard]] std::vector<std::string> missed() const;

 private:
  struct Block {
    std::size_t first = 0;
    std::size_t axes = 0;
    std::array<std::size_t, 4> sizes{};
  };

  [[noreturn]] static void refuse(std::size_t cross);

  std::vector<Block> blocks_;
  /// Empty for a combination that is no bin.
  std::shared_ptr<const std::vector<std::string>> names_;
  std::vector<char> hit_;
};

}  // namespace segdrv::verify
