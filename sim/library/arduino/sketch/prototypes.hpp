// The declarations that the Arduino IDE would add to a sketch.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "sim/library/arduino/sketch/tokens.hpp"

namespace segdrv::sketch {

struct Prototype {
  std::string text;
  Token definition;  ///< Its first token.
  Token before;      ///< Where it goes: the first token of a line, outside all braces.
};

/// One for each function that is used above its definition, in the order of their places. As in the
/// IDE, a function with a default argument, or in a namespace or a class, gets none.
std::vector<Prototype> missing_prototypes(std::span<const Token> preprocessed);

}  // namespace segdrv::sketch
