#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/input_file.hpp"

struct zip;

namespace segdrv::capture {

/// Reads a zip archive through libzip. Every fault is an `InputError`.
class ZipArchive {
 public:
  struct Entry {
    std::string name;
    std::uint64_t index = 0;
    std::uint64_t size = 0;
    std::uint64_t compressed_size = 0;
    std::uint32_t crc = 0;
  };

  explicit ZipArchive(const InputFile& file);

  [[nodiscard]] std::vector<Entry> entries() const;
  /// Streams an entry, which must have the size and the checksum that it declares.
  void read(const Entry& entry, const std::function<void(std::string_view)>& on_block) const;

 private:
  [[noreturn]] void fail(const std::string& cause) const;

  std::string name_;
  std::unique_ptr<zip, void (*)(zip*)> archive_;
};

}  // namespace segdrv::capture
