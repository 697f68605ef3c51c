#pragma once

#include <chrono>
#include <string>

namespace segdrv {

/// A progress line on standard error, shown only on a terminal and wiped at the end.
class Progress {
 public:
  explicit Progress(std::string_view label);
  Progress(const Progress&) = delete;
  Progress& operator=(const Progress&) = delete;
  ~Progress();

  /// Cheap to call often. `fraction` runs from 0 to 1.
  void update(double fraction);
  /// Wipes the line, before something else is printed. A later `update` brings it back.
  void clear();

 private:
  std::string label_;
  bool on_terminal_;
  bool shown_ = false;
  std::chrono::steady_clock::time_point next_draw_;
};

}  // namespace segdrv
