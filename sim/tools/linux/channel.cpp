#include "sim/tools/linux/channel.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/socket.h>
#include <sys/un.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "sim/base/input_error.hpp"

namespace segdrv::exec {
namespace {

// In the build tree it is beside the program.
std::filesystem::path find_shim() {
  const auto programs = std::filesystem::read_symlink("/proc/self/exe").parent_path();
  const auto installed = (programs / SEGDRV_SHIM_FOLDER / EXEC_SHIM_NAME).lexically_normal();
  for (const auto& path : {programs / EXEC_SHIM_NAME, installed}) {
    if (access(path.c_str(), R_OK) == 0) return path;
  }
  throw InputError(installed, "segdrv exec needs this file, which is installed with the program");
}

// A socket's path is short, and LD_PRELOAD gives a meaning to spaces, colons and dollar signs.
std::string make_private_folder() {
  constexpr std::size_t kLongestParent = 70;
  const char* wanted = std::getenv("TMPDIR");
  std::string parent = wanted != nullptr ? wanted : "";
  if (!parent.starts_with('/') || parent.size() > kLongestParent ||
      parent.find_first_of(" :$") != std::string::npos) {
    parent = "/tmp";
  }
  std::string path = parent + "/segdrv-XXXXXX";
  if (mkdtemp(path.data()) == nullptr) {
    throw InputError(parent, "cannot make a temporary folder: " + last_error());
  }
  return path;
}

}  // namespace

Channel::Folder::~Folder() {
  std::error_code ignored;
  std::filesystem::remove_all(path, ignored);
}

Channel::Channel()
    : folder_{make_private_folder()},
      listener_(socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC | SOCK_NONBLOCK, 0)) {
  std::filesystem::create_symlink(find_shim(), preload());

  sockaddr_un address{.sun_family = AF_UNIX};
  (folder_.path / EXEC_SOCKET_NAME).native().copy(address.sun_path, sizeof address.sun_path - 1);
  if (bind(listener_.number(), reinterpret_cast<sockaddr*>(&address), sizeof address) != 0 ||
      listen(listener_.number(), SOMAXCONN) != 0) {
    throw InputError(address.sun_path, "cannot make a socket: " + last_error());
  }

  const std::string path = folder_.path / EXEC_BOARD_NAME;
  const Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0600));
  void* shared = MAP_FAILED;
  if (file && file.write(std::string(sizeof *board_, '\0'))) {
    shared = mmap(nullptr, sizeof *board_, PROT_READ | PROT_WRITE, MAP_SHARED, file.number(), 0);
  }
  if (shared == MAP_FAILED) throw InputError(path, "cannot write: " + last_error());
  board_ = static_cast<ExecBoard*>(shared);
}

Channel::~Channel() { munmap(board_, sizeof *board_); }

Descriptor Channel::open_lock_file(std::uint32_t minor) const {
  const std::string path = folder_.path / ("lock-" + std::to_string(minor));
  Descriptor file(open(path.c_str(), O_RDWR | O_CREAT | O_CLOEXEC, 0600));
  if (!file) throw Errno{ENOLCK};
  return file;
}

std::optional<ExecRequest> Connection::request() {
  ExecRequest request{};
  if (!receive_packet(std::as_writable_bytes(std::span(&request, 1)))) return std::nullopt;
  return request;
}

void Connection::copy_from(Address address, std::span<std::byte> bytes) {
  if (bytes.empty()) return;
  if (!send_order(kOrderSend, address, std::ssize(bytes)) || !receive_packet(bytes)) {
    throw Errno{EFAULT};
  }
}

void Connection::copy_to(Address address, std::span<const std::byte> bytes) {
  if (bytes.empty()) return;
  std::array<std::byte, 1> done{};
  if (!send_order(kOrderReceive, address, std::ssize(bytes)) || !send_packet(bytes) ||
      !receive_packet(done)) {
    throw Errno{EFAULT};
  }
}

void Connection::finish(std::int64_t result) { send_order(kOrderReturn, 0, result); }

void Connection::finish(const Descriptor& file) {
  ExecOrder order{kOrderReturn};
  iovec bytes{&order, sizeof order};
  const int number = file.number();
  alignas(cmsghdr) std::array<char, CMSG_SPACE(sizeof number)> room{};
  const msghdr message{.msg_iov = &bytes,
                       .msg_iovlen = 1,
                       .msg_control = room.data(),
                       .msg_controllen = room.size()};
  cmsghdr* header = CMSG_FIRSTHDR(&message);
  *header = {
      .cmsg_len = CMSG_LEN(sizeof number), .cmsg_level = SOL_SOCKET, .cmsg_type = SCM_RIGHTS};
  std::memcpy(CMSG_DATA(header), &number, sizeof number);
  sendmsg(socket_, &message, MSG_NOSIGNAL);
}

bool Connection::send_order(ExecOrderKind kind, Address address, std::int64_t value) {
  const ExecOrder order{kind, address, value};
  return send_packet(std::as_bytes(std::span(&order, 1)));
}

bool Connection::send_packet(std::span<const std::byte> bytes) {
  return send(socket_, bytes.data(), bytes.size(), MSG_NOSIGNAL) == std::ssize(bytes);
}

bool Connection::receive_packet(std::span<std::byte> bytes) {
  std::array<pollfd, 2> watched{{{socket_, POLLIN}, {give_up_, POLLIN}}};
  while (poll(watched.data(), watched.size(), -1) < 0 && errno == EINTR) {
  }
  return recv(socket_, bytes.data(), bytes.size(), MSG_DONTWAIT) == std::ssize(bytes);
}

}  // namespace segdrv::exec
