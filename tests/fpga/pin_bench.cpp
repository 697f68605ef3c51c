#include "tests/fpga/pin_bench.hpp"

#include <fmt/core.h>

#include <cmath>
#include <sstream>

#include "tests/support/catch.hpp"

namespace segdrv::test {

PinBench::PinBench(std::unique_ptr<Board> board, int lines)
    : board_(std::move(board)), lines_(lines), glass_(lines, kTypicalPixelFarads) {
  wait(kMicrosecond);
}

void PinBench::wait(Time duration) { clocks(cycle_at(duration)); }

void PinBench::clocks(Cycle count) {
  board_->drive(inputs);
  for (const Cycle end = cycle_ + count; cycle_ < end; ++cycle_) {
    pins_ = board_->clock();
    glass_.step(pins_.electrodes);
    if (const auto reply = receiver_.clock(pins_.tx)) replies_ += fmt::format(" {:02x}", *reply);
    if (listener) {
      listener(pins_);
      board_->drive(inputs);
    }
  }
}

std::string PinBench::ask(const std::string& requests) {
  constexpr int kBitsInRequest = 11;
  replies_.clear();
  std::istringstream text(requests);
  for (unsigned request = 0; text >> std::hex >> request;) {
    const unsigned frame = (0x300 | request) << 1;
    for (int bit = 0; bit < kBitsInRequest; ++bit) {
      inputs.rx = (frame >> bit & 1) != 0;
      clocks(kClocksPerSerialBit);
    }
  }
  clocks(Cycle{2} * kBitsInRequest * kClocksPerSerialBit);
  return replies_.empty() ? "" : replies_.substr(1);
}

GlassVolts PinBench::measure(Time duration) {
  glass_.begin_measuring();
  wait(duration);
  return glass_.measured();
}

std::string PinBench::look(Time frame) {
  const GlassVolts volts = measure(frame);
  std::string picture;
  for (int line = 0; line < lines_; ++line) {
    int nibble = 0;
    for (const PixelVolts& pixel : volts[line]) {
      CHECK(std::abs(pixel.dc) < kMostDcVolts);
      nibble = nibble << 1 | (pixel.rms > (kLitVolts + kDarkVolts) / 2 ? 1 : 0);
    }
    picture += fmt::format("{:x}", nibble);
  }
  return picture;
}

}  // namespace segdrv::test
