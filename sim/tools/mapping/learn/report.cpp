#include "sim/tools/mapping/learn/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/base/text.hpp"

namespace segdrv::mapping {
namespace {

std::string name_pixel(int number) {
  return fmt::format("SEG{} COM{}", pixel_at(number).seg, pixel_at(number).com);
}

std::string describe_layout(const Lesson& lesson) {
  std::vector<std::string> kinds;
  for (std::size_t style = 0; style < kStyles.size(); ++style) {
    if (const auto count = std::ranges::count(lesson.digits, style, &LearnedDigit::style);
        count > 0) {
      kinds.push_back(fmt::format("{} of {} segments", count_of(count, "digit"),
                                  has_diagonals(kStyles[style]) ? 14 : 7));
    }
  }
  std::vector<std::string> rows;
  for (const int length : lesson.layout.rows) rows.push_back(std::to_string(length));
  return join(kinds, " and ") + (rows.size() > 1 ? ", in rows of " + join(rows, " and ") : "");
}

std::string describe_doubt(PixelSet possible) {
  constexpr std::size_t kMostNamed = 3;
  const bool may_be_unlit = possible[kNeverLit];
  const std::vector<int> pixels = members_of(possible.reset(kNeverLit));
  if (pixels.empty()) return "never lit";
  std::vector<std::string> names(pixels.size());
  std::ranges::transform(pixels, names.begin(), name_pixel);
  return (pixels.size() > kMostNamed ? fmt::format("any of {} pixels", pixels.size())
                                     : join(names, " or ")) +
         (may_be_unlit ? ", or never lit" : "");
}

void print_shapes(std::ostream& out, const Lesson& lesson) {
  std::vector<std::string> decided;
  std::map<int, std::vector<std::string>> by_pixel;
  std::vector<std::pair<PixelSet, std::vector<std::string>>> doubts;
  for (const LearnedShape& shape : lesson.shapes) {
    if (shape.is_decided()) {
      decided.push_back(shape.name);
      by_pixel[shape.pixel].push_back(shape.name);
      continue;
    }
    auto alike = std::ranges::find_if(
        doubts, [&](const auto& doubt) { return doubt.first == shape.possible; });
    if (alike == doubts.end()) alike = doubts.insert(alike, {shape.possible, {}});
    alike->second.push_back(shape.name);
  }

  if (doubts.empty()) {
    out << fmt::format("All {} shapes are decided.\n", decided.size());
  } else {
    out << fmt::format("Decided, {} of {} shapes{}{}\n\nUndecided:\n", decided.size(),
                       lesson.shapes.size(), decided.empty() ? "." : ": ",
                       printable(join(decided, " ")));
  }
  for (const auto& [possible, names] : doubts) {
    out << fmt::format("  {}: {}\n", printable(join(names, " ")), describe_doubt(possible));
  }
  for (const auto& [pixel, names] : by_pixel) {
    if (names.size() > 1)
      out << fmt::format("One pixel, {}, is {}.\n", name_pixel(pixel),
                         printable(join(names, " and ")));
  }
}

void print_icons(std::ostream& out, const Lesson& lesson, const Evidence& evidence,
                 bool has_doubts) {
  constexpr std::size_t kShownSpells = 3;
  if (lesson.numbered_icons.empty()) return;
  out << (has_doubts
              ? "\nPixels left over, written as icons. Any of them may be an undecided shape:\n"
              : "\nPixels that follow no digit, written as icons:\n");
  for (const LearnedShape& icon : lesson.numbered_icons) {
    const PixelHistory& history = evidence.history[icon.pixel];
    std::vector<std::string> spells;
    std::string file;
    for (const PixelHistory::Spell& spell : history.first_spells) {
      if (spells.size() == kShownSpells) break;
      const bool is_new_file = evidence.files > 1 && std::exchange(file, spell.file) != spell.file;
      spells.push_back(fmt::format("{}{:.3f}-{:.3f} s", is_new_file ? printable(file) + " " : "",
                                   to_seconds(spell.from), to_seconds(spell.until)));
    }
    if (const auto more = history.spells - std::ssize(spells); more > 0)
      spells.push_back(fmt::format("and {} more", more));
    out << fmt::format("  {:7} {:10}  lit {}\n", icon.name, name_pixel(icon.pixel), join(spells));
  }
}

void print_misfits(std::ostream& out, const Lesson& lesson) {
  for (const Misfit& misfit : lesson.misfits) {
    out << printable(misfit.where + ": " + misfit.cause) << '\n';
    if (!misfit.rivals.empty()) {
      out << "  The fault could as well be at " << printable(join(misfit.rivals, " or ")) << ".\n";
    }
  }
  out << "The pictures contradict each other, so no glass file was written.\n";
}

}  // namespace

void print_lesson(std::ostream& out, const Lesson& lesson, const Evidence& evidence) {
  for (const auto* notes : {&evidence.notes, &lesson.notes}) {
    for (const std::string& note : *notes) out << "note: " << printable(note) << '\n';
  }
  if (!lesson.misfits.empty()) return print_misfits(out, lesson);

  const std::string pictures = count_of(std::ssize(evidence.sightings), "picture");

  out << fmt::format("The simplest glass that explains {} has {}.\n", pictures,
                     describe_layout(lesson));
  print_shapes(out, lesson);
  if (const std::vector<std::string> texts = deciding_texts(lesson); !texts.empty()) {
    out << "\nThese texts would decide the digits, if no icon changed between them:\n";
    for (const std::string& text : texts) out << "  \"" << text << "\"\n";
  }
  print_icons(out, lesson, evidence, !lesson.draft().undecided.empty());
}

void print_written(std::ostream& out, const Lesson& lesson, const std::string& path) {
  const std::size_t undecided = lesson.draft().undecided.size();
  out << fmt::format("\nWrote {}{}.\n", printable(path),
                     undecided == 0
                         ? ""
                         : ", with a guess for " +
                               count_of(static_cast<std::int64_t>(undecided), "undecided shape"));
}

}  // namespace segdrv::mapping
