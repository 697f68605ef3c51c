// The words of one script line, and the kinds of value that they spell.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "sim/base/input_error.hpp"

namespace segdrv::script {

/// What `Words::text` reads as `text`.
std::string in_quotes(std::string_view text);

/// Reads a line from the left. A reader throws `InputError` when its value is not there, with the
/// cause alone: the caller adds file and line.
class Words {
 public:
  explicit Words(std::string_view line);

  /// Only blanks, a comment or C's semicolon are left.
  [[nodiscard]] bool at_end() const;
  void expect_end() const;

  /// The next word in lower case; empty at the end.
  [[nodiscard]] std::string peek() const;
  /// Takes the next word if it is `keyword`.
  bool accept(std::string_view keyword);
  /// The next word in lower case. `what` names it for the error.
  std::string word(std::string_view what);
  /// Text in double quotes, or else all up to the comment, with its case kept.
  std::string text(std::string_view what);
  /// The same, but without quotes it is one word.
  std::string name(std::string_view what);
  /// A word that may be in quotes, in lower case.
  std::string value(std::string_view what);

  /// Up to the end, or to `read`, `bits` or `restart`. Between braces they are read as C would.
  std::vector<std::uint8_t> bytes();
  bool level();
  std::int64_t count(std::string_view what, std::int64_t least, std::int64_t most);

  struct Quantity {
    double number;
    std::string unit;
  };
  /// `20ms`, `0.5 s`, `1e3 Hz`. The unit is in lower case, and has `u` for micro.
  Quantity quantity(std::string_view what);

 private:
  void skip(std::size_t length);
  [[nodiscard]] std::size_t word_length() const;
  std::string quoted_text(std::size_t opening);

  std::string_view rest_;
};

}  // namespace segdrv::script
