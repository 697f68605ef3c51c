// An I2C controller as Linux sees one, and the SMBus calls that the kernel builds on it.
#pragma once

#include <linux/i2c.h>

#include <optional>

#include "sim/session/session.hpp"
#include "sim/tools/linux/device_file.hpp"

namespace segdrv::exec {

inline constexpr unsigned long kI2cFunctions = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL_ALL;

struct I2cMessage {
  std::uint16_t address = 0;
  std::uint16_t flags = 0;  ///< `I2C_M_RD` and so on.
  Bytes bytes;              ///< With `I2C_M_RECV_LEN`, it grows by the first byte read.

  [[nodiscard]] bool reads() const { return (flags & I2C_M_RD) != 0; }
};

/// What a program has set on its descriptor.
struct I2cClient {
  std::uint16_t address = 0;
  std::uint16_t flags = 0;
  bool pec = false;
};

/// One /dev/i2c-N.
struct I2cAdapter {
  Master* master;
  Session* session;
  std::optional<Time> timeout;    ///< For a whole transfer, as on a Raspberry Pi.
  bool has_sent_to_part = false;  ///< More than its address, as a scan does.
};

/// A START for each message, and one STOP. Throws `Errno`.
void i2c_transfer(I2cAdapter& adapter, std::span<I2cMessage> messages);

/// `kind` is `I2C_SMBUS_BYTE` or the like. `data` is the bytes of an `i2c_smbus_data`.
void smbus_transfer(I2cAdapter& adapter, const I2cClient& client, bool reads, std::uint8_t command,
                    std::uint32_t kind, Bytes& data);

}  // namespace segdrv::exec
