// segdrv's end of protocol.h.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

#include "sim/base/descriptor.hpp"
#include "sim/tools/linux/device_file.hpp"
#include "sim/tools/linux/protocol.h"

namespace segdrv::exec {

/// A folder that only this user may enter, with the socket, the board and a link to the library.
class Channel {
 public:
  /// Throws `InputError`.
  Channel();
  Channel(const Channel&) = delete;
  Channel& operator=(const Channel&) = delete;
  ~Channel();

  /// For LD_PRELOAD, which could not take the library's own path if that had a space.
  [[nodiscard]] std::string preload() const { return folder_.path / EXEC_SHIM_NAME; }
  [[nodiscard]] const Descriptor& listener() const { return listener_; }
  ExecBoard& board() { return *board_; }
  /// A new `open` of the file that holds a node's locks. Throws `Errno`.
  [[nodiscard]] Descriptor open_lock_file(std::uint32_t minor) const;

 private:
  struct Folder {
    ~Folder();
    std::filesystem::path path;
  };

  Folder folder_;
  Descriptor listener_;
  ExecBoard* board_ = nullptr;
};

/// One call of a program's.
class Connection final : public Caller {
 public:
  /// It stops waiting for the program once `give_up` can be read.
  Connection(const Descriptor& socket, const Descriptor& give_up)
      : socket_(socket.number()), give_up_(give_up.number()) {}

  /// Nothing if the program has gone.
  std::optional<ExecRequest> request();
  void copy_from(Address address, std::span<std::byte> bytes) override;
  void copy_to(Address address, std::span<const std::byte> bytes) override;
  void finish(std::int64_t result);
  /// The result is the program's own copy of `file`.
  void finish(const Descriptor& file);

 private:
  bool send_order(ExecOrderKind kind, Address address, std::int64_t value);
  bool send_packet(std::span<const std::byte> bytes);
  bool receive_packet(std::span<std::byte> bytes);

  int socket_;
  int give_up_;
};

}  // namespace segdrv::exec
