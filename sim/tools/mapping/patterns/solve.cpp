#include "sim/tools/mapping/patterns/solve.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <bit>
#include <map>
#include <utility>

#include "sim/base/line_reader.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/tools/mapping/patterns/code.hpp"

namespace segdrv::mapping {
namespace {

constexpr std::int64_t kLargestAnswers = 256 * 1024;
constexpr std::size_t kMostShapes = 1000;

struct Answers {
  struct Seen {
    std::string name;
    PictureSet lit_in = 0;
  };
  std::map<std::string, Seen> shapes;  ///< By name in lower case.
  std::vector<std::int64_t> lines;     ///< 0 for a picture that has none.
};

/// One spelling for each shape, so that `1BC` and `b1 c1` are the same two.
std::vector<std::string> shapes_in(const Located<std::string>& word) {
  std::vector<std::string> shapes;
  for (const TableName& name : names_in_word(word)) {
    for (const Piece piece : name.shape.pieces) {
      const std::string digit = name.shape.digit ? std::to_string(*name.shape.digit) : "";
      shapes.push_back(piece == Piece::Icon ? name.text : digit + name_of(piece));
    }
  }
  return shapes;
}

Answers read_answers(const InputFile& file, int pictures) {
  if (file.size() > kLargestAnswers)
    throw InputError(file.name(), 1, "too large for answers, whose limit is 256 KiB");
  Answers answers;
  answers.lines.resize(pictures);
  LineReader reader(file);
  while (const auto whole_line = reader.next()) {
    const std::string line = with_plain_spaces(*whole_line);
    const std::string_view text = trim(std::string_view(line).substr(0, line.find('#')));
    if (text.empty()) continue;
    const std::size_t colon = text.find(':');
    const auto picture = parse_whole<int>(trim(text.substr(0, colon)));
    if (colon == std::string_view::npos || !picture || *picture < 1 || *picture > pictures) {
      reader.fail(fmt::format(
          "a line starts with a picture from 1 to {} and a colon, as in '3: 1a 1b battery'",
          pictures));
    }
    if (const std::int64_t earlier =
            std::exchange(answers.lines[*picture - 1], reader.line_number());
        earlier != 0) {
      reader.fail(fmt::format("picture {} is already on line {}", *picture, earlier));
    }
    for (const std::string& word : split_entries(text.substr(colon + 1))) {
      for (const std::string& name : shapes_in({word, file.name(), reader.line_number()})) {
        answers.shapes.try_emplace(to_lower(name), Answers::Seen{name}).first->second.lit_in |=
            1U << (*picture - 1);
      }
      if (answers.shapes.size() > kMostShapes)
        reader.fail(fmt::format("there are more than {} shapes", kMostShapes));
    }
  }
  const std::int64_t end = std::max<std::int64_t>(reader.line_number(), 1);
  if (const auto missing = std::ranges::find(answers.lines, 0); missing != answers.lines.end()) {
    throw InputError(file.name(), end,
                     fmt::format("picture {0} has no line; write '{0}:' if nothing was lit",
                                 missing - answers.lines.begin() + 1));
  }
  if (answers.shapes.empty()) throw InputError(file.name(), end, "no picture names a lit shape");
  return answers;
}

std::string list_pictures(PictureSet pictures) {
  std::vector<std::string> numbers;
  for (int picture = 0; pictures >> picture != 0; ++picture) {
    if ((pictures >> picture & 1) != 0) numbers.push_back(std::to_string(picture + 1));
  }
  return (numbers.size() == 1 ? "picture " : "pictures ") + join(numbers);
}

}  // namespace

Solution solve_answers(const InputFile& file, const PartSpec& part) {
  const auto [count, words] = code_of(part);
  const Answers answers = read_answers(file, count);
  const auto where = [&](PictureSet pictures) {
    return fmt::format("{}:{}", file.name(), answers.lines[std::countr_zero(pictures)]);
  };
  Solution solution{.draft = {.description = "Solved from test patterns"}};
  for (const auto& [key, seen] : answers.shapes) {
    const PictureSet lit_in = seen.lit_in;
    const auto code = std::ranges::min_element(
        words, {}, [&](PictureSet each) { return std::popcount(each ^ lit_in); });
    const Pixel pixel = pixel_at(static_cast<int>(code - words.begin()));
    const PictureSet misread = *code ^ lit_in;
    const std::string is_lit =
        fmt::format("{}: {} is lit in {}", where(lit_in), quote(seen.name), list_pictures(lit_in));

    if (std::has_single_bit(lit_in)) {
      solution.contradictions.push_back(is_lit +
                                        " alone, which fits no pixel; is the name mistyped?");
    } else if (std::popcount(misread) > 1 || !part.has_seg(pixel.seg)) {
      solution.contradictions.push_back(fmt::format(
          "{}, which fits no pixel of {}; look at it again in each picture", is_lit, part.name));
    } else {
      solution.draft.shapes.push_back({seen.name, pixel});
      if (misread == 0) continue;
      solution.corrections.push_back(fmt::format(
          "{}: {} is taken as {} in {}, going by the other pictures", where(misread),
          quote(seen.name), (*code & misread) != 0 ? "lit" : "dark", list_pictures(misread)));
    }
  }
  return solution;
}

}  // namespace segdrv::mapping
