#include "sim/tools/mapping/glass_commands.hpp"

#include <fmt/core.h>

#include <functional>

#include "sim/base/output_file.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/mapping/export/header.hpp"
#include "sim/tools/mapping/learn/report.hpp"
#include "sim/tools/mapping/patterns/code.hpp"
#include "sim/tools/mapping/patterns/print.hpp"
#include "sim/tools/mapping/patterns/solve.hpp"

namespace segdrv::mapping {
namespace {

const PartSpec& part_of(const GlassOptions& options) { return part_named(options.chip, "--chip"); }

/// Nothing is printed if the text cannot be written, and no file appears if the printing fails.
void write_and_print(OutputFile& file, const std::string& text, std::ostream& out,
                     const std::function<void()>& print) {
  file.stream() << text;
  file.flush();
  print();
  if (!out.flush()) throw InputError("cannot write to standard output");
  file.commit();
}

}  // namespace

bool learn_glass(const GlassOptions& options, std::ostream& out) {
  const PartSpec& part = part_of(options);
  std::optional<DigitStyle> style;
  if (options.segments) {
    if (*options.segments != 7 && *options.segments != 14)
      throw InputError("--segments", "give 7 or 14");
    style = options.segments == 7 ? DigitStyle::Seven : DigitStyle::Fourteen;
  }
  check_not_an_input("-o", options.output, options.files);
  OutputFile file(options.output);

  const Evidence evidence = gather_evidence(
      {options.files, options.saw, options.before, options.map, options.sample_rate}, part);
  check_not_an_input("-o", options.output, evidence.inputs);
  const Lesson lesson = learn(evidence, part, style);
  const auto print = [&] {
    (options.json ? print_lesson_json : print_lesson)(out, lesson, evidence);
  };
  if (!lesson.misfits.empty()) {
    print();
    return false;
  }
  write_and_print(file, to_toml(lesson.draft()), out, print);
  if (!options.json) print_written(out, lesson, options.output);
  return true;
}

bool solve_glass(const GlassOptions& options, std::ostream& out) {
  const PartSpec& part = part_of(options);
  check_not_an_input("-o", options.output, options.files);
  OutputFile file(options.output);
  const Solution solution = solve_answers(InputFile::open(options.files.front()), part);
  const auto print_corrections = [&] {
    for (const std::string& correction : solution.corrections)
      out << "corrected: " << printable(correction) << '\n';
  };
  if (!solution.contradictions.empty()) {
    print_corrections();
    for (const std::string& contradiction : solution.contradictions)
      out << printable(contradiction) << '\n';
    out << "The answers contradict each other, so no glass file was written.\n";
    return false;
  }

  const LoadedGlass loaded = load_draft(solution.draft, part, options.output);
  write_and_print(file, to_toml(solution.draft), out, [&] {
    print_corrections();
    out << draw_for_terminal(part, &loaded.glass, loaded.glass.wired(), false);
    for (const std::string& note : loaded.notes) out << "note: " << printable(note) << '\n';
  });
  out << fmt::format("Wrote {}, with {}.\n", printable(options.output),
                     count_of(std::ssize(solution.draft.shapes), "shape"));

  return true;
}

void print_patterns(const GlassOptions& options, std::ostream& out) {
  const PartSpec& part = part_of(options);
  const int pictures = code_of(part).pictures;
  if (options.picture && (*options.picture < 1 || *options.picture > pictures)) {
    throw InputError("--picture", fmt::format("the pictures are 1 to {}", pictures));
  }
  const Time hold = script::parse_time(options.hold, "--hold");
  const auto print = [&] {
    out << (options.in_c ? patterns_in_c(part) : patterns_script(part, hold, options.picture));
  };
  if (options.html.empty()) return print();
  OutputFile page(options.html);
  write_and_print(page, patterns_page(part), out, print);
}

void export_driver(const GlassOptions& options, std::ostream& out, std::ostream& err) {
  const PartSpec& part = part_of(options);
  const LoadedGlass loaded = load_glass(options.files.front(), part);
  const std::string header = driver_header(loaded.glass, part, options.prefix, loaded.notes);
  for (const std::string& note : loaded.notes) err << "note: " << printable(note) << '\n';
  out << header;
}

}  // namespace segdrv::mapping
