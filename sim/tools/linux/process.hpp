#pragma once

#include <sys/types.h>

#include <csignal>
#include <optional>
#include <string>
#include <vector>

#include "sim/base/descriptor.hpp"

namespace segdrv::exec {

/// While it lives, signals arrive on descriptors, so segdrv can tidy up and report.
class Signals {
 public:
  Signals();
  Signals(const Signals&) = delete;
  Signals& operator=(const Signals&) = delete;
  ~Signals();

  [[nodiscard]] const sigset_t& mask_before() const { return before_; }
  /// SIGINT, SIGTERM and the like.
  [[nodiscard]] const Descriptor& interrupts() const { return interrupts_; }
  [[nodiscard]] const Descriptor& children() const { return children_; }

 private:
  sigset_t before_{};
  Descriptor interrupts_;
  Descriptor children_;
};

struct Launch {
  std::string program;
  std::vector<std::string> arguments;  ///< Its name comes first.
  std::string preload;
  bool output_to_stderr = false;
};

/// The command and all that it starts. None of them outlives this.
class Process {
 public:
  /// Throws `InputError`.
  Process(Launch launch, const Signals& signals);
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;
  ~Process();

  /// Collects those that have ended, and passes an interrupt on.
  void take_signals();
  /// The command has ended, or has been told to.
  [[nodiscard]] bool is_ending() const { return status_ || interrupt_ != 0; }
  /// "exit status 3" or the like, and empty for success.
  [[nodiscard]] std::string failure() const;
  [[nodiscard]] bool has_children() const { return !children().empty(); }
  /// Returns how many there were.
  int kill_all();

 private:
  [[nodiscard]] std::vector<pid_t> children() const;

  const Signals* signals_;
  std::vector<pid_t> strangers_;  ///< Children from before, as of a shell's `<(...)`.
  pid_t command_ = 0;
  std::optional<int> status_;
  int interrupt_ = 0;
};

}  // namespace segdrv::exec
