#include "sim/base/output_file.hpp"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <filesystem>
#include <random>

#include "sim/base/descriptor.hpp"
#include "sim/base/input_error.hpp"

namespace segdrv {
namespace {

namespace fs = std::filesystem;

/// Where writing to `path` would put the file: unlike `canonical`, it follows dangling links.
fs::path destination_of(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  path = fs::absolute(path, ignored);
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, ignored); ++links) {
    path = path.parent_path() / fs::read_symlink(path, ignored);
  }
  return path;
}

/// The standard stream that is open on the file, or -1.
int standard_stream_on(const struct stat& file) {
  for (const int number : {STDOUT_FILENO, STDERR_FILENO}) {
    struct stat open {};
    if (fstat(number, &open) == 0 && open.st_dev == file.st_dev && open.st_ino == file.st_ino) {
      return number;
    }
  }
  return -1;
}

/// Puts off the signals that end a program, for the moment that a file has a temporary name.
class SignalPause {
 public:
  SignalPause() {
    sigset_t paused;
    sigemptyset(&paused);
    for (const int signal : {SIGHUP, SIGINT, SIGQUIT, SIGTERM}) sigaddset(&paused, signal);
    pthread_sigmask(SIG_BLOCK, &paused, &before_);
  }
  ~SignalPause() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

/// Gives an unnamed file a name: by a link where the system allows, and otherwise by a copy.
bool give_name(const Descriptor& file, const fs::path& name) {
  const std::string handle = fmt::format("/proc/self/fd/{}", file.number());
  if (linkat(AT_FDCWD, handle.c_str(), AT_FDCWD, name.c_str(), AT_SYMLINK_FOLLOW) == 0) return true;

  const Descriptor copy(open(name.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666));
  return copy && file.each_block([&](std::string_view block) { return copy.write(block); });
}

}  // namespace

class OutputFile::Writer : public std::streambuf {
 public:
  explicit Writer(std::string path) : path_(std::move(path)) {
    if (path_.empty()) throw InputError("the name of the file to write is empty");
    file_ = open_file();
    if (!file_) fail(last_error());
    setp(buffer_.data(), buffer_.data() + buffer_.size());
  }

  std::ostream& stream() { return stream_; }

  void flush() {
    if (sync() != 0) fail(error_);
  }

  /// Puts the file beside its destination. This is the last step that needs room on the disk.
  void name() {
    if (destination_.empty()) return;
    temporary_ = destination_.parent_path() / fmt::format(".segdrv-{:08x}", std::random_device()());
    if (!give_name(file_, temporary_)) fail(last_error());
    struct stat old {};
    if (stat(destination_.c_str(), &old) == 0) chmod(temporary_.c_str(), old.st_mode & 0777);
  }

  void rename() {
    if (temporary_.empty()) return;
    if (std::rename(temporary_.c_str(), destination_.c_str()) != 0) fail(last_error());
    temporary_.clear();
  }

  void discard() const {
    if (!temporary_.empty()) unlink(temporary_.c_str());
  }

 private:
  Descriptor open_file() {
    struct stat status {};
    if (stat(path_.c_str(), &status) == 0) {
      // Opened afresh, a redirected standard stream would lose its position.
      if (const int number = standard_stream_on(status); number >= 0) {
        return Descriptor(dup(number));
      }
      if (!S_ISREG(status.st_mode)) return Descriptor(open(path_.c_str(), O_WRONLY | O_CLOEXEC));
      if (access(path_.c_str(), W_OK) != 0) return Descriptor();
    } else if (errno != ENOENT) {
      return Descriptor();
    }
    destination_ = destination_of(path_);
    return Descriptor::unnamed_in(destination_.parent_path());
  }

  int sync() override {
    if (destination_.empty()) std::fflush(stdout);  // What was printed earlier comes first.
    if (error_.empty() && !file_.write({pbase(), pptr()})) error_ = last_error();
    setp(pbase(), epptr());
    return error_.empty() ? 0 : -1;
  }

  int_type overflow(int_type character) override {
    if (sync() != 0) return traits_type::eof();
    return character == traits_type::eof() ? 0 : sputc(traits_type::to_char_type(character));
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(path_, "cannot write: " + cause);
  }

  std::string path_;
  fs::path destination_;  ///< Empty when `file_` is the destination itself.
  fs::path temporary_;
  Descriptor file_;
  std::string error_;
  std::array<char, kBlockBytes> buffer_{};
  std::ostream stream_{this};
};

OutputFile::OutputFile(std::string path) : writer_(std::make_unique<Writer>(std::move(path))) {}
OutputFile::~OutputFile() = default;

std::ostream& OutputFile::stream() { return writer_->stream(); }

void OutputFile::flush() { writer_->flush(); }

void OutputFile::commit_all(const std::vector<OutputFile*>& files) {
  for (OutputFile* file : files) file->flush();
  const SignalPause pause;
  try {
    for (OutputFile* file : files) file->writer_->name();
    for (OutputFile* file : files) file->writer_->rename();
  } catch (const InputError&) {
    for (OutputFile* file : files) file->writer_->discard();
    throw;
  }
}

bool same_file(const std::string& first, const std::string& second) {
  std::error_code ignored;
  if (fs::exists(first, ignored)) {
    return fs::is_regular_file(first, ignored) && fs::equivalent(first, second, ignored);
  }
  const fs::path one = destination_of(first);
  const fs::path other = destination_of(second);
  return one == other || (one.filename() == other.filename() &&
                          fs::equivalent(one.parent_path(), other.parent_path(), ignored));
}

void check_not_an_input(const std::string& option, const std::string& path,
                        const std::vector<std::string>& inputs) {
  for (const std::string& input : inputs) {
    if (same_file(path, input == "-" ? "/dev/stdin" : input)) {
      throw InputError(path, option + " would overwrite an input of this run");
    }
  }
}

}  // namespace segdrv
