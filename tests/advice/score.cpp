#include "tests/advice/score.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <stdexcept>

namespace segdrv::test {
namespace {

constexpr int kCorrectInRound = 12;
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
          mistake == nullptr ? !kBlameless.contains(claim)
                             : kExplanations.contains(claim) && !mistake->named_by.contains(claim);
      if (is_false) all.fault += fmt::format("falsely blamed: {}\n  in: {}\n", claim, text);
    }
    if (!counts) return;
    all.claims.insert(one.claims.begin(), one.claims.end());
    all.has_cure |= one.has_cure;
  };
  if (played.expectation && played.expectation->slip) {
    read(*played.expectation->slip, true,
         [](const Played& again) { return again.expectation->passed; });
  }
  if (played.result.why_dark) {
    read(*played.result.why_dark, true, [](const Played& again) { return !again.result.why_dark; });
  }
  for (const Warning& warning : played.result.warnings) {
    if (!kWarningsWithCures.contains(warning.code)) continue;
    read(warning.message, false,
         [&](const Played& again) { return !has_warning(again, warning.code); });
  }
  return all;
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
    count("correct firmware", score.correct, firmware, judgement, true);
  }

  /// A mistake that does no harm is drawn again. Of the dark runs, half have no expectation.
  void try_mistake(const Mistake& mistake, Random random) {
    for (int draw = 0; draw < kMostDraws; ++draw) {
      Firmware firmware = catalogue_->write_firmware(random, false);
      if (!mistake.make(firmware, random)) continue;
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
    if (is_wrong && score.kinds[kind].wrong <= 2) {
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
    for (int index = 0; index < kCorrectInRound; ++index) {
      scorer.try_correct(Random(seed, "correct", round * kCorrectInRound + index));
    }
  }
  return scorer.score;
}

std::string Score::table() const {
  std::string text = "right  (cured)  silent  (mended otherwise)  wrong\n";
  const auto add = [&text](const std::string& name, const Count& count) {
    text += fmt::format("{:5} {:8} {:7} {:19} {:6}  {}\n", count.right, count.cured, count.silent,
                        count.mended_otherwise, count.wrong, name);
  };
  for (const auto& [name, count] : kinds) add(name, count);
  const int all = mistaken.right + mistaken.silent + mistaken.wrong;
  add(fmt::format("all {} kinds of mistake: {:.1f}% right", kinds.size() - 1,
                  100.0 * mistaken.right / all),
      mistaken);
  return text;
}

}  // namespace segdrv::test
