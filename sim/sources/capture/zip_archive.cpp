#include "sim/sources/capture/zip_archive.hpp"

#include <zip.h>

#include <array>
#include <cerrno>

#include "sim/base/descriptor.hpp"
#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"

namespace segdrv::capture {
namespace {

/// Lets libzip read an `InputFile`, which may be a pipe's copy and have no path.
class ZipSource {
 public:
  explicit ZipSource(InputFile file) : file_(std::move(file)) {}

  static zip_int64_t call(void* self, void* data, zip_uint64_t length, zip_source_cmd_t command) {
    auto* source = static_cast<ZipSource*>(self);
    if (command == ZIP_SOURCE_FREE) {
      delete source;
      return 0;
    }
    try {
      return source->obey(command, data, length);
    } catch (const InputError&) {
      zip_error_set(&source->error_, ZIP_ER_READ, EIO);
      return -1;
    }
  }

 private:
  zip_int64_t obey(zip_source_cmd_t command, void* data, zip_uint64_t length) {
    switch (command) {
      case ZIP_SOURCE_SUPPORTS:
        return ZIP_SOURCE_SUPPORTS_SEEKABLE;
      case ZIP_SOURCE_OPEN:
        return offset_ = 0;
      case ZIP_SOURCE_TELL:
        return offset_;
      case ZIP_SOURCE_READ: {
        const auto count =
            static_cast<zip_int64_t>(file_.read(offset_, {static_cast<char*>(data), length}));
        offset_ += count;
        return count;
      }
      case ZIP_SOURCE_SEEK: {
        const zip_int64_t offset =
            zip_source_seek_compute_offset(offset_, file_.size(), data, length, &error_);
        if (offset < 0) return -1;
        offset_ = offset;
        return 0;
      }
      case ZIP_SOURCE_STAT: {
        auto* status = static_cast<zip_stat_t*>(data);
        status->size = file_.size();
        status->valid = ZIP_STAT_SIZE;
        return sizeof *status;
      }
      case ZIP_SOURCE_ERROR:
        return zip_error_to_data(&error_, data, length);
      default:
        return 0;
    }
  }

  InputFile file_;
  zip_int64_t offset_ = 0;
  zip_error_t error_{};
};

}  // namespace

ZipArchive::ZipArchive(const InputFile& file) : name_(file.name()), archive_(nullptr, zip_discard) {
  zip_error_t error{};
  zip_source_t* source = zip_source_function_create(ZipSource::call, new ZipSource(file), &error);
  archive_.reset(zip_open_from_source(source, ZIP_RDONLY, &error));
  if (archive_) return;

  zip_source_free(source);
  const std::string cause = zip_error_code_zip(&error) == ZIP_ER_NOZIP
                                ? "the directory at its end is missing"
                                : zip_error_strerror(&error);
  zip_error_fini(&error);
  fail(cause);
}

std::vector<ZipArchive::Entry> ZipArchive::entries() const {
  std::vector<Entry> entries;
  for (zip_int64_t index = 0; index < zip_get_num_entries(archive_.get(), 0); ++index) {
    zip_stat_t status;
    if (zip_stat_index(archive_.get(), index, 0, &status) != 0) fail(zip_strerror(archive_.get()));
    entries.push_back({status.name, status.index, status.size, status.comp_size, status.crc});
  }
  return entries;
}

void ZipArchive::read(const Entry& entry,
                      const std::function<void(std::string_view)>& on_block) const {
  const std::string where = "entry " + quote(entry.name) + ": ";
  const std::unique_ptr<zip_file_t, int (*)(zip_file_t*)> file(
      zip_fopen_index(archive_.get(), entry.index, 0), zip_fclose);
  if (!file) fail(where + zip_strerror(archive_.get()));

  std::array<char, kBlockBytes> block;
  std::uint64_t size = 0;
  while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
    if (count < 0) fail(where + zip_file_strerror(file.get()));
    size += count;
    if (size > entry.size) break;
    on_block({block.data(), static_cast<std::size_t>(count)});
  }
  if (size != entry.size) fail(where + "it has not the size that it declares");
}

void ZipArchive::fail(const std::string& cause) const {
  throw InputError(name_, "the zip archive is truncated or corrupt: " + cause);
}

}  // namespace segdrv::capture
