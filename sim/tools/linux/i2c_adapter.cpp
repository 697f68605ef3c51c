#include "sim/tools/linux/i2c_adapter.hpp"

#include <algorithm>
#include <cerrno>
#include <cstring>

#include "sim/bus/i2c_message.hpp"

namespace segdrv::exec {
namespace {

// Whether to acknowledge a block's length depends on the length, so this goes bit by bit.
int read_block_length(Master& master, Bytes& bytes) {
  unsigned length = 0;
  for (int bit = 0; bit < 8; ++bit) length = length << 1 | (master.clock_bit(true) ? 1U : 0U);
  const bool valid = length >= 1 && length <= I2C_SMBUS_BLOCK_MAX;
  master.clock_bit(!valid);
  if (!valid) return EPROTO;
  bytes[0] = static_cast<std::uint8_t>(length);
  bytes.resize(bytes.size() + length);
  return 0;
}

int fault_code(I2cAnswer answer) {
  if (answer == I2cAnswer::Acknowledged) return 0;
  return answer == I2cAnswer::AddressRefused ? ENXIO : EIO;
}

// Returns the fault code, or 0.
int exchange_message(HostWithDeadline<Master&> host, I2cMessage& message) {
  Bytes& bytes = message.bytes;
  if (!message.reads()) return fault_code(write_i2c_message(host, message.address, bytes));
  if ((message.flags & I2C_M_RECV_LEN) == 0) {
    return fault_code(read_i2c_message(host, message.address, bytes));
  }
  if (!begin_i2c_message(host, message.address, true)) return ENXIO;
  const int fault = read_block_length(host.inner, bytes);
  if (fault == 0) receive_i2c_bytes(host, std::span(bytes).subspan(1));
  return fault;
}

// SMBus's CRC-8. That of messages which end in their own code is 0.
std::uint8_t packet_error_code(std::span<const I2cMessage> messages) {
  constexpr unsigned kPolynomial = 0x107;
  unsigned code = 0;
  const auto add = [&code](std::uint8_t byte) {
    code ^= byte;
    for (int bit = 0; bit < 8; ++bit) code = code << 1 ^ ((code & 0x80) != 0 ? kPolynomial : 0);
  };
  for (const I2cMessage& message : messages) {
    add(i2c_address_byte(message.address, message.reads()));
    std::ranges::for_each(message.bytes, add);
  }
  return static_cast<std::uint8_t>(code);
}

bool is_word(std::uint32_t kind) {
  return kind == I2C_SMBUS_WORD_DATA || kind == I2C_SMBUS_PROC_CALL;
}

bool is_counted(std::uint32_t kind) {
  return kind == I2C_SMBUS_BLOCK_DATA || kind == I2C_SMBUS_BLOCK_PROC_CALL;
}

std::size_t block_length(const Bytes& data) {
  if (data[0] > I2C_SMBUS_BLOCK_MAX) throw Errno{EINVAL};
  return data[0];
}

// What follows the command on the wire.
Bytes smbus_payload(std::uint32_t kind, const Bytes& data) {
  if (kind == I2C_SMBUS_BYTE) return {};
  if (kind == I2C_SMBUS_BYTE_DATA) return {data[0]};
  if (is_word(kind)) {
    std::uint16_t word = 0;
    std::memcpy(&word, data.data(), sizeof word);
    return {static_cast<std::uint8_t>(word), static_cast<std::uint8_t>(word >> 8)};
  }
  return {data.begin() + (is_counted(kind) ? 0 : 1), data.begin() + 1 + block_length(data)};
}

void store_smbus_answer(std::uint32_t kind, const Bytes& answer, Bytes& data) {
  if (is_word(kind)) {
    const auto word = static_cast<std::uint16_t>(answer[0] | answer[1] << 8);
    std::memcpy(data.data(), &word, sizeof word);
  } else {
    std::ranges::copy(answer, data.begin() + (kind == I2C_SMBUS_I2C_BLOCK_DATA ? 1 : 0));
  }
}

}  // namespace

void i2c_transfer(I2cAdapter& adapter, std::span<I2cMessage> messages) {
  constexpr unsigned kMangling =
      I2C_M_NOSTART | I2C_M_STOP | I2C_M_IGNORE_NAK | I2C_M_NO_RD_ACK | I2C_M_REV_DIR_ADDR;
  for (const I2cMessage& message : messages) {
    if ((message.flags & I2C_M_TEN) != 0) throw Errno{EAFNOSUPPORT};
    if ((message.flags & kMangling) != 0) throw Errno{EOPNOTSUPP};
  }
  const WiredBus& bus = adapter.session->bus();
  const Time deadline = adapter.timeout ? bus.now() + *adapter.timeout : kNoChange;
  const auto is_late = [&] { return bus.now() > deadline; };
  int fault = 0;
  for (I2cMessage& message : messages) {
    if (message.address == adapter.session->part().bus.address && !message.bytes.empty()) {
      adapter.has_sent_to_part = true;
    }
    fault = exchange_message({*adapter.master, is_late}, message);
    if (is_late()) fault = ETIMEDOUT;
    if (fault != 0) break;
  }
  adapter.master->end();
  if (fault != 0) throw Errno{fault};
}

void smbus_transfer(I2cAdapter& adapter, const I2cClient& client, bool reads, std::uint8_t command,
                    std::uint32_t kind, Bytes& data) {
  std::vector<I2cMessage> messages;
  const auto add = [&](unsigned flags, Bytes bytes) {
    messages.push_back(
        {client.address, static_cast<std::uint16_t>(client.flags | flags), std::move(bytes)});
  };
  if (kind == I2C_SMBUS_QUICK) {
    add(reads ? I2C_M_RD : 0, {});
    i2c_transfer(adapter, messages);
    return;
  }

  const bool is_call = kind == I2C_SMBUS_PROC_CALL || kind == I2C_SMBUS_BLOCK_PROC_CALL;
  if (!reads || kind != I2C_SMBUS_BYTE) {
    Bytes sent = !reads || is_call ? smbus_payload(kind, data) : Bytes();
    sent.insert(sent.begin(), command);
    add(0, std::move(sent));
  }
  const bool is_answered = reads || is_call;
  const bool is_plain_block = kind == I2C_SMBUS_I2C_BLOCK_DATA;
  if (is_answered) {
    add(I2C_M_RD | (is_counted(kind) ? I2C_M_RECV_LEN : 0),
        Bytes(is_plain_block  ? block_length(data)
              : is_word(kind) ? 2
                              : 1));
  }

  Bytes& last = messages.back().bytes;
  const bool has_pec = client.pec && !is_plain_block;
  if (has_pec) last.push_back(packet_error_code(messages));
  i2c_transfer(adapter, messages);
  if (has_pec) {
    if (packet_error_code(messages) != 0) throw Errno{EBADMSG};
    last.pop_back();
  }
  if (is_answered) store_smbus_answer(kind, last, data);
}

}  // namespace segdrv::exec
