// A glass with a random wiring, and a firmware for it whose font is written out here.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <numeric>
#include <sstream>

#include "sim/base/random.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/tools/mapping/learn/lesson.hpp"

namespace segdrv::test {

class SecretGlass {
 public:
  static constexpr int kPixels = 36 * kComs;  ///< Of the part in `learn`.

  SecretGlass(std::uint64_t seed, int digits, bool is_fourteen) : random(seed), digits_(digits) {
    const auto either = [&](const char* one, const char* other) {
      return random.coin() ? one : other;
    };
    font_ = {{' ', ""},
             {'0', "a b c d e f"},
             {'1', "b c"},
             {'2', "a b d e g"},
             {'3', "a b c d g"},
             {'4', "b c f g"},
             {'5', "a c d f g"},
             {'6', either("a c d e f g", "c d e f g")},
             {'7', either("a b c", "a b c f")},
             {'8', "a b c d e f g"},
             {'9', either("a b c d f g", "a b c f g")},
             {'-', "g"},
             {'E', "a d e f g"},
             {'r', "e g"}};
    if (is_fourteen) {
      font_.insert({{'A', "a b c e f g"}, {'B', "a b c d g2 j m"},
                    {'C', "a d e f"},     {'D', "a b c d j m"},
                    {'F', "a e f g1"},    {'G', "a c d e f g2"},
                    {'H', "b c e f g"},   {'K', "e f g1 k n"},
                    {'M', "b c e f h k"}, {'N', "b c e f h n"},
                    {'P', "a b e f g"},   {'Q', "a b c d e f n"},
                    {'R', "a b e f g n"}, {'T', "a j m"},
                    {'W', "b c e f l n"}, {'X', "h k l n"},
                    {'Y', "h k m"},       {'Z', "a d k l"},
                    {'/', "k l"},         {'\\', "h n"}});
      for (auto& [character, pieces] : font_) {
        if (const auto at = (pieces + ' ').find("g "); at != std::string::npos)
          pieces.replace(at, 1, "g1 g2");
      }
    }
    std::iota(free_.begin(), free_.end(), 0);
    for (int left = kPixels; left > 1; --left)
      std::swap(free_[left - 1], free_[random.below(left)]);
  }

  /// A shape takes a pixel when it is first needed.
  int pixel(const std::string& name) {
    if (!wiring.contains(name)) wiring[name] = free_.at(used_++);
    return wiring[name];
  }

  /// `text` has a character for each digit, and + for a minus before one.
  mapping::PixelSet picture(const std::string& text) {
    mapping::PixelSet lit;
    int digit = 0;
    for (const char character : text) {
      if (character == '+') {
        lit.set(pixel(fmt::format("{}minus", digit + 1)));
      } else if (character == '.' || character == ':') {
        lit.set(pixel(fmt::format("{}{}", digit, character == '.' ? "dp" : "col")));
      } else {
        ++digit;
        std::istringstream pieces(font_.at(character));
        for (std::string piece; pieces >> piece;) lit.set(pixel(fmt::format("{}{}", digit, piece)));
      }
    }
    return lit;
  }

  std::string random_text(bool with_points) {
    std::string text;
    for (int digit = 0; digit < digits_; ++digit) {
      text += std::next(font_.begin(), random.below(static_cast<int>(font_.size())))->first;
      if (with_points && random.percent(30)) text += '.';
    }
    return text;
  }

  /// Shows `text`, which is written down as `seen` if that is given.
  void show(const std::string& text, Blanks blanks = Blanks::Kept, std::string seen = "",
            int icons = 0) {
    mapping::PixelSet lit = picture(text);
    for (int icon = 0; icon < icons; ++icon)
      lit[pixel(fmt::format("icon {}", icon))] = random.coin();
    if (seen.empty()) seen = blanks == Blanks::Kept ? text : std::string(trim(text));
    std::ranges::replace(seen, '+', '-');
    evidence.sightings.push_back({std::to_string(evidence.sightings.size()), lit, seen, blanks});
    for (const int number : mapping::members_of(lit)) ++evidence.history[number].spells;
  }

  [[nodiscard]] mapping::Lesson learn(std::optional<DigitStyle> style = {}) const {
    return mapping::learn(evidence, part_named("bu9797fuv"), style);
  }

  /// The shapes whose true pixel the lesson rules out.
  [[nodiscard]] std::string untruths(const mapping::Lesson& lesson) const {
    std::string names;
    for (const mapping::LearnedShape& shape : lesson.shapes) {
      const bool was_lit =
          wiring.contains(shape.name) && evidence.history[wiring.at(shape.name)].spells > 0;
      if (!shape.possible[was_lit ? wiring.at(shape.name) : mapping::kNeverLit])
        names += shape.name + " ";
    }
    return names;
  }

  Random random;
  std::map<std::string, int> wiring;
  mapping::Evidence evidence;

 private:
  int digits_;
  std::map<char, std::string> font_;
  std::array<int, kPixels> free_{};
  std::size_t used_ = 0;
};

}  // namespace segdrv::test
