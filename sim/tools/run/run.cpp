#include "sim/tools/run/run.hpp"

#include <cmath>
#include <optional>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/progress.hpp"
#include "sim/base/text.hpp"
#include "sim/families/rtl_core.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/reports/json_report.hpp"
#include "sim/reports/text_report.hpp"
#include "sim/session/script_player.hpp"
#include "sim/tools/run/capture_player.hpp"
#include "sim/tools/run/report_files.hpp"
#include "sim/tools/run/run_traffic.hpp"

namespace segdrv {
namespace {

// The scripts in the order of play, and the capture that may follow them.
struct Sources {
  std::vector<ScriptFile> scripts;
  std::optional<InputFile> capture;
};

Sources open_sources(const RunOptions& options) {
  Sources sources{open_before(options)};
  InputFile file = InputFile::open(options.file);
  if (is_capture(file)) {
    refuse_foreign_file(file);
    sources.capture.emplace(std::move(file));
  } else {
    sources.scripts.emplace_back(options.file, std::move(file));
    if (!options.map.empty()) throw InputError("--map", "only a capture has channels to map");
    if (!options.sample_rate.empty())
      throw InputError("--sample-rate", "only a capture has samples");
  }
  return sources;
}

InputError no_part_error(const Sources& sources) {
  if (sources.capture) {
    return {sources.capture->name(),
            "a capture does not name its part; pass --chip (see `segdrv chips`)"};
  }
  const ScriptFile& last = sources.scripts.back();
  return {last.file.name(), std::max<std::int64_t>(last.header.first_action_line, 1),
          "no part is named; add a 'chip' line or pass --chip (see `segdrv chips`)"};
}

EngineKind choose_engine(const std::string& name) {
  for (const EngineKind kind : {EngineKind::Lockstep, EngineKind::Golden, EngineKind::Rtl}) {
    if (to_string(kind) == to_lower(name)) return kind;
  }
  throw InputError("--engine", "unknown engine " + quote(name) + "; use lockstep, golden or rtl");
}

Oscillator choose_oscillator(const std::string& name) {
  const std::string word = to_lower(name);
  if (word == "typical") return Oscillator::Typical;
  if (word == "slow") return Oscillator::Slow;
  if (word == "fast") return Oscillator::Fast;
  throw InputError("--oscillator", "unknown rate " + quote(name) + "; use slow, typical or fast");
}

std::optional<std::uint64_t> parse_power_up(const std::string& text) {
  if (text.empty()) return std::nullopt;
  if (const auto seed = parse_whole<std::uint64_t>(text)) return seed;
  throw InputError("--power-up", "a seed is a whole number from 0 to 2^64-1, not " + quote(text));
}

Supply checked(const Supply& supply) {
  if (!std::isfinite(supply.vdd.value_or(0))) throw InputError("--vdd", "not a voltage");
  if (!std::isfinite(supply.vlcd.value_or(0))) throw InputError("--vlcd", "not a voltage");
  return supply;
}

void play(const RunOptions& options, const Sources& sources, Session& session) {
  // The capture is opened first, so that a bad one is refused before any script has run.
  Progress progress(options.file);
  std::optional<Capture> capture;
  if (sources.capture) {
    capture.emplace(
        *sources.capture, session.part(),
        CaptureOptions{options.map, [&progress](double fraction) { progress.update(fraction); },
                       options.sample_rate, options.supply.vdd});
  }
  for (const ScriptFile& source : sources.scripts) play_script(source.file, session);
  if (capture) play_capture(*capture, session);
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

ScriptFile open_script(const std::string& option, const std::string& path) {
  InputFile file = InputFile::open(path);
  refuse_foreign_file(file);
  if (is_capture(file)) throw InputError(file.name(), option + " takes a script, not a capture");
  return {path, std::move(file)};
}

std::vector<ScriptFile> open_before(const RunOptions& options) {
  if (options.before.empty()) return {};
  if (options.before == "-" && options.file == "-") {
    throw InputError("--before", "standard input can be read only once");
  }
  return {open_script("--before", options.before)};
}

bool run_traffic(const RunOptions& options, const RunTraffic& traffic, std::ostream& out,
                 std::ostream& err) {
  SessionOptions setup{{choose_engine(options.engine), options.every_cycle},
                       std::nullopt,
                       checked(options.supply),
                       options.strict,
                       choose_oscillator(options.oscillator),
                       parse_power_up(options.power_up)};
  const script::Chip chip = choose_part(options.chip, traffic.scripts);
  if (chip.part == nullptr) throw InputError(traffic.no_part);
  const PartSpec& part = *chip.part;
  const GlassChoice glass = choose_glass(options.glass, traffic.scripts, part);
  setup.glass = glass.glass;

  auto core = setup.engine.kind == EngineKind::Golden ? nullptr : make_rtl_core(part);
  Session session(part, std::move(setup), std::move(core));
  if (chip.relative != nullptr) session.note(describe(*chip.relative));
  for (const std::string& note : glass.notes) session.note(note);
  ReportFiles files(options, glass, session);
  const auto printed = make_printed_report(options, session, out, err);
  session.add_listener(*printed);

  session.act([&] {
    traffic.play(session);
    session.finish();
  });

  const RunResult& result = session.result();
  files.write(result);
  printed->write(out, result);
  if (!out.flush()) throw InputError("cannot write to standard output");
  files.commit();
  return result.passed;
}

bool run(const RunOptions& options, std::ostream& out, std::ostream& err) {
  const Sources sources = open_sources(options);
  const RunTraffic traffic{sources.scripts, no_part_error(sources),
                           [&](Session& session) { play(options, sources, session); }};
  return run_traffic(options, traffic, out, err);
}

}  // namespace segdrv
