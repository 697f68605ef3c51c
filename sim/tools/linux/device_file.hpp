// What the simulated drivers need of the kernel around them.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace segdrv::exec {

using Bytes = std::vector<std::uint8_t>;
/// In the calling program.
using Address = std::uint64_t;

/// Thrown to fail the program's call.
struct Errno {
  int code;
};

/// The memory of the program that made a call. A bad address throws `EFAULT`.
class Caller {
 public:
  virtual ~Caller() = default;

  virtual void copy_from(Address address, std::span<std::byte> bytes) = 0;
  virtual void copy_to(Address address, std::span<const std::byte> bytes) = 0;

  template <typename Value = std::uint8_t>
  std::vector<Value> get_array(Address address, std::size_t count) {
    std::vector<Value> values(count);
    copy_from(address, std::as_writable_bytes(std::span(values)));
    return values;
  }
  template <typename Value>
  Value get(Address address) {
    return get_array<Value>(address, 1).front();
  }
  template <typename Value>
  void put(Address address, const Value& value) {
    copy_to(address, std::as_bytes(std::span(&value, 1)));
  }
  void put_bytes(Address address, std::span<const std::uint8_t> bytes) {
    copy_to(address, std::as_bytes(bytes));
  }
};

/// One `open` of a node. Each function returns what the system call does, or throws `Errno`.
class DeviceFile {
 public:
  virtual ~DeviceFile() = default;

  virtual std::int64_t read(Caller& caller, Address buffer, std::uint64_t length) = 0;
  virtual std::int64_t write(Caller& caller, Address buffer, std::uint64_t length) = 0;
  virtual std::int64_t ioctl(Caller& caller, std::uint32_t request, Address argument) = 0;
};

}  // namespace segdrv::exec
