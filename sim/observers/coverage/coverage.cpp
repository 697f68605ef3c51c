#include "sim/observers/coverage/coverage.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>
#include <utility>

namespace segdrv::verify {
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

std::string when(bool applies, std::string label) { return applies ? std::move(label) : ""; }

Axis numbered(const char* format, int count) {
  Axis axis;
  for (int number = 0; number < count; ++number) {
    axis.push_back(fmt::format(fmt::runtime(format), number));
  }
  return axis;
}

Coverage::Coverage(std::span<const CrossBins> crosses) {
  std::vector<std::string> names;
  for (const CrossBins& bins : crosses) {
    Block& block = blocks_.emplace_back();
    block.first = names.size();
    for (const Axis& axis : bins.axes) block.sizes.at(block.axes++) = axis.size();
    for (std::string& name : bin_names(bins)) names.push_back(std::move(name));
  }
  hit_.resize(names.size());
  names_ = std::make_shared<const std::vector<std::string>>(std::move(names));
}

void Coverage::refuse(std::size_t cross) {
  throw std::logic_error("a sample is outside cross " + std::to_string(cross));
}

void Coverage::merge(const Coverage& other) {
  for (std::size_t i = 0; i < hit_.size(); ++i) hit_[i] |= other.hit_.at(i);
}

int Coverage::total() const {
  const auto& names = *names_;
  return static_cast<int>(std::ssize(names) - std::count(names.begin(), names.end(), ""));
}

std::vector<std::string> Coverage::missed() const {
  std::vector<std::string> names;
  for (std::size_t i = 0; i < hit_.size(); ++i) {
    if (hit_[i] == 0 && !(*names_)[i].empty()) names.push_back((*names_)[i]);
  }
  return names;
}

}  // namespace segdrv::verify
