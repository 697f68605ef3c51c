// SPI is played edge by edge, so a wrong mode or bit order garbles the glass as it really would.
#include "SPI.h"

#include <array>
#include <span>

#include "sim/bus/master.hpp"
#include "sim/library/arduino/mcu.hpp"

using segdrv::Inputs;
using segdrv::Interval;
using segdrv::kNanosecond;
using segdrv::arduino::mcu;

namespace {

constexpr uint8_t kClockIdlesHigh = SPI_MODE2;
constexpr uint8_t kSamplesOnSecondEdge = SPI_MODE1;
constexpr uint32_t kLargestDivider = 128;
// Data follows its clock edge. This is just over a cycle of the part, which so sees them in order.
constexpr segdrv::Time kDataLag = 42 * kNanosecond;

void set_spi_line(bool& line, bool level) {
  line = level;
  mcu().drive_part();
}

/// The SPI pins as the master's lines. Modes 1 and 2 are modes 3 and 0 with SCK inverted.
class SpiLines final : public segdrv::Lines {
 public:
  void set(bool Inputs::*pin, bool level) override {
    pin == &Inputs::scl ? set_spi_line(mcu().spi.sck, level != inverted_)
                        : set_spi_line(mcu().spi.mosi, level);
  }
  [[nodiscard]] bool level(bool Inputs::* /*pin*/) const override { return mcu().read(MISO); }
  void wait(segdrv::Time duration) override {
    mcu().pass(std::chrono::nanoseconds(duration / kNanosecond));
  }

 private:
  bool inverted_ = mcu().spi.mode == SPI_MODE1 || mcu().spi.mode == SPI_MODE2;
};

unsigned exchange(unsigned out, int bits) {
  if (!mcu().spi.enabled) {
    mcu().lcd().warn("spi-not-begun", "SPI was used before SPI.begin(); call that first");
    return 0;
  }
  const segdrv::Time period_ns = std::int64_t{1'000'000'000} * mcu().spi.divider / F_CPU;
  segdrv::FixedTiming timing;
  timing[Interval::SclLow] = period_ns / 2 * kNanosecond;
  timing[Interval::SclHigh] = (period_ns - period_ns / 2) * kNanosecond;
  timing[Interval::DataDelay] = kDataLag;
  SpiLines lines;
  segdrv::Master master(segdrv::Bus::ThreeWire, lines, timing);
  master.set_spi_mode((mcu().spi.mode & kSamplesOnSecondEdge) != 0 ? 3 : 0);

  unsigned in = 0;
  for (int step = 0; step < bits; ++step) {
    const int index = mcu().spi.msb_first ? bits - 1 - step : step;
    if (master.clock_bit((out >> index & 1) != 0)) in |= 1U << index;
  }
  mcu().pass(segdrv::arduino::kCallTime);
  return in;
}

}  // namespace

constinit SPIClass SPI;

void SPIClass::begin() {
  if (!mcu().pins[SS].output) digitalWrite(SS, HIGH);
  pinMode(SS, OUTPUT);
  mcu().spi.enabled = true;
  pinMode(SCK, OUTPUT);
  pinMode(MOSI, OUTPUT);
}

void SPIClass::end() {
  mcu().spi.enabled = false;
  mcu().drive_part();
}

void SPIClass::beginTransaction(SPISettings settings) {
  uint32_t& divider = mcu().spi.divider;
  divider = 2;
  while (divider < kLargestDivider && F_CPU / divider > settings.hz_) divider *= 2;
  setBitOrder(settings.bit_order_);
  setDataMode(settings.mode_);
}

void SPIClass::setBitOrder(uint8_t bitOrder) { mcu().spi.msb_first = bitOrder != LSBFIRST; }

void SPIClass::setDataMode(uint8_t mode) {
  mcu().spi.mode = mode;
  set_spi_line(mcu().spi.sck, (mode & kClockIdlesHigh) != 0);
  mcu().pass(segdrv::arduino::kCallTime);
}

void SPIClass::setClockDivider(uint8_t code) {
  constexpr std::array<uint32_t, 8> kDividers{4, 16, 64, 128, 2, 8, 32, 64};
  mcu().spi.divider = kDividers[code % kDividers.size()];
}

uint8_t SPIClass::transfer(uint8_t value) { return static_cast<uint8_t>(exchange(value, 8)); }
uint16_t SPIClass::transfer16(uint16_t value) { return static_cast<uint16_t>(exchange(value, 16)); }

void SPIClass::transfer(void* buffer, size_t count) {
  for (uint8_t& value : std::span(static_cast<uint8_t*>(buffer), count)) value = transfer(value);
}
