#include "sim/tools/linux/program_file.hpp"

#include <fcntl.h>
#include <link.h>
#include <sys/stat.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstring>
#include <sstream>

#include "sim/base/descriptor.hpp"

namespace segdrv::exec {
namespace {

Descriptor open_program(const std::string& path) {
  return Descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
}

// Zeros past the end of the file.
template <typename Record>
Record record_at(const Descriptor& file, std::uint64_t offset) {
  Record record{};
  const std::span bytes(reinterpret_cast<char*>(&record), sizeof record);
  return file.read_at(static_cast<std::int64_t>(offset), bytes) < 0 ? Record{} : record;
}

bool names_a_loader(const Descriptor& file, const ElfW(Ehdr) & header) {
  for (unsigned n = 0; n < header.e_phnum; ++n) {
    const auto segment = record_at<ElfW(Phdr)>(file, header.e_phoff + n * sizeof(ElfW(Phdr)));
    if (segment.p_type == PT_INTERP) return true;
  }
  return false;
}

bool changes_identity(const std::string& program) {
  struct stat status {};
  return stat(program.c_str(), &status) == 0 &&
         (((status.st_mode & S_ISUID) != 0 && status.st_uid != getuid()) ||
          ((status.st_mode & S_ISGID) != 0 && status.st_gid != getgid()));
}

// The loader then ignores LD_PRELOAD, as it does for another user's program.
bool gains_capabilities(const std::string& program) {
  return getuid() != 0 && getxattr(program.c_str(), "security.capability", nullptr, 0) > 0;
}

// The first word of a #! line, of which the kernel reads 256 bytes; or empty.
std::string interpreter_of(const Descriptor& file) {
  const auto head = record_at<std::array<char, 256>>(file, 0);
  const std::string_view text(head.data(), strnlen(head.data(), head.size()));
  const std::size_t start = text.find_first_not_of(" \t", 2);
  if (!text.starts_with("#!") || start == text.npos) return "";
  return std::string(text.substr(start, text.find_first_of(" \t\n", start) - start));
}

std::string why_binary_is_unreachable(const std::string& program) {
  const Descriptor file = open_program(program);
  if (!file) return errno == EACCES ? "cannot be read" : "";
  const auto header = record_at<ElfW(Ehdr)>(file, 0);
  if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) return "";
  const auto own = record_at<ElfW(Ehdr)>(open_program("/proc/self/exe"), 0);
  if (header.e_ident[EI_CLASS] != own.e_ident[EI_CLASS] || header.e_machine != own.e_machine) {
    return "is built for another processor";
  }
  if (!names_a_loader(file, header)) return "is statically linked";
  if (changes_identity(program)) return "runs as another user or group";
  return gains_capabilities(program) ? "has file capabilities" : "";
}

}  // namespace

std::optional<std::string> find_program(const std::string& name, const std::string& search_path,
                                        const std::filesystem::path& here) {
  std::istringstream folders((name.find('/') == std::string::npos ? search_path : "") + ':');
  for (std::string folder; std::getline(folders, folder, ':');) {
    const std::string path = here / folder / name;
    std::error_code ignored;
    if (std::filesystem::is_regular_file(path, ignored) && access(path.c_str(), X_OK) == 0) {
      return path;
    }
  }
  return std::nullopt;
}

std::string why_unreachable(const std::string& program, const std::filesystem::path& here) {
  constexpr int kMostInterpreters = 5;  // The kernel follows no more.
  std::string binary = program;
  std::string interpreter;
  for (int depth = 0; depth < kMostInterpreters; ++depth) {
    const std::string next = interpreter_of(open_program(binary));
    if (next.empty()) break;
    interpreter = next;
    binary = here / interpreter;
  }
  const std::string why = why_binary_is_unreachable(binary);
  return why.empty() || interpreter.empty() ? why : "is run by " + interpreter + ", which " + why;
}

}  // namespace segdrv::exec
