#include <fcntl.h>
#include <sys/stat.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>
#include <functional>
#include <sstream>
#include <thread>

#include "sim/base/descriptor.hpp"
#include "sim/base/output_file.hpp"
#include "sim/base/progress.hpp"
#include "sim/base/spool.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv {
namespace {

namespace fs = std::filesystem;
using Names = std::vector<std::string>;

void write_whole(const std::string& path, const std::string& text) {
  OutputFile file(path);
  file.stream() << text;
  file.commit();
}

/// Returns the child's wait status.
int in_child(const std::function<void()>& job) {
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    job();
    _exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status;
}

std::string read_waiting(const Descriptor& source) {
  std::string text(100, '\0');
  text.resize(std::max<ssize_t>(0, read(source.number(), text.data(), text.size())));
  return text;
}

TEST_CASE("an output replaces the old file only on commit, and keeps its mode") {
  test::ScratchFolder folder;
  const std::string path = folder.write("out", "old");
  fs::permissions(path, fs::perms(0640));
  const std::string text(3 * kBlockBytes + 1, 'x');

  OutputFile(path).stream() << text;
  CHECK(folder.read("out") == "old");
  write_whole(path, text);
  CHECK(folder.read("out") == text);
  CHECK(fs::status(path).permissions() == fs::perms(0640));
  CHECK(folder.list() == Names{"out"});
}

TEST_CASE("an interrupted program leaves no output behind") {
  const test::ScratchFolder folder;
  const int signal = GENERATE(SIGINT, SIGTERM, SIGKILL);
  const int status = in_child([&] {
    std::signal(signal, SIG_DFL);
    OutputFile file(folder.path("out"));
    file.stream() << "half" << std::flush;
    std::raise(signal);
  });
  CHECK(WTERMSIG(status) == signal);
  CHECK(folder.list().empty());
}

TEST_CASE("an output goes through links, FIFOs and devices") {
  const test::ScratchFolder folder;
  fs::create_symlink("target", folder.path("link"));
  for (const char* text : {"dangling", "existing"}) {
    write_whole(folder.path("link"), text);
    CHECK(folder.read("target") == text);
  }
  CHECK(fs::is_symlink(folder.path("link")));

  REQUIRE(mkfifo(folder.path("fifo").c_str(), 0600) == 0);
  const Descriptor reader(open(folder.path("fifo").c_str(), O_RDONLY | O_NONBLOCK));
  write_whole(folder.path("fifo"), "piped");
  CHECK(read_waiting(reader) == "piped");

  write_whole("/dev/null", "lost");
  CHECK(fs::is_character_file("/dev/null"));
}

TEST_CASE("an output to redirected standard output follows what was printed") {
  test::ScratchFolder folder;
  const Descriptor log(open(folder.write("log", "1").c_str(), O_WRONLY | O_APPEND));
  in_child([&] {
    dup2(log.number(), STDOUT_FILENO);
    std::fputs("2", stdout);
    write_whole("/dev/stdout", "3");
  });
  CHECK(folder.read("log") == "123");
}

TEST_CASE("an output that cannot be written says why") {
  const test::ScratchFolder folder;
  CHECK_THROWS_WITH(OutputFile(folder.path("a/b")),
                    ContainsSubstring("a/b: cannot write: No such"));
  CHECK_THROWS_WITH(OutputFile(folder.path()), ContainsSubstring("Is a directory"));
  CHECK_THROWS_WITH(OutputFile(""), ContainsSubstring("empty"));
  CHECK_THROWS_WITH(write_whole("/dev/full", "x"), ContainsSubstring("No space left"));
}

TEST_CASE("one file is recognized under two names") {
  test::ScratchFolder folder;
  const std::string file = folder.write("sub/file", "");
  fs::create_hard_link(file, folder.path("hard"));
  fs::create_symlink("sub/new", folder.path("dangling"));
  CHECK(same_file(file, folder.path("hard")));
  CHECK(same_file(folder.path("sub/../new"), folder.path("new")));
  CHECK(same_file(folder.path("dangling"), folder.path("sub/new")));
  CHECK_FALSE(same_file(file, folder.path("sub/new")));
  CHECK_FALSE(same_file(folder.path("new"), folder.path("sub/new")));
  CHECK_FALSE(same_file("/dev/null", "/dev/null"));
}

TEST_CASE("a spool gives back all its text, before and after it moves to a file") {
  Spool spool;
  CHECK(spool.empty());
  std::string expected;
  for (const std::size_t size : {5, 300'000, 7, 300'000}) {
    const std::string piece(size, static_cast<char>('a' + expected.size() % 26));
    spool.append(piece);
    expected += piece;
    std::ostringstream copy;
    spool.copy_to(copy);
    CHECK((copy.str() == expected));
    CHECK_FALSE(spool.empty());
  }
}

TEST_CASE("progress shows on a terminal alone, and is wiped") {
  const auto show_on = [](const std::string& path) {
    in_child([&] {
      dup2(open(path.c_str(), O_WRONLY | O_NOCTTY), STDERR_FILENO);
      Progress progress("Reading");
      std::this_thread::sleep_for(std::chrono::milliseconds(210));
      progress.update(0.5);
    });
  };
  const Descriptor terminal(posix_openpt(O_RDWR | O_NOCTTY | O_NONBLOCK));
  REQUIRE(unlockpt(terminal.number()) == 0);
  show_on(ptsname(terminal.number()));
  CHECK(read_waiting(terminal) == "\rReading  50%\r\x1b[K");

  test::ScratchFolder folder;
  show_on(folder.write("log", ""));
  CHECK(folder.read("log").empty());
}

}  // namespace
}  // namespace segdrv
