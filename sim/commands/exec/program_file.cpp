#include "sim/commands/exec/program_file.hpp"

#include <fcntl.h>
#include <link.h>
#include <sys/stat.h>
#include <unistd.h>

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

std::string why_unreachable(const std::string& program) {
  const Descriptor file = open_program(program);
  const auto header = record_at<ElfW(Ehdr)>(file, 0);
  if (std::memcmp(header.e_ident, ELFMAG, SELFMAG) != 0) return "";
  const auto own = record_at<ElfW(Ehdr)>(open_program("/proc/self/exe"), 0);
  if (header.e_ident[EI_CLASS] != own.e_ident[EI_CLASS] || header.e_machine != own.e_machine) {
    return "is built for another processor";
  }
  if (!names_a_loader(file, header)) return "is statically linked";
  return changes_identity(program) ? "runs as another user or group" : "";
}

bool names_a_node(std::string_view text) {
  return text.find("/dev/i2c") != text.npos || text.find("/dev/spidev") != text.npos;
}

bool file_names_a_node(const std::string& path) {
  static constexpr std::size_t kOverlap = 16;  // A name may lie across two blocks.
  std::string text;
  // A file that cannot be read may name anything.
  return !open_program(path).each_block([&text](std::string_view block) {
    text.erase(0, text.size() - std::min(text.size(), kOverlap));
    return !names_a_node(text.append(block));
  });
}

}  // namespace segdrv::exec
