#pragma once

#include <memory>
#include <string>
#include <vector>

#include "sim/base/output_file.hpp"
#include "sim/reports/report.hpp"
#include "sim/session/session.hpp"
#include "sim/session/setup.hpp"
#include "sim/tools/run/run.hpp"

namespace segdrv {

/// The reports that the options send to files.
class ReportFiles {
 public:
  /// Reads the glass's artwork, and attaches them to `session`. Throws `InputError` for bad
  /// artwork, and for a path that cannot be written, is an input of the run, or is given twice.
  ReportFiles(const RunOptions& options, const GlassChoice& glass, Session& session);

  void write(const RunResult& result);
  /// No file appears before this.
  void commit();

 private:
  template <typename Kind, typename... Arguments>
  void add(const char* option, const std::string& path, Arguments&&... arguments);

  struct Entry {
    std::string path;
    std::unique_ptr<OutputFile> file;
    std::unique_ptr<Report> report;
  };

  std::vector<std::string> inputs_;
  Session* session_;
  std::vector<Entry> entries_;
};

}  // namespace segdrv
