#include <fmt/core.h>

#include <bit>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/tools/mapping/patterns/code.hpp"
#include "sim/tools/mapping/patterns/print.hpp"
#include "sim/tools/mapping/patterns/solve.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

constexpr int kPictures = 12;

/// What a person would write down, who misreads the shape `name` in the pictures `misread`.
std::string answers_for(const Glass& glass, const PartSpec& part, const std::string& name = "",
                        unsigned misread = 0) {
  const std::vector<Pixels> pictures = mapping::patterns(part);
  std::string text;
  for (int picture = 0; picture < kPictures; ++picture) {
    text += fmt::format("{}:", picture + 1);
    const Pixels& lit = pictures.at(picture);
    for (const Shape& shape : glass.shapes()) {
      if (shape.is_lit(lit) != (shape.name == name && (misread >> picture & 1) != 0))
        text += " " + shape.name;
    }
    text += '\n';
  }
  return text;
}

mapping::Solution solve_text(const std::string& answers, const PartSpec& part) {
  return mapping::solve_answers(InputFile::from_memory("answers", answers), part);
}

std::map<std::pair<Piece, std::string>, int> wiring_of(const Glass& glass) {
  std::map<std::pair<Piece, std::string>, int> wiring;
  for (const Shape& shape : glass.shapes()) {
    wiring[{shape.piece, shape.piece == Piece::Icon ? shape.name : shape.name.substr(0, 1)}] =
        mapping::number_of(shape.pixel.value_or(Pixel{-1}));
  }
  return wiring;
}

TEST_CASE("any two pixels differ in four pictures") {
  const auto [pixels, pictures] =
      GENERATE(table<int, int>({{48, 12}, {144, 12}, {160, 13}, {255, 13}}));
  const auto [count, codes] = mapping::code_for(pixels);
  CHECK(count == pictures);
  CHECK(std::ssize(codes) >= pixels);
  int least = pictures;
  for (std::size_t first = 0; first < codes.size(); ++first) {
    CHECK(std::popcount(codes[first]) >= 2);
    for (std::size_t second = 0; second < first; ++second)
      least = std::min(least, std::popcount(codes[first] ^ codes[second]));
  }
  CHECK(least == 4);
}

TEST_CASE("the patterns pass on every part with no warning") {
  for (const PartSpec* part : all_parts()) {
    const Outcome run = run_segdrv({"run", "-", "--strict", "--quiet", "--power-up", "1"},
                                   mapping::patterns_script(*part, kMillisecond, std::nullopt));
    CHECK_THAT(run.out, ContainsSubstring("PASS") && ContainsSubstring("12 expectations"));
  }
}

TEST_CASE("the C arrays hold the bytes of the script") {
  const PartSpec& part = part_named("bu9795akv");
  std::istringstream script(mapping::patterns_script(part, kSecond, std::nullopt));
  const std::string arrays = mapping::patterns_in_c(part);
  std::size_t at = 0;
  int transfers = 0;
  for (std::string line; std::getline(script, line);) {
    if (!line.starts_with("spi ")) continue;
    std::istringstream words(line.substr(4));
    std::string list;
    for (std::string byte; words >> byte;) list += (list.empty() ? "{0x" : ", 0x") + byte;
    at = arrays.find(list + "}", at);
    REQUIRE(at != std::string::npos);
    ++transfers;
  }
  CHECK(transfers == 3 + kPictures);
}

TEST_CASE("solving gives back each built-in glass") {
  const PartSpec& part = part_named("bu9797fuv");
  for (const GlassSummary& summary : built_in_glasses()) {
    const Glass glass = load_glass(summary.name, part).glass;
    const mapping::Solution solution = solve_text(answers_for(glass, part), part);
    CHECK(solution.corrections.empty());
    REQUIRE(solution.contradictions.empty());
    const Glass solved = mapping::load_draft(solution.draft, part).glass;
    CHECK(solved.wired() == glass.wired());
    if (summary.name != "gdc04212" && summary.name != "teatime" &&
        summary.name != "lcd-s401m16kr") {
      CHECK(wiring_of(solved) == wiring_of(glass));
    }
    if (summary.name == "cgdk2") continue;
    // The answers do not say where a row ends, so the blank between two rows is lost.
    const auto text_of = [&](const Glass& which, const Pixels& lit) {
      std::string text = which.text(lit);
      if (glass.rows().size() > 1) std::erase(text, ' ');
      return text;
    };
    for (const Pixels& lit : mapping::patterns(part))
      CHECK(text_of(solved, lit) == text_of(glass, lit));
  }
}

TEST_CASE("one misreading of a shape is corrected, and two are noticed") {
  const PartSpec& part = part_named("bu9796afs");
  const Glass glass = load_glass("featherwing", part).glass;
  for (int first = 0; first < kPictures; ++first) {
    const mapping::Solution one = solve_text(answers_for(glass, part, "3g", 1U << first), part);
    REQUIRE(one.corrections.size() == 1);
    CHECK_THAT(one.corrections[0], ContainsSubstring(fmt::format("answers:{}: '3g'", first + 1)));
    CHECK(wiring_of(mapping::load_draft(one.draft, part).glass) == wiring_of(glass));
    for (int second = 0; second < first; ++second) {
      CHECK(solve_text(answers_for(glass, part, "bell", 1U << first | 1U << second), part)
                .contradictions.size() == 1);
    }
  }
}

TEST_CASE("solve writes a file only for answers that are whole and agree") {
  const PartSpec& part = part_named("bu9796afs");
  const std::string good = answers_for(load_glass("featherwing", part).glass, part);
  const auto [answers, status, says] = GENERATE_COPY(table<std::string, int, std::string>({
      {"# mine\n\n" + good, 0, "with 48 shapes"},
      {good.substr(0, good.size() - 1) + " batery", 1,
       "answers:12: 'batery' is lit in picture 12 alone"},
      {good.substr(good.find('\n') + 1), 2, "picture 1 has no line"},
      {good + "3: 1a", 2, "answers:13: picture 3 is already on line 3"},
      {good + "13: 1a", 2, "answers:13: a line starts with a picture from 1 to 12"},
      {"1: 1z\n", 2, "answers:1: '1z' is no piece of a digit"},
      {"", 2, "picture 1 has no line"},
  }));
  ScratchFolder folder;
  const Outcome outcome = run_segdrv({"glass", "solve", folder.write("answers", answers), "--chip",
                                      "bu9796afs", "-o", folder.path("out.toml")});
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.out + outcome.err, ContainsSubstring(says));
  CHECK(folder.list().size() == (status == 0 ? 2 : 1));
}

}  // namespace
}  // namespace segdrv::test
