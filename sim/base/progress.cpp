#include "sim/base/progress.hpp"

#include <unistd.h>

#include <algorithm>
#include <cstdio>
#include <utility>

#include "sim/base/text.hpp"

namespace segdrv {
namespace {

// Also the wait before the first line, so that a quick job shows none.
constexpr std::chrono::milliseconds kRedrawPeriod{200};

}  // namespace

Progress::Progress(std::string_view label)
    : label_(printable(label)),
      on_terminal_(isatty(STDERR_FILENO) != 0),
      next_draw_(std::chrono::steady_clock::now() + kRedrawPeriod) {}

Progress::~Progress() { clear(); }

void Progress::update(double fraction) {
  if (!on_terminal_) return;
  const auto now = std::chrono::steady_clock::now();
  if (now < next_draw_) return;
  next_draw_ = now + kRedrawPeriod;
  shown_ = true;
  std::fprintf(stderr, "\r%s %3.0f%%", label_.c_str(), 100 * std::clamp(fraction, 0.0, 1.0));
}

void Progress::clear() {
  if (std::exchange(shown_, false)) std::fputs("\r\x1b[K", stderr);
}

}  // namespace segdrv
