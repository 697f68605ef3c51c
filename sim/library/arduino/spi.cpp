// SPI is played edge by edge, so a wrong mode or bit order garbles the glass as it really would.
#include "SPI.h"

#include <array>
#include <span>

#include "sim/bus/master.hpp"
#include "sim/library/arduino/mcu.hpp"

using segdrv::Interval;
using segdrv::kNanosecond;
using segdrv::Pin;
using segdrv::arduino::mcu;

namespace {

constexpr uint8_t kClockIdlesHigh = SPI_MODE2;
constexpr uint8_t kSamplesOnSecondEdge = SPI_MODE1;
// By SPI_CLOCK_DIV4 and so on. The last is the register's second way to divide by 64.
constexpr std::array<uint32_t, 8> kDividers{4, 16, 64, 128, 2, 8, 32, 64};
// Data follows its clock edge. This is just over a cycle of the part, which so sees them in order.
constexpr segdrv::Time kDataLag = 42 * kNanosecond;

// The controller's own, whatever the part on its pins has.
constexpr segdrv::BusSpec kSpiBus{.framing = segdrv::Framing::Select,
                                  .pins = {{{"SCK"}, {"MOSI"}, {"SS"}}}};

void set_spi_line(uint8_t pin, bool level) {
  (pin == SCK ? mcu().spi.sck : mcu().spi.mosi) = level;
  mcu().drive(pin);
}

/// The SPI pins as the master's lines. Modes 1 and 2 are modes 3 and 0 with SCK inverted.
class SpiLines final : public segdrv::Lines {
 public:
  void set(Pin pin, bool level) override {
    pin == Pin::Clock ? set_spi_line(SCK, level != inverted_) : set_spi_line(MOSI, level);
  }
  [[nodiscard]] bool level(Pin /*pin*/) const override { return mcu().read(MISO); }
  void wait(segdrv::Time duration) override {
    mcu().advance(std::chrono::nanoseconds(duration / kNanosecond));
  }

 private:
  bool inverted_ = mcu().spi.mode == SPI_MODE1 || mcu().spi.mode == SPI_MODE2;
};

// beginTransaction() enables the controller too, but leaves the pins to the sketch.
bool can_exchange() {
  if (!mcu().spi.enabled || (mcu().spi.users == 0 && !mcu().pins[SCK].output)) {
    mcu().lcd().warn("spi-not-begun", "SPI was used before SPI.begin(); call that first");
    return false;
  }
  if (!mcu().pins[SS].output && !mcu().pins[SS].outside.value_or(mcu().pins[SS].latch)) {
    mcu().lcd().warn("spi-ss-input",
                     "Pin 10 (SS) is an input that is not held high, which can stop an Uno's SPI "
                     "controller; make it an output");
  }
  return true;
}

unsigned exchange(unsigned out, int bits) {
  if (!can_exchange()) {
    yield();
    return 0;
  }
  const segdrv::Time period_ns =
      std::int64_t{1'000'000'000} * kDividers[mcu().spi.clock_code] / F_CPU;
  segdrv::FixedTiming timing;
  timing[Interval::SclLow] = period_ns / 2 * kNanosecond;
  timing[Interval::SclHigh] = (period_ns - period_ns / 2) * kNanosecond;
  timing[Interval::DataDelay] = kDataLag;
  SpiLines lines;
  segdrv::Master master(kSpiBus, lines, timing);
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
  if (mcu().spi.users++ != 0) return;
  if (!mcu().pins[SS].output) digitalWrite(SS, HIGH);
  pinMode(SS, OUTPUT);
  mcu().spi.enabled = true;
  pinMode(SCK, OUTPUT);
  pinMode(MOSI, OUTPUT);
}

void SPIClass::end() {
  if (mcu().spi.users != 0 && --mcu().spi.users != 0) return;
  mcu().spi.enabled = false;
  mcu().drive(SCK);
  mcu().drive(MOSI);
}

void SPIClass::beginTransaction(SPISettings settings) {
  for (const uint8_t code : std::initializer_list<uint8_t>{
           SPI_CLOCK_DIV2, SPI_CLOCK_DIV4, SPI_CLOCK_DIV8, SPI_CLOCK_DIV16, SPI_CLOCK_DIV32,
           SPI_CLOCK_DIV64, SPI_CLOCK_DIV128}) {
    setClockDivider(code);
    if (F_CPU / kDividers[code] <= settings.hz_) break;
  }
  mcu().spi.enabled = true;
  setBitOrder(settings.bit_order_);
  setDataMode(settings.mode_ & SPI_MODE3);
}

void SPIClass::setBitOrder(uint8_t bitOrder) { mcu().spi.msb_first = bitOrder != LSBFIRST; }

// The core does not mask the mode, so a plain 3 means mode 0 and lands in the clock's bits.
void SPIClass::setDataMode(uint8_t mode) {
  mcu().spi.mode = mode & SPI_MODE3;
  mcu().spi.clock_code |= mode & SPI_CLOCK_DIV128;
  set_spi_line(SCK, (mode & kClockIdlesHigh) != 0);
  mcu().pass(segdrv::arduino::kCallTime);
}

void SPIClass::setClockDivider(uint8_t code) { mcu().spi.clock_code = code % kDividers.size(); }

uint8_t SPIClass::transfer(uint8_t value) { return static_cast<uint8_t>(exchange(value, 8)); }
uint16_t SPIClass::transfer16(uint16_t value) { return static_cast<uint16_t>(exchange(value, 16)); }

void SPIClass::transfer(void* buffer, size_t count) {
  for (uint8_t& value : std::span(static_cast<uint8_t*>(buffer), count)) value = transfer(value);
}
