#include "sim/tools/linux/spi_controller.hpp"

#include <algorithm>
#include <bit>
#include <cerrno>

namespace segdrv::exec {
namespace {

constexpr std::uint32_t kSlowestSpiHz = 1'000;
constexpr std::uint32_t kFastestSpiHz = 125'000'000;

// A word takes 1, 2 or 4 bytes, in the machine's own order.
unsigned bytes_per_word(const spi_ioc_transfer& transfer) {
  return std::bit_ceil((transfer.bits_per_word + 7U) / 8);
}

bool is_possible(std::uint32_t mode, const spi_ioc_transfer& transfer) {
  const bool sends = transfer.tx_buf != 0;
  const bool receives = transfer.rx_buf != 0;
  return transfer.bits_per_word <= 32 && transfer.len % bytes_per_word(transfer) == 0 &&
         transfer.speed_hz >= kSlowestSpiHz && !(sends && transfer.tx_nbits > 1) &&
         !(receives && transfer.rx_nbits > 1) && !(sends && receives && (mode & SPI_3WIRE) != 0);
}

}  // namespace

std::uint32_t SpiController::set_up(std::uint32_t mode) {
  constexpr std::uint32_t kSupported =
      SPI_CPHA | SPI_CPOL | SPI_CS_HIGH | SPI_LSB_FIRST | SPI_3WIRE | SPI_LOOP | SPI_NO_CS;
  // The kernel drops a request for more data lines than there are, unless it contradicts itself.
  const std::uint32_t wide_out = mode & (SPI_TX_DUAL | SPI_TX_QUAD);
  const std::uint32_t wide_in = mode & (SPI_RX_DUAL | SPI_RX_QUAD);
  const std::uint32_t wide = wide_out | wide_in | (mode & (SPI_TX_OCTAL | SPI_RX_OCTAL));
  if ((mode & ~(kSupported | wide)) != 0 || std::popcount(wide_out) > 1 ||
      std::popcount(wide_in) > 1 || (wide != 0 && (mode & SPI_3WIRE) != 0)) {
    throw Errno{EINVAL};
  }
  deselect();
  use_mode(mode & kSupported);
  return mode_;
}

void SpiController::exchange(std::uint32_t mode, std::span<SpiTransfer> transfers) {
  for (const SpiTransfer& transfer : transfers) {
    if (!is_possible(mode, transfer.given)) throw Errno{EINVAL};
  }
  use_mode(mode);
  for (SpiTransfer& transfer : transfers) {
    use_speed(transfer.given.speed_hz);
    if (!selected_) master_.begin();
    selected_ = true;
    shift_words(transfer);
    wait(transfer.given.delay_usecs * kMicrosecond);

    // On a message's last transfer, `cs_change` means the opposite: stay selected.
    const bool is_last = &transfer == &transfers.back();
    if ((transfer.given.cs_change != 0) == is_last) continue;
    deselect();
    constexpr Time kCsChangeDelay = 10 * kMicrosecond;
    if (!is_last) wait(kCsChangeDelay);
  }
}

void SpiController::use_mode(std::uint32_t mode) {
  if (mode == mode_) return;
  deselect();
  mode_ = mode;
  master_.set_spi_mode(has(SPI_CPHA) ? 3 : 0);
  if (level(Pin::Select)) return;
  set(Pin::Select, true);
  wait(kMicrosecond);
}

void SpiController::use_speed(std::uint32_t hz) {
  timing_ = steady_timing(*spec_, std::min(hz, kFastestSpiHz));
  // Data follows its clock edge closely, which matters when the part samples on that edge. This is
  // just over a cycle of the part, which so sees the two in order.
  constexpr Time kDataLag = 42 * kNanosecond;
  if (inverts(Pin::Clock)) timing_[Interval::DataDelay] = kDataLag;
}

void SpiController::shift_words(SpiTransfer& transfer) {
  const unsigned size = bytes_per_word(transfer.given);
  const unsigned bits = transfer.given.bits_per_word;
  for (std::size_t word = 0; word < transfer.bytes.size(); word += size) {
    if (word > 0) wait(transfer.given.word_delay_usecs * kMicrosecond);
    for (unsigned step = 0; step < bits; ++step) {
      const unsigned bit = has(SPI_LSB_FIRST) ? step : bits - 1 - step;
      const unsigned byte =
          std::endian::native == std::endian::little ? bit / 8 : size - 1 - bit / 8;
      master_.clock_bit((transfer.bytes[word + byte] >> bit % 8 & 1) != 0);
    }
  }
  // The part has no output.
  if (!has(SPI_LOOP)) std::ranges::fill(transfer.bytes, 0);
}

void SpiController::deselect() {
  if (selected_) master_.end();
  selected_ = false;
}

bool SpiController::inverts(Pin pin) const {
  return pin == Pin::Clock ? has(SPI_CPOL) != has(SPI_CPHA)
                           : pin == Pin::Select && has(SPI_CS_HIGH);
}

void SpiController::set(Pin pin, bool level) {
  if (pin != Pin::Select || !has(SPI_NO_CS)) bus_->set(pin, level != inverts(pin));
}

bool SpiController::level(Pin pin) const { return bus_->level(pin) != inverts(pin); }

}  // namespace segdrv::exec
