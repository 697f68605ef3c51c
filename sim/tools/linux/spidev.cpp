#include "sim/tools/linux/spidev.hpp"

#include <cerrno>

namespace segdrv::exec {
namespace {

// The default of spidev's `bufsiz`, for each direction of a message.
constexpr std::uint64_t kSpiBufferBytes = 4096;
// Each transfer starts on such a boundary of the buffer. This is x86-64's; an ARM's is larger.
constexpr std::uint64_t kSpiBufferAlignment = 8;
// The controller's own limit, which only a transfer without buffers can reach.
constexpr std::uint64_t kLongestSpiMessage = 65536;

class Spidev final : public DeviceFile {
 public:
  Spidev(SpiController& controller, SpiNode& node) : controller_(&controller), node_(&node) {
    ++node.users;
  }
  Spidev(const Spidev&) = delete;
  Spidev& operator=(const Spidev&) = delete;
  ~Spidev() override {
    if (--node_->users == 0) node_->speed_hz = 0;
  }

  std::int64_t read(Caller& caller, Address buffer, std::uint64_t length) override {
    return exchange(caller, {{.rx_buf = buffer, .len = checked_length(buffer, length)}});
  }

  std::int64_t write(Caller& caller, Address buffer, std::uint64_t length) override {
    return exchange(caller, {{.tx_buf = buffer, .len = checked_length(buffer, length)}});
  }

  std::int64_t ioctl(Caller& caller, std::uint32_t request, Address argument) override {
    const std::uint32_t mode = node_->mode;
    switch (request) {
      case SPI_IOC_RD_MODE:
        caller.put(argument, static_cast<std::uint8_t>(mode));
        return 0;
      case SPI_IOC_RD_MODE32:
        caller.put(argument, mode);
        return 0;
      case SPI_IOC_RD_LSB_FIRST:
        caller.put<std::uint8_t>(argument, (mode & SPI_LSB_FIRST) != 0 ? 1 : 0);
        return 0;
      case SPI_IOC_RD_BITS_PER_WORD:
        caller.put(argument, node_->bits_per_word);
        return 0;
      case SPI_IOC_RD_MAX_SPEED_HZ:
        caller.put(argument, speed_hz());
        if (node_->speed_hz == 0) node_->default_speed_was_read = true;
        return 0;
      case SPI_IOC_WR_MODE:
        return set_up(caller.get<std::uint8_t>(argument));
      case SPI_IOC_WR_MODE32:
        return set_up(caller.get<std::uint32_t>(argument));
      case SPI_IOC_WR_LSB_FIRST:
        return set_up((mode & ~std::uint32_t{SPI_LSB_FIRST}) |
                      (caller.get<std::uint8_t>(argument) != 0 ? std::uint32_t{SPI_LSB_FIRST} : 0));
      case SPI_IOC_WR_BITS_PER_WORD: {
        const auto bits = caller.get<std::uint8_t>(argument);
        if (bits > 32) throw Errno{EINVAL};
        node_->bits_per_word = bits == 0 ? 8 : bits;
        return set_up(mode);
      }
      case SPI_IOC_WR_MAX_SPEED_HZ: {
        const auto hz = caller.get<std::uint32_t>(argument);
        if (hz == 0) throw Errno{EINVAL};
        node_->speed_hz = hz;
        return set_up(mode);
      }
      default:
        return exchange(caller, caller.get_array<spi_ioc_transfer>(argument, count_in(request)));
    }
  }

 private:
  static std::uint32_t checked_length(Address buffer, std::uint64_t length) {
    if (length > kSpiBufferBytes) throw Errno{EMSGSIZE};
    if (buffer == 0 && length > 0) throw Errno{EFAULT};
    return static_cast<std::uint32_t>(length);
  }

  // The N of SPI_IOC_MESSAGE(N).
  static std::size_t count_in(std::uint32_t request) {
    if ((request & ~IOCSIZE_MASK) != _IOC(_IOC_WRITE, SPI_IOC_MAGIC, 0, 0)) throw Errno{ENOTTY};
    if (_IOC_SIZE(request) % sizeof(spi_ioc_transfer) != 0) throw Errno{EINVAL};
    return _IOC_SIZE(request) / sizeof(spi_ioc_transfer);
  }

  [[nodiscard]] std::uint32_t speed_hz() const {
    return node_->speed_hz != 0 ? node_->speed_hz : controller_->default_hz();
  }

  // Python's spidev reads the speed as it opens a node, and gives that in each transfer.
  [[nodiscard]] bool is_default_speed(std::uint32_t given_hz) const {
    const std::uint32_t hz = given_hz != 0 ? given_hz : node_->speed_hz;
    return hz == 0 || (node_->default_speed_was_read && hz == controller_->default_hz());
  }

  std::int64_t set_up(std::uint32_t mode) {
    node_->mode = controller_->set_up(mode);
    return 0;
  }

  std::int64_t exchange(Caller& caller, const std::vector<spi_ioc_transfer>& message) {
    std::vector<SpiTransfer> transfers;
    std::uint64_t total = 0;
    std::uint64_t sent = 0;
    std::uint64_t received = 0;
    for (spi_ioc_transfer given : message) {
      const std::uint64_t room = (given.len + kSpiBufferAlignment - 1) & ~(kSpiBufferAlignment - 1);
      total += given.len;
      sent += given.tx_buf != 0 ? room : 0;
      received += given.rx_buf != 0 ? room : 0;
      if (sent > kSpiBufferBytes || received > kSpiBufferBytes || total > kLongestSpiMessage) {
        throw Errno{EMSGSIZE};
      }
      if (is_default_speed(given.speed_hz)) node_->used_default_speed = true;
      if (given.speed_hz == 0) given.speed_hz = speed_hz();
      if (given.bits_per_word == 0) given.bits_per_word = node_->bits_per_word;
      transfers.push_back({given, given.tx_buf != 0 ? caller.get_array(given.tx_buf, given.len)
                                                    : Bytes(given.len)});
    }
    controller_->exchange(node_->mode, transfers);
    if (total > 0) node_->has_sent = true;
    for (const SpiTransfer& transfer : transfers) {
      if (transfer.given.rx_buf != 0) caller.put_bytes(transfer.given.rx_buf, transfer.bytes);
    }
    return static_cast<std::int64_t>(total);
  }

  SpiController* controller_;
  SpiNode* node_;
};

}  // namespace

std::unique_ptr<DeviceFile> open_spidev(SpiController& controller, SpiNode& node) {
  return std::make_unique<Spidev>(controller, node);
}

}  // namespace segdrv::exec
