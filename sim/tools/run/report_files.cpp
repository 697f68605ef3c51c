#include "sim/tools/run/report_files.hpp"

#include <fmt/core.h>

#include <filesystem>
#include <type_traits>
#include <utility>

#include "sim/base/input_error.hpp"
#include "sim/base/unicode.hpp"
#include "sim/reports/artwork/artwork.hpp"
#include "sim/reports/html_report.hpp"
#include "sim/reports/junit_report.hpp"
#include "sim/reports/script_report.hpp"
#include "sim/reports/svg_report.hpp"
#include "sim/reports/vcd_report.hpp"

namespace segdrv {
namespace {

// What a `glass` line must say in a script at `script_path`.
std::string glass_line_for(const GlassChoice& glass, const std::string& script_path) {
  namespace fs = std::filesystem;
  if (glass.files.empty() || script_path.empty()) return glass.name;
  const fs::path file = fs::absolute(glass.files.front());
  // Nobody knows where a script that goes to /dev/stdout or a pipe will end up.
  const fs::path folder = fs::absolute(script_path).parent_path();
  if (folder.string().starts_with("/dev/fd") || folder == "/dev" ||
      folder.string().starts_with("/proc/"))
    return file;
  // The file itself may be a link, and what it names is looked for beside the link.
  return "." / (fs::proximate(file.parent_path(), folder) / file.filename()).lexically_normal();
}

// Those that change what the part does or is warned of, and that a script has no statement for.
std::string options_to_repeat(const RunOptions& options) {
  std::vector<std::string> words;
  if (const std::string rate = to_lower(options.oscillator); rate != "typical")
    words.push_back("--oscillator " + rate);
  if (!options.power_up.empty()) words.push_back("--power-up " + options.power_up);
  if (options.supply.vdd) words.push_back(fmt::format("--vdd {}", *options.supply.vdd));
  if (options.supply.vlcd) words.push_back(fmt::format("--vlcd {}", *options.supply.vlcd));
  return join(words, " ");
}

// The artwork is read even if no report draws it, so that options do not change a run's result.
GlassPainter painter_for(Session& session) {
  if (session.glass() == nullptr || !session.glass()->artwork()) return draw_svg;
  Glass glass = *session.glass();
  Artwork artwork = load_artwork(glass, session.part());
  for (const std::string& note : artwork.notes) session.note(note);
  glass.set_artwork_pixels(artwork.pixels());
  session.set_glass(std::move(glass));
  return [artwork = std::move(artwork)](const PartSpec& /*part*/, const Glass* shown,
                                        const Measurement& measurement) {
    return artwork.draw(*shown, measurement);
  };
}

}  // namespace

ReportFiles::ReportFiles(const RunOptions& options, const GlassChoice& glass, Session& session)
    : inputs_(glass.inputs), session_(&session) {
  inputs_.push_back(options.file);
  inputs_.insert(inputs_.end(), options.other_inputs.begin(), options.other_inputs.end());

  const GlassPainter paint = painter_for(session);
  add<SvgReport>("--svg", options.svg, paint);
  add<HtmlReport>("--html", options.html, session, Spool::Overflow::ToFile, paint);
  add<VcdReport>("--vcd", options.vcd, session.engine(), session.bus());
  add<JunitReport>("--junit", options.junit, to_utf8(options.file), options.strict);
  add<ScriptReport>("--write-script", options.write_script, session.part(),
                    glass_line_for(glass, options.write_script), options_to_repeat(options));
}

template <typename Kind, typename... Arguments>
void ReportFiles::add(const char* option, const std::string& path, Arguments&&... arguments) {
  if (path.empty()) return;
  check_not_an_input(option, path, inputs_);
  for (const Entry& entry : entries_) {
    if (same_file(path, entry.path)) {
      throw InputError(path, "two reports cannot share one file");
    }
  }
  auto report = std::make_unique<Kind>(std::forward<Arguments>(arguments)...);
  Kind& attached = *report;
  entries_.push_back({path, std::make_unique<OutputFile>(path), std::move(report)});
  session_->add_listener(attached);
  if constexpr (std::is_base_of_v<Observer, Kind>) session_->bus().add_observer(attached);
}

void ReportFiles::write(const RunResult& result) {
  for (Entry& entry : entries_) {
    entry.report->write(entry.file->stream(), result);
    entry.file->flush();
  }
}

void ReportFiles::commit() {
  std::vector<OutputFile*> files;
  files.reserve(entries_.size());
  for (Entry& entry : entries_) files.push_back(entry.file.get());
  OutputFile::commit_all(files);
}

}  // namespace segdrv
