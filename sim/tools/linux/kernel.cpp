#include "sim/tools/linux/kernel.hpp"

#include <fcntl.h>
#include <sys/socket.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <chrono>
#include <cstring>
#include <sstream>

#include "sim/base/input_error.hpp"
#include "sim/tools/linux/program_file.hpp"

namespace segdrv::exec {
namespace {

// The bytes of a write that went straight into the socket, as a shell's `printf >` does.
class DirectWrite final : public Caller {
 public:
  static constexpr Address kBuffer = 1;

  explicit DirectWrite(std::span<const std::byte> bytes) : bytes_(bytes) {}
  void copy_from(Address /*address*/, std::span<std::byte> bytes) override {
    std::ranges::copy(bytes_.first(bytes.size()), bytes.begin());
  }
  void copy_to(Address /*address*/, std::span<const std::byte> /*bytes*/) override {
    throw Errno{EFAULT};
  }

 private:
  std::span<const std::byte> bytes_;
};

}  // namespace

Kernel::Kernel(Session& session, Nodes& nodes, Channel& channel, const Descriptor& give_up)
    : session_(&session), nodes_(&nodes), channel_(&channel), give_up_(&give_up) {
  channel.board().major = nodes.major_number();
  publish_time();
}

std::vector<pollfd> Kernel::watched() const {
  std::vector<pollfd> watched{{channel_->listener().number(), POLLIN}};
  for (const auto& [inode, file] : files_) watched.push_back({file.socket.number(), POLLIN});
  return watched;
}

void Kernel::serve() {
  Descriptor socket(accept4(channel_->listener().number(), nullptr, nullptr, SOCK_CLOEXEC));
  if (!socket && (errno == EMFILE || errno == ENFILE)) {
    throw InputError("the command has the bus open too many times: " + last_error());
  }
  // Whatever the caller wrote or closed before this call comes first.
  for (auto file = files_.begin(); file != files_.end();) {
    file = take_direct_writes(file->second) ? std::next(file) : files_.erase(file);
  }
  if (!socket) return;

  Connection connection(socket, *give_up_);
  const std::optional<ExecRequest> request = connection.request();
  if (!request) return;
  try {
    answer(*request, connection);
  } catch (const Errno& error) {
    connection.finish(-error.code);
    return;
  }
  if (request->call == kCallOpen) {
    shutdown(socket.number(), SHUT_WR);  // A read that goes past the library must not hang.
    files_.at(request->file).socket = std::move(socket);
  }
}

void Kernel::finish() {
  serve();
  follow_clock();
  const auto& name = channel_->board().unannounced;
  if (name[0] == '\0') return;
  findings_.unreached.try_emplace(
      std::string(name, strnlen(name, sizeof name)),
      "was started by a process that is cut off from segdrv, as after a change of user");
}

// Lets the time pass that the programs have slept.
void Kernel::follow_clock() {
  const std::int64_t wanted_ns = exec_time(&channel_->board());
  if (wanted_ns > kLongestRun / kNanosecond) {
    throw InputError("a run may last " + format_time(kLongestRun) + " of simulated time");
  }
  WiredBus& bus = session_->bus();
  if (wanted_ns * kNanosecond > bus.now()) bus.wait(wanted_ns * kNanosecond - bus.now());
}

void Kernel::publish_time() {
  const std::int64_t now_ns = session_->bus().now() / kNanosecond;
  const std::chrono::nanoseconds real = std::chrono::steady_clock::now().time_since_epoch();
  __atomic_store_n(&channel_->board().lag_ns, real.count() - now_ns, __ATOMIC_SEQ_CST);
  exec_advance(&channel_->board(), now_ns);
}

void Kernel::answer(const ExecRequest& request, Connection& connection) {
  if (request.call == kCallOpen) {
    open_node(request);
    return connection.finish(0);
  }
  if (request.call == kCallStart) {
    inspect_program(request, connection);
    return connection.finish(0);
  }
  const auto found = files_.find(request.file);
  if (found == files_.end()) throw Errno{EBADF};
  OpenFile& file = found->second;
  if (request.call == kCallMinor) return connection.finish(file.minor);
  if (request.call != kCallLockFile)
    return connection.finish(use_device(file, request, connection));
  if (!file.lock_file) file.lock_file = channel_->open_lock_file(file.minor);
  connection.finish(file.lock_file);
}

void Kernel::open_node(const ExecRequest& request) {
  if (request.major != channel_->board().major) {
    findings_.other_major = request.major;
    throw Errno{ENOENT};
  }
  const auto flags = static_cast<int>(request.code);
  if ((flags & O_CREAT) != 0 && (flags & O_EXCL) != 0) throw Errno{EEXIST};
  if ((flags & O_DIRECTORY) != 0) throw Errno{ENOTDIR};
  files_[request.file] = {Descriptor(), nodes_->open(request.minor), request.minor,
                          flags & O_ACCMODE, Descriptor()};
}

void Kernel::inspect_program(const ExecRequest& request, Caller& caller) {
  const auto words =
      caller.get_array<char>(request.address, std::min(request.length, std::uint64_t{kBlockBytes}));
  std::istringstream text(std::string(words.begin(), words.end()));
  std::string here;
  std::string search_path;
  std::string name;
  for (std::string* word : {&here, &search_path, &name}) std::getline(text, *word, '\0');
  const std::optional<std::string> program = find_program(name, search_path, here);
  const std::string why = program ? why_unreachable(*program, here) : "";
  if (!why.empty()) findings_.unreached.try_emplace(name, why);
}

// Returns false once every copy of the descriptor is closed.
bool Kernel::take_direct_writes(OpenFile& file) {
  std::vector<std::byte> bytes;
  while (true) {
    std::array<pollfd, 2> ready{{{file.socket.number(), POLLIN}, {give_up_->number(), POLLIN}}};
    if (poll(ready.data(), ready.size(), 0) <= 0 || ready[1].revents != 0) return true;
    bytes.resize(kBlockBytes);
    const ssize_t length = recv(ready[0].fd, bytes.data(), bytes.size(), MSG_DONTWAIT);
    if (length < 0 || (length == 0 && (ready[0].revents & POLLHUP) != 0)) return false;
    try {
      DirectWrite caller(bytes);
      const ExecRequest request{.call = kCallWrite,
                                .address = DirectWrite::kBuffer,
                                .length = static_cast<std::uint64_t>(length)};
      if (use_device(file, request, caller) < length) throw Errno{EMSGSIZE};
    } catch (const Errno& error) {
      if (findings_.lost_errno == 0) findings_.lost_errno = error.code;
    }
  }
}

std::int64_t Kernel::use_device(OpenFile& file, const ExecRequest& request, Caller& caller) {
  if ((request.call == kCallRead && file.access == O_WRONLY) ||
      (request.call == kCallWrite && file.access == O_RDONLY)) {
    throw Errno{EBADF};
  }
  follow_clock();
  DeviceFile& device = *file.device;
  try {
    const std::int64_t result =
        request.call == kCallRead ? device.read(caller, request.address, request.length)
        : request.call == kCallWrite
            ? device.write(caller, request.address, request.length)
            : device.ioctl(caller, static_cast<std::uint32_t>(request.code), request.address);
    publish_time();
    return result;
  } catch (const Errno&) {
    publish_time();  // A refused transfer takes time too.
    throw;
  }
}

}  // namespace segdrv::exec
