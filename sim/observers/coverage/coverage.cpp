#include "sim/observers/coverage/coverage.hpp"

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace segdrv::verify {

struct Coverage::Layout {
  struct Block {
    std::size_t first = 0;
    std::vector<int> sizes;
  };

  std::vector<Block> blocks;       ///< By `Cross`.
  std::vector<std::string> names;  ///< Empty for a combination that is no bin.
};

namespace {

/// The last axis counts fastest.
std::vector<std::string> bin_names(const CrossBins& bins) {
  std::vector<std::string> names{bins.name};
  const char* separator = ": ";
  for (const Axis& axis : bins.axes) {
    std::vector<std::string> longer;
    for (const std::string& name : names) {
      for (const std::string& label : axis) {
        longer.emplace_back();
        if (!name.empty() && !label.empty()) longer.back().append(name + separator).append(label);
      }
    }
    names = std::move(longer);
    separator = ", ";
  }
  return names;
}

}  // namespace

Coverage::Coverage(const Part& part) {
  auto layout = std::make_shared<Layout>();
  for (int cross = 0; cross < kCrosses; ++cross) {
    const CrossBins bins = bins_of(static_cast<Cross>(cross), part);
    Layout::Block& block = layout->blocks.emplace_back();
    block.first = layout->names.size();
    for (const Axis& axis : bins.axes) block.sizes.push_back(static_cast<int>(axis.size()));
    for (std::string& name : bin_names(bins)) layout->names.push_back(std::move(name));
  }
  hit_.resize(layout->names.size());
  layout_ = std::move(layout);
}

void Coverage::mark(Cross cross, std::initializer_list<int> values) {
  const Layout::Block& block = layout_->blocks[static_cast<std::size_t>(cross)];
  const auto fits = [](int value, int size) { return value >= 0 && value < size; };
  if (!std::equal(values.begin(), values.end(), block.sizes.begin(), block.sizes.end(), fits)) {
    throw std::logic_error("a sample is outside cross " + std::to_string(static_cast<int>(cross)));
  }
  std::size_t index = 0;
  auto size = block.sizes.begin();
  for (const int value : values) index = index * *size++ + value;
  hit_[block.first + index] = 1;
}

void Coverage::merge(const Coverage& other) {
  for (std::size_t i = 0; i < hit_.size(); ++i) hit_[i] |= other.hit_.at(i);
}

int Coverage::total() const {
  const auto& names = layout_->names;
  return static_cast<int>(std::ssize(names) - std::count(names.begin(), names.end(), ""));
}

std::vector<std::string> Coverage::missed() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < hit_.size(); ++i) {
    if (hit_[i] == 0 && !layout_->names[i].empty()) names.push_back(layout_->names[i]);
  }
  return names;
}

}  // namespace segdrv::verify
