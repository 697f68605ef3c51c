#pragma once

#include <poll.h>

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "sim/session/session.hpp"
#include "sim/tools/linux/channel.hpp"
#include "sim/tools/linux/nodes.hpp"

namespace segdrv::exec {

/// What the programs did, besides their transfers.
struct Findings {
  std::uint32_t other_major = 0;  ///< Of a node of another bus that was tried; 0 if none was.
  /// The first failure of a write whose program could not be told; 0 if there was none.
  int lost_errno = 0;
  /// The children that were out of reach, each with a cause such as "is statically linked".
  std::map<std::string, std::string> unreached;
};

/// Plays the kernel for the command: it keeps the open devices, and serves one call at a time.
class Kernel {
 public:
  /// A call in progress is dropped once `give_up` can be read.
  Kernel(Session& session, Nodes& nodes, Channel& channel, const Descriptor& give_up);

  /// `serve` has work when one of these is ready.
  [[nodiscard]] std::vector<pollfd> watched() const;
  /// Does what is waiting, up to one call.
  void serve();
  /// Once the programs have ended: takes in what they left, and the time that they slept.
  void finish();

  [[nodiscard]] const Findings& findings() const { return findings_; }

 private:
  struct OpenFile {
    Descriptor socket;
    std::unique_ptr<DeviceFile> device;
    std::uint32_t minor;
    int access;            ///< `O_RDONLY` or the like.
    Descriptor lock_file;  ///< From the first `flock`.
  };

  void answer(const ExecRequest& request, Connection& connection);
  void open_node(const ExecRequest& request);
  void inspect_program(const ExecRequest& request, Caller& caller);
  bool take_direct_writes(OpenFile& file);
  std::int64_t use_device(OpenFile& file, const ExecRequest& request, Caller& caller);
  void follow_clock();
  void publish_time();

  Session* session_;
  Nodes* nodes_;
  Channel* channel_;
  const Descriptor* give_up_;
  std::map<std::uint64_t, OpenFile> files_;
  Findings findings_;
};

}  // namespace segdrv::exec
