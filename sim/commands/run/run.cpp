#include "sim/commands/run/run.hpp"

#include <cmath>
#include <filesystem>
#include <optional>

#include "sim/base/input_error.hpp"
#include "sim/base/progress.hpp"
#include "sim/base/text.hpp"
#include "sim/commands/run/capture_player.hpp"
#include "sim/commands/run/report_files.hpp"
#include "sim/devices/verilated/rtl_core.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/reports/json_report.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace {

struct ScriptFile {
  std::string path;
  InputFile file;
  script::Header header;
};

// The scripts in the order of play, and the capture that may follow them.
struct Sources {
  std::vector<ScriptFile> scripts;
  std::optional<InputFile> capture;
};

Sources open_sources(const RunOptions& options) {
  Sources sources;
  const auto add_script = [&sources](const std::string& path, InputFile file) {
    script::Header header = script::read_header(file);
    sources.scripts.push_back({path, std::move(file), std::move(header)});
  };

  if (!options.before.empty()) {
    if (options.before == "-" && options.file == "-") {
      throw InputError("--before", "standard input can be read only once");
    }
    InputFile before = InputFile::open(options.before);
    if (is_capture(before))
      throw InputError(before.name(), "--before takes a script, not a capture");
    add_script(options.before, std::move(before));
  }
  InputFile file = InputFile::open(options.file);
  if (is_capture(file)) {
    sources.capture.emplace(std::move(file));
  } else {
    add_script(options.file, std::move(file));
    if (!options.map.empty()) throw InputError("--map", "only a capture has channels to map");
  }
  return sources;
}

const Part& choose_part(const RunOptions& options, const Sources& sources) {
  if (!options.chip.empty()) {
    const Part* part = find_part(options.chip);
    if (part == nullptr) throw InputError("--chip", script::unknown_part(options.chip));
    return *part;
  }
  const Part* named = nullptr;
  for (const ScriptFile& source : sources.scripts) {
    if (source.header.part != nullptr) named = source.header.part;
  }
  if (named != nullptr) return *named;
  if (sources.capture) {
    throw InputError(sources.capture->name(),
                     "a capture does not name its part; pass --chip (see `segdrv chips`)");
  }
  const ScriptFile& last = sources.scripts.back();
  throw InputError(last.file.name(), std::max<std::int64_t>(last.header.first_action_line, 1),
                   "no part is named; add a 'chip' line or pass --chip (see `segdrv chips`)");
}

struct GlassRequest {
  std::string name;
  std::filesystem::path folder;
  std::string asked_by;  // For errors.
};

GlassRequest choose_glass(const RunOptions& options, const Sources& sources) {
  if (!options.glass.empty()) return {options.glass, {}, "--glass"};
  GlassRequest request;
  for (const ScriptFile& source : sources.scripts) {
    if (source.header.glass.empty()) continue;
    request = {source.header.glass, std::filesystem::path(source.path).parent_path(),
               source.file.name() + ":" + std::to_string(source.header.glass_line)};
  }
  return request;
}

LoadedGlass load_requested(const GlassRequest& request, const Part& part) {
  try {
    return load_glass(request.name, part, request.folder);
  } catch (const GlassUnavailable& error) {
    throw InputError(request.asked_by, error.what());
  }
}

EngineKind choose_engine(const std::string& name) {
  for (const EngineKind kind : {EngineKind::Lockstep, EngineKind::Golden, EngineKind::Rtl}) {
    if (to_string(kind) == to_lower(name)) return kind;
  }
  throw InputError("--engine", "unknown engine " + quote(name) + "; use lockstep, golden or rtl");
}

Supply checked(const Supply& supply) {
  if (!std::isfinite(supply.vdd.value_or(0))) throw InputError("--vdd", "not a voltage");
  if (!std::isfinite(supply.vlcd.value_or(0))) throw InputError("--vlcd", "not a voltage");
  return supply;
}

void play(const RunOptions& options, const Sources& sources, Session& session) {
  try {
    // The capture is opened first, so that a bad one is refused before any script has run.
    Progress progress(options.file);
    std::optional<Capture> capture;
    if (sources.capture) {
      capture.emplace(
          *sources.capture, session.part(),
          CaptureOptions{options.map, [&progress](double fraction) { progress.update(fraction); }});
    }
    for (const ScriptFile& source : sources.scripts) play_script(source.file, session);
    if (capture) play_capture(*capture, session);
    session.finish();
  } catch (const Mismatch& mismatch) {
    session.record(mismatch);
  }
}

// `--quiet`: the verdict on standard output, and what failed on standard error.
class QuietReport final : public Report {
 public:
  explicit QuietReport(std::ostream& err) : err_(&err) {}

  void on_expectation(const Expectation& expectation) override {
    if (!expectation.passed) *err_ << describe_failure(expectation) << '\n';
  }
  void write(std::ostream& out, const RunResult& result) override {
    out << verdict(result) << '\n';
  }

 private:
  std::ostream* err_;
};

std::unique_ptr<Report> make_printed_report(const RunOptions& options, const Session& session,
                                            std::ostream& out, std::ostream& err) {
  if (options.json) return std::make_unique<JsonReport>(session.part(), session.glass());
  if (options.quiet) return std::make_unique<QuietReport>(err);
  return std::make_unique<TextReport>(out, session.part(), session.glass(), options.colour);
}

}  // namespace

bool run(const RunOptions& options, std::ostream& out, std::ostream& err) {
  SessionOptions setup{{choose_engine(options.engine), options.every_cycle},
                       std::nullopt,
                       checked(options.supply),
                       options.strict};
  const Sources sources = open_sources(options);
  const Part& part = choose_part(options, sources);

  GlassOrigin glass;
  if (const GlassRequest request = choose_glass(options, sources); !request.name.empty()) {
    LoadedGlass loaded = load_requested(request, part);
    setup.glass = std::move(loaded.glass);
    glass = {request.name, std::move(loaded.files)};
  }
  for (const ScriptFile& source : sources.scripts) {
    script::check(source.file, part, setup.glass.has_value());
  }

  auto core = setup.engine.kind == EngineKind::Golden ? nullptr : make_rtl_core(part);
  Session session(part, std::move(setup), std::move(core));
  ReportFiles files(options, glass, session);
  const auto printed = make_printed_report(options, session, out, err);
  session.add_listener(*printed);

  play(options, sources, session);

  const RunResult result = session.result();
  files.write(result);
  printed->write(out, result);
  return result.passed;
}

}  // namespace segdrv
