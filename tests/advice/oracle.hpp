// Judges advice as a user would, from its words alone: looks each fact up in the traffic, does what
// the cure says, and runs the firmware again. It shares no code with sim/observers/advice.
#pragma once

#include <functional>
#include <set>

#include "tests/advice/firmware.hpp"

namespace segdrv::test {

/// What stood in the place of a pattern's {t} (a time), {n} (numbers, hex with an h) and {*}.
struct Quoted {
  std::vector<Time> times;
  std::vector<int> numbers;
  std::vector<std::string> words;
};

/// One step of a run, as some words about it are checked.
struct Look {
  const Firmware& firmware;
  const Played& played;
  const Quoted& quoted;
  std::size_t index = 0;

  [[nodiscard]] const Step& step() const { return firmware.steps[index]; }
  [[nodiscard]] const ByteList& bytes() const { return step().bytes; }
  [[nodiscard]] const Status& before() const { return played.steps[index].before; }
  [[nodiscard]] int number(std::size_t which) const { return quoted.numbers.at(which); }
  [[nodiscard]] bool is_ours() const;
  /// What the part made of it.
  [[nodiscard]] std::vector<Effect> effects() const;
  /// The last such effect.
  [[nodiscard]] std::optional<Effect> data() const;
  [[nodiscard]] std::optional<Effect> address_command() const;
  /// Where an effect begins and ends, among `bytes`.
  [[nodiscard]] std::size_t first_byte(const Effect& effect) const;
  [[nodiscard]] std::size_t end_byte(const Effect& effect) const {
    return first_byte(effect) + effect.bits / 8;
  }
  /// The next transfer to the part, or with -1 the one before.
  [[nodiscard]] std::optional<Look> neighbour(int direction = 1) const;
  [[nodiscard]] std::optional<Look> at(Time time) const;
};

/// Something that segdrv may say. It is about the step of its first time, or else the last step.
struct Claim {
  std::string name;
  std::string fact;  ///< A pattern. Either it or `cure` may be empty.
  /// Whether the step is of the kind that the fact describes. Null for a warning's own words.
  std::function<bool(const Look&)> is_such;
  /// Whether the bytes that the words quote are right for it. Null if they quote none.
  std::function<bool(const Look&)> quotes_truly;
  std::string cure;
  /// Does to the step what the cure says. Steps are cured from the last to the first.
  std::function<void(const Look&, Firmware&)> apply;
  bool is_habit = false;  ///< It speaks of each transfer to the part.
};

std::vector<Claim> common_claims();

struct Judgement {
  std::string fault;  ///< Empty unless something that was said is wrong.
  std::string said;
  std::set<std::string> claims;
  bool has_cure = false;
  bool is_guess = false;  ///< The cure allows that the expectation may be what is wrong.
};

/// Words that match no claim are wrong, so nothing can be said that goes unchecked.
Judgement judge(std::string_view text, const std::vector<Claim>& claims, const Firmware& firmware,
                const Played& played, const std::function<bool(const Played&)>& is_mended);

}  // namespace segdrv::test
