// Makes one mistake at a time in correct firmware, and sorts what segdrv then says.
#pragma once

#include <map>

#include "sim/base/random.hpp"
#include "tests/advice/oracle.hpp"

namespace segdrv::test {

struct Mistake {
  std::string name;
  /// The claims that name it. Anything else that is true counts as silence.
  std::set<std::string> named_by;
  /// False if this firmware has no place for it.
  std::function<bool(Firmware&, Random&)> make;
};

/// For any family whose commands and data are bytes.
std::vector<Mistake> common_mistakes();
/// Those of them that are in the wires, and so suit any other too.
std::vector<Mistake> wiring_mistakes();

/// Changes each step that has the job, or now and then only the last.
bool change_steps(Firmware& firmware, Random& random, Step::Job job,
                  const std::function<void(std::size_t index)>& change);

/// What a family brings.
struct Catalogue {
  /// Correct firmware. It ends on its `expectation`, or with `ends_dark` by darkening the glass.
  std::function<Firmware(Random&, bool ends_dark)> write_firmware;
  std::vector<Mistake> mistakes;
  std::vector<Claim> claims;
};

struct Score {
  struct Count {
    int right = 0;
    int silent = 0;
    int wrong = 0;
    int cured = 0;  ///< Of those that are right.
    int mended_otherwise =
        0;  ///< Of the silent: a true fact and a working cure, but not the mistake.
  };

  std::map<std::string, Count> kinds;
  Count mistaken;
  /// Right is when no slip is blamed. With a wrong expectation, a guess that says so is silent.
  Count correct;
  Count doubled;  ///< Two mistakes at once. Advice may be silent, but not wrong.
  std::string first_faults;
  std::string first_silences;

  [[nodiscard]] int wrong() const { return mistaken.wrong + correct.wrong + doubled.wrong; }
  [[nodiscard]] std::string table() const;
};

/// Each round has every mistake once, some correct firmware, and some with two mistakes.
Score score(const Catalogue& catalogue, std::uint64_t seed, int rounds);
/// With the SEED and ROUNDS of the environment. SILENCES=1 shows what went unnamed.
Score score_and_print(const Catalogue& catalogue);

}  // namespace segdrv::test
