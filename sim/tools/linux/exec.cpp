#include "sim/tools/linux/exec.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <chrono>
#include <cstdlib>
#include <cstring>
#include <set>

#include "sim/base/input_error.hpp"
#include "sim/base/spool.hpp"
#include "sim/session/script_player.hpp"
#include "sim/tools/linux/kernel.hpp"
#include "sim/tools/linux/process.hpp"
#include "sim/tools/linux/program_file.hpp"
#include "sim/tools/run/run_traffic.hpp"

namespace segdrv::exec {
namespace {

// How long the command's processes may outlast it, or an interrupt.
constexpr std::chrono::seconds kGrace(2);

// Keeps the report back until it is flushed, so that it does not mix with the command's output.
class HeldOutput final : public std::streambuf {
 public:
  explicit HeldOutput(std::ostream& out) : out_(&out) {}

 private:
  std::streamsize xsputn(const char* text, std::streamsize length) override {
    held_.append({text, static_cast<std::size_t>(length)});
    return length;
  }
  int_type overflow(int_type character) override {
    if (character != traits_type::eof()) held_.append(std::string(1, static_cast<char>(character)));
    return traits_type::not_eof(character);
  }
  int sync() override {
    std::exchange(held_, Spool()).copy_to(*out_);
    if (!out_->flush()) throw InputError("cannot write to standard output");
    return 0;
  }

  std::ostream* out_;
  Spool held_;
};

// One that cannot be reached is not run, since it would drive a real bus if it found one.
std::string reachable_program(const std::string& name) {
  const char* search_path = std::getenv("PATH");
  const auto program =
      find_program(name, search_path != nullptr ? search_path : EXEC_DEFAULT_PATH, ".");
  if (!program) {
    std::error_code ignored;
    const bool exists = std::filesystem::exists(name, ignored);
    if (name.find('/') != std::string::npos) {
      throw InputError(name, exists ? "not an executable file" : "no such file");
    }
    throw InputError(
        name, exists ? "no such command in PATH; write ./" + printable(name) + " for the file here"
                     : "no such command in PATH");
  }
  if (const std::string why = why_unreachable(*program, "."); !why.empty()) {
    throw InputError(name, "this program " + printable(why) +
                               ", so segdrv cannot reach it. It takes a program that is linked "
                               "dynamically, for this machine, and runs as you");
  }
  return *program;
}

void serve_to_the_end(Kernel& kernel, Process& process, const Signals& signals) {
  using Clock = std::chrono::steady_clock;
  constexpr int kLookEveryMs = 50;
  Clock::time_point deadline = Clock::time_point::max();
  while (!process.is_ending() || (process.has_children() && Clock::now() < deadline)) {
    if (process.is_ending()) deadline = std::min(deadline, Clock::now() + kGrace);
    std::vector<pollfd> watched = kernel.watched();
    watched.push_back({signals.interrupts().number(), POLLIN});
    watched.push_back({signals.children().number(), POLLIN});
    poll(watched.data(), watched.size(), process.is_ending() ? kLookEveryMs : -1);
    process.take_signals();
    kernel.serve();
  }
}

// Any word may name a file, and so may a piece of one: `--log=a`, `-fa`, `sh -c 'cat "a b"'`.
std::vector<std::string> files_named_by(const Command& command, const std::string& program) {
  std::set<std::string> names{program, "-"};
  names.insert(command.trusted.begin(), command.trusted.end());
  for (const std::string& word : command.words) {
    std::string as_path = word;  // As in `python3 -m lcd.clock`, or `node clock`.
    std::ranges::replace(as_path, '.', '/');
    names.insert({as_path + ".py", word + ".js"});
    for (const char* marks : {"", "=", "'\"", "'\" \t\n;&|<>()`=", "'\" \t\n;&|<>()`=,:@"}) {
      for (std::size_t start = 0; start < word.size();) {
        const std::size_t end = std::min(word.find_first_of(marks, start), word.size());
        const std::string piece = word.substr(start, end - start);
        if (!piece.empty()) names.insert(piece);
        if (piece.size() > 2 && piece[0] == '-' && piece[1] != '-') names.insert(piece.substr(2));
        start = end + 1;
      }
    }
  }
  return {names.begin(), names.end()};
}

std::string why_not_opened(const PartSpec& part, const Nodes& nodes, const Findings& findings) {
  if (const auto others = nodes.opened(); !others.empty()) return "it opened only " + join(others);
  if (findings.other_major == 0) return "never opened through the C library";
  return fmt::format("it tried {}, but {} is {} {} part", pattern_of_nodes(findings.other_major),
                     part.name, part.bus.article, part.bus.name);
}

// A failure goes into the reports as an expectation, so that each of them shows it.
void judge_command(const Command& command, const Process& process, const Nodes& nodes,
                   const Findings& findings, Session& session) {
  const std::string& name = command.words.front();
  const auto fail = [&](const char* kind, const std::string& expected, const std::string& actual) {
    session.record({name, 0, session.bus().now(), kind, expected, actual});
  };
  if (const std::string failure = process.failure(); !failure.empty()) {
    fail("command", "exit status 0", failure);
  }
  if (!nodes.part_was_opened()) {
    fail("device", nodes.place_of_part() + " opened",
         why_not_opened(session.part(), nodes, findings));
  }
  if (findings.lost_errno != 0) fail("write", "success", std::strerror(findings.lost_errno));
  for (const auto& [program, why] : findings.unreached) {
    const std::string file_name = std::filesystem::path(program).filename();
    const auto is_named = [&, &path = program](const std::string& trusted) {
      return trusted == path || trusted == file_name;
    };
    if (std::ranges::any_of(command.trusted, is_named)) {
      session.note(fmt::format("{} {}, and is trusted to use no bus", program, why));
    } else {
      fail("child", "within segdrv's reach", fmt::format("{} {}", program, why));
      session.note(
          fmt::format("segdrv cannot see what {} sends; if it uses no bus, pass --trust {}",
                      program, file_name));
    }
  }
}

void play_command(const Command& command, Launch launch, Nodes& nodes, Session& session) {
  const Signals signals;
  Channel channel;
  Kernel kernel(session, nodes, channel, signals.interrupts());
  const std::int64_t transfers_before = session.trace().count();
  launch.preload = channel.preload();
  Process process(std::move(launch), signals);

  serve_to_the_end(kernel, process, signals);
  if (const int left = process.kill_all(); left > 0 && process.failure().empty()) {
    session.warn("left-running",
                 fmt::format("segdrv killed {} of the command's processes, {} s after it ended. "
                             "Make it wait for those that drive the display.",
                             left, kGrace.count()));
  }
  kernel.finish();

  const bool is_selected = session.part().has(Pin::Select) && !session.bus().level(Pin::Select);
  if (nodes.part_was_opened() && session.trace().count() == transfers_before && !is_selected) {
    session.warn("no-transfer", "The command opened the bus, but made no transfer to the part.");
  }
  nodes.review();
  judge_command(command, process, nodes, kernel.findings(), session);
}

}  // namespace

bool run_command(const RunOptions& options, const Command& command, std::ostream& out,
                 std::ostream& err) {
  std::vector<ScriptFile> scripts = open_before(options);
  if (!options.file.empty()) scripts.push_back(open_script("--after", options.file));
  if (!options.map.empty()) throw InputError("--map", "only a capture has channels to map");
  const std::string program = reachable_program(command.words.front());

  const auto play = [&](Session& session) {
    Nodes nodes(session, command.node);
    if (!options.before.empty()) {
      play_script(scripts.front().file, session);
      // No program starts faster, so a script that ends with `power on` draws no `too-early`.
      session.bus().wait(session.part().power_on_wait);
    }
    play_command(command,
                 {.program = program, .arguments = command.words, .output_to_stderr = options.json},
                 nodes, session);
    if (!options.file.empty()) play_script(scripts.back().file, session);
  };
  HeldOutput held(out);
  std::ostream report(&held);
  report.exceptions(std::ios::badbit);  // Else the stream would swallow the spool's errors.
  const RunTraffic traffic{scripts,
                           InputError("no part is named; pass --chip (see `segdrv chips`)"), play};
  RunOptions guarded = options;
  guarded.other_inputs = files_named_by(command, program);
  return run_traffic(guarded, traffic, report, err);
}

}  // namespace segdrv::exec
