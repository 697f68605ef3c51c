#include "sim/tools/linux/i2c_dev.hpp"

#include <linux/i2c-dev.h>

#include <algorithm>
#include <cerrno>
#include <climits>

namespace segdrv::exec {
namespace {

constexpr std::uint64_t kLongestI2cMessage = 8192;

Address address_of(const void* pointer) { return reinterpret_cast<std::uintptr_t>(pointer); }

I2cMessage fetch_message(Caller& caller, const i2c_msg& given) {
  if (given.len > kLongestI2cMessage) throw Errno{EINVAL};
  I2cMessage message{given.addr, given.flags, caller.get_array(address_of(given.buf), given.len)};
  if ((given.flags & I2C_M_RECV_LEN) != 0) {
    // The first byte says how many to read besides the block itself.
    const int extra = given.len == 0 ? 0 : message.bytes[0];
    if (!message.reads() || extra < 1 || given.len < extra + I2C_SMBUS_BLOCK_MAX) {
      throw Errno{EINVAL};
    }
    message.bytes.resize(extra);
  }
  return message;
}

// How much of the caller's `i2c_smbus_data` is used.
std::size_t smbus_data_size(std::uint32_t kind, bool reads) {
  if (kind == I2C_SMBUS_QUICK || (kind == I2C_SMBUS_BYTE && !reads)) return 0;
  if (kind == I2C_SMBUS_BYTE || kind == I2C_SMBUS_BYTE_DATA) return 1;
  if (kind == I2C_SMBUS_WORD_DATA || kind == I2C_SMBUS_PROC_CALL) return 2;
  return sizeof(i2c_smbus_data);
}

class I2cDev final : public DeviceFile {
 public:
  explicit I2cDev(I2cAdapter& adapter) : adapter_(&adapter) {}

  std::int64_t read(Caller& caller, Address buffer, std::uint64_t length) override {
    I2cMessage message{client_.address, static_cast<std::uint16_t>(client_.flags | I2C_M_RD),
                       Bytes(std::min(length, kLongestI2cMessage))};
    i2c_transfer(*adapter_, {&message, 1});
    caller.put_bytes(buffer, message.bytes);
    return std::ssize(message.bytes);
  }

  std::int64_t write(Caller& caller, Address buffer, std::uint64_t length) override {
    I2cMessage message{client_.address, client_.flags,
                       caller.get_array(buffer, std::min(length, kLongestI2cMessage))};
    i2c_transfer(*adapter_, {&message, 1});
    return std::ssize(message.bytes);
  }

  std::int64_t ioctl(Caller& caller, std::uint32_t request, Address argument) override {
    switch (request) {
      case I2C_SLAVE:
      case I2C_SLAVE_FORCE:
        if (argument > (client_.flags == I2C_M_TEN ? 0x3ffU : 0x7fU)) throw Errno{EINVAL};
        client_.address = static_cast<std::uint16_t>(argument);
        return 0;
      case I2C_TENBIT:
        client_.flags = argument != 0 ? I2C_M_TEN : 0;
        return 0;
      case I2C_PEC:
        client_.pec = argument != 0;
        return 0;
      case I2C_FUNCS:
        caller.put(argument, kI2cFunctions);
        return 0;
      case I2C_RDWR:
        return combined(caller, caller.get<i2c_rdwr_ioctl_data>(argument));
      case I2C_SMBUS:
        smbus(caller, caller.get<i2c_smbus_ioctl_data>(argument));
        return 0;
      case I2C_RETRIES:  // No other master takes the bus.
        if (argument > INT_MAX) throw Errno{EINVAL};
        return 0;
      case I2C_TIMEOUT: {
        constexpr Time kUnit = 10 * kMillisecond;
        if (argument > INT_MAX) throw Errno{EINVAL};
        adapter_->timeout = std::min(static_cast<Time>(argument), kLongestRun / kUnit) * kUnit;
        return 0;
      }
      default:
        throw Errno{ENOTTY};
    }
  }

 private:
  std::int64_t combined(Caller& caller, const i2c_rdwr_ioctl_data& list) {
    if (list.msgs == nullptr || list.nmsgs == 0 || list.nmsgs > I2C_RDWR_IOCTL_MAX_MSGS) {
      throw Errno{EINVAL};
    }
    const auto given = caller.get_array<i2c_msg>(address_of(list.msgs), list.nmsgs);
    std::vector<I2cMessage> messages;
    messages.reserve(given.size());
    for (const i2c_msg& message : given) messages.push_back(fetch_message(caller, message));
    i2c_transfer(*adapter_, messages);
    for (std::size_t n = 0; n < given.size(); ++n) {
      if (messages[n].reads()) caller.put_bytes(address_of(given[n].buf), messages[n].bytes);
    }
    return list.nmsgs;
  }

  void smbus(Caller& caller, const i2c_smbus_ioctl_data& call) {
    std::uint32_t kind = call.size;
    if (kind > I2C_SMBUS_I2C_BLOCK_DATA || call.read_write > I2C_SMBUS_READ) throw Errno{EINVAL};
    const bool reads = call.read_write == I2C_SMBUS_READ;
    const bool is_call = kind == I2C_SMBUS_PROC_CALL || kind == I2C_SMBUS_BLOCK_PROC_CALL;
    const std::size_t size = smbus_data_size(kind, reads);
    if (size > 0 && call.data == nullptr) throw Errno{EINVAL};

    const bool is_given = !reads || is_call || kind == I2C_SMBUS_I2C_BLOCK_DATA;
    Bytes data = is_given ? caller.get_array(address_of(call.data), size) : Bytes(size);
    if (kind == I2C_SMBUS_I2C_BLOCK_BROKEN) {
      kind = I2C_SMBUS_I2C_BLOCK_DATA;
      if (reads) data[0] = I2C_SMBUS_BLOCK_MAX;
    }
    smbus_transfer(*adapter_, client_, reads, call.command, kind, data);
    if (reads || is_call) caller.put_bytes(address_of(call.data), data);
  }

  I2cAdapter* adapter_;
  I2cClient client_;
};

}  // namespace

std::unique_ptr<DeviceFile> open_i2c_dev(I2cAdapter& adapter) {
  return std::make_unique<I2cDev>(adapter);
}

}  // namespace segdrv::exec
