// By the kernel's Documentation/spi/spidev.
#include <fmt/core.h>
#include <linux/spi/spidev.h>
#include <sys/ioctl.h>

#include "sim/tools/hardware/send/linux_ports.hpp"

namespace segdrv {
namespace {

// The default of spidev's `bufsiz`. Each piece of a message takes a multiple of the DMA alignment
// from it, which is at most this.
constexpr std::size_t kBufferBytes = 4096;
constexpr std::size_t kAlignment = 128;
// Unless the part is slower. It is kind to loose wires. A board's default may be 125 MHz.
constexpr std::uint32_t kDefaultHz = 500'000;
constexpr std::uint8_t kWordBits = 8;

class SpiPort final : public ChipPort {
 public:
  SpiPort(const std::string& path, const PartSpec& part)
      : path_(path), part_(part), node_(open_node(path, "spidev", "spi")) {
    if (ioctl(node_.number(), SPI_IOC_RD_MODE, &found_mode_) != 0 ||
        ioctl(node_.number(), SPI_IOC_RD_BITS_PER_WORD, &found_bits_) != 0) {
      throw InputError(path_, "this is not an SPI device");
    }
    set_mode(SPI_MODE_0);
  }
  SpiPort(const SpiPort&) = delete;
  SpiPort& operator=(const SpiPort&) = delete;
  // The settings belong to the node, and would outlast this program.
  ~SpiPort() override { set(SPI_IOC_WR_MODE, found_mode_); }

  std::optional<std::string> why_not(const script::Action& action) override {
    if (const char* cause = why_not_on_a_chip(part_, action)) return cause;
    if (const auto* spi = std::get_if<script::SpiMode>(&action)) {
      if (!accepts(SPI_IOC_WR_MODE, static_cast<std::uint8_t>(spi->mode), mode_)) {
        return fmt::format("this SPI controller lacks mode {}", spi->mode);
      }
    }
    if (pulses_read_clock(part_, action)) return part_.bus.named("SPI has no line for $READ");
    const auto* transfer = std::get_if<script::BusTransfer>(&action);
    if (transfer == nullptr) return std::nullopt;

    const Message& message = transfer->messages.front();
    const auto bits = static_cast<std::uint8_t>(message.bits.size() % kWordBits);
    const std::size_t most = kBufferBytes - (bits > 0 ? kAlignment : 0);
    if (message.bits.empty()) return part_.bus.named("Linux cannot pulse $SELECT without a clock");
    if (message.bits.whole_bytes().size() > most) {
      return fmt::format("spidev takes at most {} bytes in this transfer", most);
    }
    if (bits > 0 && !accepts(SPI_IOC_WR_BITS_PER_WORD, bits, found_bits_)) {
      return "this SPI controller cannot send a word of " + count_of(bits, "bit");
    }
    return std::nullopt;
  }

  [[nodiscard]] bool obeys(const script::Action& /*pace*/) const override { return true; }

  void set_pace(const script::Action& pace) override {
    if (const auto* speed = std::get_if<script::Speed>(&pace)) {
      hz_ = static_cast<std::uint32_t>(speed->hz);
    } else {
      set_mode(static_cast<std::uint8_t>(std::get<script::SpiMode>(pace).mode));
    }
  }

  Answers play(const script::BusTransfer& transfer) override {
    const Bits& all = transfer.messages.front().bits;
    const auto whole = all.whole_bytes();
    std::uint8_t word = 0;
    for (std::size_t n = whole.size() * kWordBits; n < all.size(); ++n)
      word = static_cast<std::uint8_t>(word << 1 | all[n]);

    std::vector<spi_ioc_transfer> pieces;
    const auto add = [&](const std::uint8_t* bytes, std::size_t count, std::size_t bits) {
      if (count == 0 || bits == 0) return;
      pieces.push_back({.tx_buf = reinterpret_cast<std::uintptr_t>(bytes),
                        .len = static_cast<__u32>(count),
                        .speed_hz = hz_,
                        .bits_per_word = static_cast<__u8>(bits)});
    };
    add(whole.data(), whole.size(), kWordBits);
    add(&word, 1, all.size() % kWordBits);
    const unsigned long request = pieces.size() == 1 ? SPI_IOC_MESSAGE(1) : SPI_IOC_MESSAGE(2);
    if (ioctl(node_.number(), request, pieces.data()) < 0) {
      const char* advice = errno == EMSGSIZE ? "; raise the module's parameter bufsiz"
                           : errno == EINVAL ? "; the controller may lack this speed"
                                             : "";
      throw InputError(path_, "the transfer failed: " + last_error() + advice);
    }
    return {};
  }

 private:
  bool set(unsigned long request, std::uint8_t value) {
    return ioctl(node_.number(), request, &value) == 0;
  }

  // The controller checks a setting as it is made, with CSB high.
  bool accepts(unsigned long request, std::uint8_t value, std::uint8_t present) {
    return set(request, value) && set(request, present);
  }

  void set_mode(std::uint8_t mode) {
    if (!set(SPI_IOC_WR_MODE, mode)) {
      throw InputError(path_, "cannot set the SPI mode: " + last_error());
    }
    mode_ = mode;
  }

  std::string path_;
  const PartSpec& part_;
  Descriptor node_;
  std::uint8_t found_mode_ = 0;
  std::uint8_t found_bits_ = 0;
  std::uint8_t mode_ = 0;
  std::uint32_t hz_ =
      std::min(kDefaultHz, static_cast<std::uint32_t>(part_.bus.rated_hz() * 2 / 3));
};

}  // namespace

std::unique_ptr<ChipPort> open_spi_port(const std::string& path, const PartSpec& part) {
  return std::make_unique<SpiPort>(path, part);
}

}  // namespace segdrv
