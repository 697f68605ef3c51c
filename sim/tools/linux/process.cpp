#include "sim/tools/linux/process.hpp"

#include <fmt/core.h>
#include <spawn.h>
#include <sys/prctl.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"

namespace segdrv::exec {
namespace {

// Those that are being ignored, as under `nohup`, stay so.
Descriptor catch_signals(std::initializer_list<int> numbers) {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : numbers) {
    struct sigaction action {};
    sigaction(number, nullptr, &action);
    if (action.sa_handler != SIG_IGN) sigaddset(&set, number);
  }
  sigprocmask(SIG_BLOCK, &set, nullptr);
  return Descriptor(signalfd(-1, &set, SFD_CLOEXEC | SFD_NONBLOCK));
}

std::optional<signalfd_siginfo> next_signal(const Descriptor& source) {
  signalfd_siginfo signal{};
  if (read(source.number(), &signal, sizeof signal) != sizeof signal) return std::nullopt;
  return signal;
}

std::string describe_signal(int number) {
  return fmt::format("signal {} ({})", number, strsignal(number));
}

void prepend(std::vector<std::string>& environment, const std::string& name,
             const std::string& item) {
  const std::string start = name + '=';
  for (std::string& variable : environment) {
    if (!variable.starts_with(start)) continue;
    variable.insert(start.size(), item + ':');
    return;
  }
  environment.push_back(start + item);
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

pid_t parent_of(const std::filesystem::path& process) {
  // The name before the last bracket may hold anything.
  std::ostringstream status;
  status << std::ifstream(process / "stat").rdbuf();
  const std::string text = status.str();
  char state = 0;
  pid_t parent = 0;
  std::istringstream(text.substr(text.rfind(')') + 1)) >> state >> parent;
  return parent;
}

}  // namespace

Signals::Signals() {
  sigprocmask(SIG_BLOCK, nullptr, &before_);
  std::signal(SIGCHLD, SIG_DFL);
  interrupts_ = catch_signals({SIGHUP, SIGINT, SIGQUIT, SIGTERM});
  children_ = catch_signals({SIGCHLD});
}

Signals::~Signals() { sigprocmask(SIG_SETMASK, &before_, nullptr); }

Process::Process(Launch launch, const Signals& signals) : signals_(&signals) {
  strangers_ = children();
  prctl(PR_SET_CHILD_SUBREAPER, 1);  // Orphans become our children.

  std::vector<std::string> environment;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    environment.emplace_back(*variable);
  }
  prepend(environment, "LD_PRELOAD", launch.preload);
  // Else a program built with AddressSanitizer would refuse to run after a preloaded library.
  prepend(environment, "ASAN_OPTIONS", "verify_asan_link_order=0");

  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  if (launch.output_to_stderr) {
    posix_spawn_file_actions_adddup2(&files, STDERR_FILENO, STDOUT_FILENO);
  }
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSIGMASK);
  posix_spawnattr_setsigmask(&attributes, &signals.mask_before());
  const int error =
      posix_spawn(&command_, launch.program.c_str(), &files, &attributes,
                  pointers_to(launch.arguments).data(), pointers_to(environment).data());
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0) {
    const char* hint = error == ENOEXEC  ? "; a script needs a #! line"
                       : error == ENOENT ? "; its interpreter is missing"
                                         : "";
    throw InputError(launch.arguments.front(),
                     fmt::format("cannot run: {}{}", std::strerror(error), hint));
  }
}

Process::~Process() { kill_all(); }

void Process::take_signals() {
  while (const auto signal = next_signal(signals_->interrupts())) {
    interrupt_ = static_cast<int>(signal->ssi_signo);
    // The command has had a terminal's Ctrl-C already.
    if (!status_ && signal->ssi_code != SI_KERNEL) kill(command_, interrupt_);
  }
  while (next_signal(signals_->children())) {
    int status = 0;
    for (pid_t child = 0; (child = waitpid(-1, &status, WNOHANG)) > 0;) {
      if (child == command_ && !status_) status_ = status;
    }
  }
}

std::string Process::failure() const {
  if (interrupt_ != 0) return "interrupted by " + describe_signal(interrupt_);
  const int status = status_.value_or(0);
  if (WIFSIGNALED(status)) return "killed by " + describe_signal(WTERMSIG(status));
  return WEXITSTATUS(status) == 0 ? "" : fmt::format("exit status {}", WEXITSTATUS(status));
}

int Process::kill_all() {
  int count = 0;
  // Each round hands us the next generation.
  for (int before = -1; before != count;) {
    before = count;
    for (const pid_t child : children()) {
      if (kill(child, SIGKILL) == 0 && waitpid(child, nullptr, 0) == child) ++count;
    }
  }
  return count;
}

std::vector<pid_t> Process::children() const {
  std::vector<pid_t> found;
  siginfo_t any{};
  if (waitid(P_ALL, 0, &any, WEXITED | WNOHANG | WNOWAIT) != 0) return found;
  std::error_code error;
  for (std::filesystem::directory_iterator entry("/proc", error), end; entry != end;
       entry.increment(error)) {
    const auto id = parse_whole<pid_t>(entry->path().filename().native());
    if (id && parent_of(entry->path()) == getpid() && std::ranges::count(strangers_, *id) == 0) {
      found.push_back(*id);
    }
  }
  return found;
}

}  // namespace segdrv::exec
