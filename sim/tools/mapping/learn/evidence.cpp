#include "sim/tools/mapping/learn/evidence.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/progress.hpp"
#include "sim/base/unicode.hpp"
#include "sim/session/script_player.hpp"
#include "sim/session/setup.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/mapping/draft.hpp"
#include "sim/tools/mapping/learn/spelling.hpp"
#include "sim/tools/mapping/learn/timeline.hpp"
#include "sim/tools/run/capture_player.hpp"

namespace segdrv::mapping {
namespace {

constexpr std::size_t kMostSightings = 2000;
// The last picture stands after a capture ends, but a time far beyond it is a slip.
constexpr Time kLongestAfterEnd = 60 * kSecond;

/// One `--saw`.
struct Saw {
  std::size_t file = 0;
  Time time = 0;
  Sighting sighting;
};

std::size_t file_seen(const std::string& name, const std::vector<InputFile>& files,
                      const std::string& where) {
  std::vector<std::size_t> fitting;
  for (std::size_t index = 0; index < files.size(); ++index) {
    const bool is_meant =
        name.empty() ? files.size() == 1 || is_capture(files[index]) : files[index].name() == name;
    if (is_meant) fitting.push_back(index);
  }
  if (fitting.size() == 1) return fitting.front();
  throw InputError(where, name.empty() ? "say which file this was seen in: FILE:TIME=TEXT"
                                       : quote(name) + " is not one of the files");
}

Saw parse_saw(const std::string& option, const std::vector<InputFile>& files) {
  const std::size_t equals = option.find('=');
  if (equals == std::string::npos) {
    throw InputError("--saw",
                     "give a time and a text, as in 1.25s=\"12:34\", not " + quote(option));
  }
  const std::string when = option.substr(0, equals);
  const std::size_t colon = when.rfind(':');
  Saw saw{.sighting = {.where = "--saw " + when, .text = to_utf8(option.substr(equals + 1))}};
  const std::string& where = saw.sighting.where;
  saw.file = file_seen(colon == std::string::npos ? "" : when.substr(0, colon), files, where);
  saw.time = script::parse_time(when.substr(colon + 1), where);
  if (trim(saw.sighting.text) != saw.sighting.text && !trim(saw.sighting.text).empty()) {
    saw.sighting.blanks = Blanks::Kept;
  }
  check_spelling(saw.sighting);
  return saw;
}

class Gatherer {
 public:
  Gatherer(const EvidenceOptions& options, const PartSpec& part) : options_(options), part_(part) {
    if (options.before.empty()) return;
    before_ = InputFile::open(options.before);
    check_script(options.before, *before_);
  }

  void play(const std::string& path, const InputFile& file, std::vector<Saw> saws) {
    std::ranges::stable_sort(saws, {}, &Saw::time);
    std::vector<Time> times(saws.size());
    std::ranges::transform(saws, times.begin(), &Saw::time);
    Session session(part_, {.engine = {EngineKind::Golden}});
    Timeline timeline(session, file.name(), times, evidence_.history);

    if (before_) play_and_look(*before_, session, timeline);
    if (is_capture(file)) {
      if (saws.empty())
        throw InputError(file.name(), "say what this capture showed, with --saw TIME=TEXT");
      Progress progress(file.name());
      Capture capture(
          file, part_,
          {options_.map, [&](double done) { progress.update(done); }, options_.sample_rate});
      play_capture(capture, session);
    } else {
      check_script(path, file);
      play_and_look(file, session, timeline);
    }
    const Time end = session.bus().now();
    const auto pictures = timeline.finish();
    for (const std::string& note : session.notes()) evidence_.notes.push_back(note);
    for (std::size_t index = 0; index < saws.size(); ++index)
      add_saw(saws[index], pictures[index], end);
  }

  Evidence take() { return std::move(evidence_); }

 private:
  void check_script(const std::string& path, const InputFile& file) {
    script::check_without_glass(file, part_);
    for (std::string& named : files_named_by({path, file}))
      evidence_.inputs.push_back(std::move(named));
  }

  void play_and_look(const InputFile& file, Session& session, const Timeline& timeline) {
    script::for_each_statement(file, [&](const script::Statement& statement) {
      const auto* expect = std::get_if<script::Expect>(&statement.action);
      if (expect == nullptr || !expect->needs_glass())
        return play_statement(file, statement, session);

      const std::string where = fmt::format("{}:{}", file.name(), statement.line);
      const PixelSet lit = timeline.own_pixels(session.settle().lit);
      if (expect->kind == script::Expect::Kind::Icon) {
        check_icon_name({expect->icon(), file.name(), statement.line});
        evidence_.icons.push_back({where, lit, expect->icon(), expect->value.ends_with(" on")});
      } else {
        const bool has_blanks = expect->kind == script::Expect::Kind::Digits;
        add({where, lit, expect->value, has_blanks ? Blanks::Kept : Blanks::Dropped});
      }
    });
  }

  static void check_icon_name(const Located<std::string>& name) {
    const std::vector<TableName> names = names_in_word(name);
    if (names.size() != 1 || names.front().shape.pieces.front() != Piece::Icon ||
        split_entries(name.value).size() != 1) {
      name.fail(quote(name.value) + " cannot be the name of an icon in a glass file");
    }
  }

  void add_saw(Saw& saw, const std::optional<PixelSet>& picture, Time end) {
    if (saw.time > end + kLongestAfterEnd) {
      throw InputError(saw.sighting.where,
                       "the traffic ends long before that, at " + format_time(end));
    }
    if (picture) {
      saw.sighting.lit = *picture;
      return add(saw.sighting);
    }
    evidence_.notes.push_back(saw.sighting.where +
                              " is left out: a write was changing the picture then. Give a time "
                              "50 ms earlier or later");
  }

  void add(Sighting sighting) {
    if (sighting.blanks == Blanks::Dropped) sighting.text = std::string(trim(sighting.text));
    check_spelling(sighting);
    const auto is_alike = [&](const Sighting& other) {
      return other.lit == sighting.lit && other.text == sighting.text &&
             other.blanks == sighting.blanks;
    };
    if (std::ranges::any_of(evidence_.sightings, is_alike)) return;
    if (evidence_.sightings.size() == kMostSightings) {
      throw InputError(sighting.where,
                       fmt::format("there are more than {} different pictures", kMostSightings));
    }
    evidence_.sightings.push_back(std::move(sighting));
  }

  const EvidenceOptions& options_;
  const PartSpec& part_;
  std::optional<InputFile> before_;
  Evidence evidence_;
};

}  // namespace

Evidence gather_evidence(const EvidenceOptions& options, const PartSpec& part) {
  std::vector<InputFile> files;
  for (const std::string& path : options.files)
    refuse_foreign_file(files.emplace_back(InputFile::open(path)));
  std::vector<std::vector<Saw>> saws(files.size());
  for (const std::string& option : options.saw) {
    const Saw saw = parse_saw(option, files);
    saws[saw.file].push_back(saw);
  }

  Gatherer gatherer(options, part);
  for (std::size_t index = 0; index < files.size(); ++index)
    gatherer.play(options.files[index], files[index], saws[index]);
  Evidence evidence = gatherer.take();
  evidence.files = files.size();
  const auto shows_something = [](const Sighting& seen) { return !trim(seen.text).empty(); };
  if (std::ranges::none_of(evidence.sightings, shows_something)) {
    std::string cause =
        "no picture has a text; give 'expect digits' or 'expect text' lines, or --saw";
    for (const std::string& note : evidence.notes) cause += "\nnote: " + note;
    throw InputError(files.front().name(), cause);
  }
  return evidence;
}

}  // namespace segdrv::mapping
