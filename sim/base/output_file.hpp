#pragma once

#include <memory>
#include <ostream>
#include <string>
#include <vector>

namespace segdrv {

/// A file that appears whole on `commit()`, or not at all, even if the program is interrupted.
/// It has no name until then, so no signal handler is needed to clear it away.
/// A symbolic link is followed. A device, a FIFO or standard output is simply written to.
class OutputFile {
 public:
  /// Throws `InputError` at once if `path` cannot be written.
  explicit OutputFile(std::string path);
  ~OutputFile();

  std::ostream& stream();
  /// These throw `InputError` if any write failed.
  void flush();
  void commit() { commit_all({this}); }
  /// None of them appears unless all could be written.
  static void commit_all(const std::vector<OutputFile*>& files);

 private:
  class Writer;
  std::unique_ptr<Writer> writer_;
};

/// Whether two paths name one file, existing or not, through links too.
/// Never so for a device or a pipe, where one write cannot replace another.
bool same_file(const std::string& first, const std::string& second);

/// Throws `InputError` if `option` would write over one of `inputs`, where `-` is standard input.
void check_not_an_input(const std::string& option, const std::string& path,
                        const std::vector<std::string>& inputs);

}  // namespace segdrv
