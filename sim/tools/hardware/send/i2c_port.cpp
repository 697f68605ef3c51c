// By the kernel's Documentation/i2c: dev-interface, functionality and fault-codes.
#include <fmt/core.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <sys/ioctl.h>

#include <algorithm>

#include "sim/tools/hardware/send/linux_ports.hpp"

namespace segdrv {
namespace {

constexpr std::size_t kLongestMessage = 8192;

std::size_t length_of(const Message& message) {
  return is_read(message) ? message.read_count() : message.bits.size() / 8 - 1;
}

// ENXIO is the documented code, and is for the address alone. Many adapters, the Raspberry Pi's
// among them, give EREMOTEIO for any NACK. EIO is vague, but some give it for a data byte's.
bool is_nack(int error, bool wrote_data) {
  return error == ENXIO || error == EREMOTEIO || (error == EIO && wrote_data);
}

const char* advice_on_transfer(int error) {
  if (error == ETIMEDOUT || error == EBUSY) return "; is SCL or SDA held low, or not pulled up?";
  if (error == EAGAIN) return "; another master took the bus";
  if (error == EOPNOTSUPP) return "; this adapter cannot make such a transfer, so try to split it";
  return "";
}

class I2cPort final : public ChipPort {
 public:
  I2cPort(const std::string& path, const PartSpec& part)
      : path_(path), part_(part), node_(open_node(path, "i2c-dev", "i2c")) {
    if (ioctl(node_.number(), I2C_FUNCS, &functions_) != 0) {
      throw InputError(path_, "this is not an I2C adapter");
    }
    if ((functions_ & I2C_FUNC_I2C) == 0) {
      throw InputError(path_, "this adapter makes only SMBus calls, and no plain I2C transfers");
    }
  }

  std::optional<std::string> why_not(const script::Action& action) override {
    if (const char* cause = why_not_on_a_chip(part_, action)) return cause;
    const auto* transfer = std::get_if<script::BusTransfer>(&action);
    if (transfer == nullptr) return std::nullopt;
    if (transfer->messages.size() > I2C_RDWR_IOCTL_MAX_MSGS) {
      return fmt::format("Linux takes at most {} messages in a transfer", I2C_RDWR_IOCTL_MAX_MSGS);
    }
    for (const Message& message : transfer->messages) {
      if (auto cause = why_not(message, &message == &transfer->messages.back())) return cause;
    }
    return std::nullopt;
  }

  Answers play(const script::BusTransfer& transfer) override {
    std::vector<std::vector<std::uint8_t>> buffers;
    std::vector<i2c_msg> messages;
    buffers.reserve(transfer.messages.size());
    for (const Message& message : transfer.messages) {
      const auto bytes = message.bits.whole_bytes();
      auto& buffer = buffers.emplace_back(bytes.begin() + 1, bytes.end());
      buffer.resize(length_of(message));
      messages.push_back({.addr = static_cast<__u16>(bytes[0] >> 1),
                          .flags = static_cast<__u16>(is_read(message) ? I2C_M_RD : 0),
                          .len = static_cast<__u16>(buffer.size()),
                          .buf = buffer.data()});
    }
    i2c_rdwr_ioctl_data list{messages.data(), static_cast<__u32>(messages.size())};
    const int done = ioctl(node_.number(), I2C_RDWR, &list);
    if (done < 0) return failure(transfer, errno);
    if (done != std::ssize(messages)) return {.cut_short = true};

    Answers answers;
    for (std::size_t n = 0; n < buffers.size(); ++n) {
      answers.acks.append(transfer.messages[n].bits.whole_bytes().size(), 'A');
      if (!is_read(transfer.messages[n])) continue;
      answers.read.insert(answers.read.end(), buffers[n].begin(), buffers[n].end());
    }
    return answers;
  }

 private:
  [[nodiscard]] std::optional<std::string> why_not(const Message& message, bool last) const {
    if (message.bits.empty() || message.bits.size() % 8 != 0) {
      return "Linux sends only whole bytes on I2C, beginning with an address";
    }
    if (length_of(message) > kLongestMessage) {
      return fmt::format("Linux takes at most {} bytes in a message", kLongestMessage);
    }
    if (length_of(message) == 0 && (functions_ & I2C_FUNC_SMBUS_QUICK) == 0) {
      return "this adapter cannot send an address alone";
    }
    const std::uint8_t byte = message.bits.whole_bytes()[0];
    if (!last && !answers_to(part_, byte)) {
      return fmt::format(
          "{} does not acknowledge {:02x}, and Linux would drop the rest of the "
          "transfer",
          part_.name, byte);
    }
    // I2C_RDWR itself would go behind the back of a driver that has the address.
    if (ioctl(node_.number(), I2C_SLAVE, static_cast<unsigned long>(byte >> 1)) != 0) {
      const std::string cause = errno == EBUSY ? "a kernel driver has it" : last_error();
      return fmt::format("cannot use address {:02X}h: {}", byte >> 1, cause);
    }
    return std::nullopt;
  }

  [[nodiscard]] Answers failure(const script::BusTransfer& transfer, int error) const {
    const bool wrote_data = std::ranges::any_of(
        transfer.messages, [](const Message& message) { return message.bits.size() > 8; });
    if (!is_nack(error, wrote_data)) {
      throw InputError(path_, "the transfer failed: " + last_error() + advice_on_transfer(error));
    }
    const bool at_address = transfer.messages.size() == 1 && (error == ENXIO || !wrote_data);
    return {.acks = at_address ? "N" : "", .cut_short = true};
  }

  std::string path_;
  const PartSpec& part_;
  Descriptor node_;
  unsigned long functions_ = 0;
};

}  // namespace

std::unique_ptr<ChipPort> open_i2c_port(const std::string& path, const PartSpec& part) {
  return std::make_unique<I2cPort>(path, part);
}

}  // namespace segdrv
