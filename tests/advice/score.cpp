#include "tests/advice/score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace segdrv::test {
namespace {

constexpr int kOthersInRound = 10;  ///< Of each kind of run that has no single mistake.
constexpr int kMostDraws = 2000;

/// All that a correct driver may be told.
const std::set<std::string> kBlameless{"warning", "send",  "never on", "turned off", "reset",
                                       "all off", "zeros", "no data",  "no supply"};

/// These say what the driver meant or how it came to send this, so they are false of any other
/// mistake.
const std::set<std::string> kExplanations{"bit order", "nibble order", "byte order",
                                          "16 bits",   "prefix",       "length byte",
                                          "checksum",  "address twice"};

const std::set<std::string> kWarningsWithCures{"never-addressed", "never-on", "undefined-command",
                                               "cut-short",       "no-reset", "unwritten-ram"};

bool has_warning(const Played& played, const std::string& code) {
  return std::ranges::count(played.result.warnings, code, &Warning::code) != 0;
}

/// Only the hint and the line on a dark glass can name a mistake, but a warning too can be wrong.
Judgement read_all(const Catalogue& catalogue, const Firmware& firmware, const Played& played,
                   const Mistake* mistake) {
  Judgement all;
  const auto read = [&](const std::string& text, bool counts, auto is_mended) {
    const Judgement one = judge(text, catalogue.claims, firmware, played, is_mended);
    if (!one.fault.empty()) all.fault += fmt::format("{}\n  in: {}\n", one.fault, text);
    if (counts) all.said += "  " + text + "\n";
    for (const std::string& claim : one.claims) {
      const bool is_false =
          mistake == nullptr ? !kBlameless.contains(claim) && !one.is_guess
                             : kExplanations.contains(claim) && !mistake->named_by.contains(claim);
      if (is_false) all.fault += fmt::format("falsely blamed: {}\n  in: {}\n", claim, text);
    }
    if (!counts) return;
    all.claims.insert(one.claims.begin(), one.claims.end());
    all.has_cure |= one.has_cure;
    all.is_guess |= one.is_guess;
  };
  if (played.expectation && played.expectation->slip) {
    read(*played.expectation->slip, true,
         [](const Played& again) { return again.expectation->passed; });
  }
  if (played.result.why_dark) {
    read(*played.result.why_dark, true, [&](const Played& again) {
      // A blink that was hidden may come to light in its dark half.
      return !again.result.why_dark || (again.result.blinking && !played.result.blinking);
    });
  }
  for (const Warning& warning : played.result.warnings) {
    if (!kWarningsWithCures.contains(warning.code)) continue;
    read(warning.message, false,
         [&](const Played& again) { return !has_warning(again, warning.code); });
  }
  return all;
}

/// As when a test was written for other digits, or looks too late.
void spoil_expectation(Firmware& firmware, Random& random) {
  std::string& text = firmware.expectation;
  const std::size_t first = text.rfind(' ') + 1;
  const std::size_t any = first + random.below(static_cast<int>(text.size() - first));
  const auto begin = text.begin() + static_cast<std::ptrdiff_t>(first);
  switch (random.below(5)) {
    case 0:
      text[any] = static_cast<char>('0' + random.below(10));
      break;
    case 1:
      text.erase(any, 1);
      break;
    case 2:
      std::swap(text[any], text.back());
      break;
    case 3:
      std::rotate(begin, begin + 1, text.end());
      break;
    default:
      for (Step step : std::vector(firmware.steps)) {
        if (step.job != Step::Job::Refresh || step.bytes.empty()) continue;
        step.bytes.at(firmware.part->bus.in_bytes() ? step.data_at : 1) = random.byte();
        return firmware.steps.push_back(step);
      }
  }
}

/// With a second mistake that fits beside any other.
bool make_two(const Mistake& mistake, Firmware& firmware, Random& random) {
  const bool stays_off = random.coin();
  for (Step& step : firmware.steps) {
    if (!stays_off && step.job == Step::Job::Refresh && !step.bytes.empty())
      step.bytes.back() ^= 0x20;
  }
  const auto turns_on = [](const Step& step) { return step.job == Step::Job::DisplayOn; };
  return mistake.make(firmware, random) &&
         (!stays_off || std::erase_if(firmware.steps, turns_on) > 0);
}

int from_environment(const char* name, int otherwise) {
  const char* value = std::getenv(name);
  return value == nullptr ? otherwise : std::stoi(value);
}

class Scorer {
 public:
  explicit Scorer(const Catalogue& catalogue) : catalogue_(&catalogue) {}

  void try_correct(Random random) {
    const bool ends_dark = random.percent(70);
    const Firmware firmware = catalogue_->write_firmware(random, ends_dark);
    const Played played = play(firmware);
    if (!played.result.passed || played.result.why_dark.has_value() != ends_dark) {
      throw std::logic_error("this firmware is not correct: " + firmware.listing());
    }
    const Judgement judgement = read_all(*catalogue_, firmware, played, nullptr);
    count("(correct firmware)", score.correct, firmware, judgement, true);
  }

  void try_wrong_expectation(Random random) {
    for (int draw = 0; draw < kMostDraws; ++draw) {
      Firmware firmware = catalogue_->write_firmware(random, false);
      spoil_expectation(firmware, random);
      const Played played = play(firmware);
      if (played.result.passed) continue;
      const Judgement judgement = read_all(*catalogue_, firmware, played, nullptr);
      return count("(correct firmware, a wrong expectation)", score.correct, firmware, judgement,
                   !judgement.is_guess);
    }
    throw std::logic_error("no expectation fails");
  }

  /// A mistake that does no harm is drawn again. Of the dark runs, half have no expectation.
  void try_mistake(const Mistake& mistake, Random random, bool is_one_of_two = false) {
    for (int draw = 0; draw < kMostDraws; ++draw) {
      Firmware firmware = catalogue_->write_firmware(random, false);
      if (!(is_one_of_two ? make_two(mistake, firmware, random) : mistake.make(firmware, random)))
        continue;
      Played played = play(firmware);
      if (played.result.passed) continue;
      if (played.result.why_dark && random.coin()) {
        firmware.expectation.clear();
        played = play(firmware);
      }
      const Judgement judgement = read_all(*catalogue_, firmware, played, &mistake);
      const bool is_named = std::ranges::any_of(judgement.claims, [&](const std::string& claim) {
        return mistake.named_by.contains(claim);
      });
      if (is_one_of_two)
        return count("(two mistakes)", score.doubled, firmware, judgement, is_named);
      return count(mistake.name, score.mistaken, firmware, judgement, is_named);
    }
    throw std::logic_error("this mistake never does harm: " + mistake.name);
  }

  Score score;

 private:
  void count(const std::string& kind, Score::Count& total, const Firmware& firmware,
             const Judgement& judgement, bool is_named) {
    const bool is_wrong = !judgement.fault.empty();
    for (Score::Count* each : {&score.kinds[kind], &total}) {
      ++(is_wrong ? each->wrong : is_named ? each->right : each->silent);
      if (!is_wrong && judgement.has_cure) ++(is_named ? each->cured : each->mended_otherwise);
    }
    if (is_wrong && score.kinds[kind].wrong <= 5) {
      score.first_faults +=
          fmt::format("{}: {}{}\n\n", kind, judgement.fault, firmware.listing().substr(0, 700));
    }
    if (!is_wrong && !is_named && score.kinds[kind].silent <= 2) {
      score.first_silences += fmt::format("SILENT {}:\n{}{}\n\n", kind, judgement.said,
                                          firmware.listing().substr(0, 500));
    }
  }

  const Catalogue* catalogue_;
};

}  // namespace

Score score(const Catalogue& catalogue, std::uint64_t seed, int rounds) {
  Scorer scorer(catalogue);
  for (int round = 0; round < rounds; ++round) {
    for (const Mistake& mistake : catalogue.mistakes) {
      scorer.try_mistake(mistake, Random(seed, mistake.name, round));
    }
    for (int index = round * kOthersInRound; index < (round + 1) * kOthersInRound; ++index) {
      scorer.try_correct(Random(seed, "correct", index));
      scorer.try_wrong_expectation(Random(seed, "expectation", index));
      scorer.try_mistake(catalogue.mistakes[index % catalogue.mistakes.size()],
                         Random(seed, "two", index), true);
    }
  }
  return scorer.score;
}

Score score_and_print(const Catalogue& catalogue) {
  Score result = score(catalogue, from_environment("SEED", 1), from_environment("ROUNDS", 5));
  if (from_environment("SILENCES", 0) != 0) fmt::print("{}", result.first_silences);
  fmt::print("{}{}", result.first_faults, result.table());
  return result;
}

std::string Score::table() const {
  std::string text = "right  (cured)  silent  (mended otherwise)  wrong\n";
  const auto add = [&text](const std::string& name, const Count& count) {
    text += fmt::format("{:5} {:8} {:7} {:19} {:6}  {}\n", count.right, count.cured, count.silent,
                        count.mended_otherwise, count.wrong, name);
  };
  for (const auto& [name, count] : kinds) add(name, count);
  const int all = mistaken.right + mistaken.silent + mistaken.wrong;
  add(fmt::format(
          "all {} kinds of mistake: {:.1f}% right",
          std::ranges::count_if(kinds, [](const auto& kind) { return kind.first[0] != '('; }),
          100.0 * mistaken.right / all),
      mistaken);
  return text;
}

}  // namespace segdrv::test
