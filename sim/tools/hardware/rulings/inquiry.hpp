// Runs the experiments on a chip, and asks a person about what the port cannot see.
#pragma once

#include <iosfwd>
#include <map>
#include <string>

#include "sim/tools/hardware/rulings/ruling.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"

namespace segdrv::rulings {

struct Finding {
  enum class Verdict { Agrees, Differs, NotJudged };

  Verdict verdict = Verdict::NotJudged;
  std::string outcome;  ///< As observed.
  std::string remark;   ///< The reading that it bears out, or why it was not judged.
};

struct Findings {
  std::map<const Experiment*, Finding> of;
  std::string failure;  ///< Of the port, if that ended the run early.
};

/// Questions go to `prompts`, and each answer is a line of `replies`. The findings point into
/// `catalogue`. Throws `InputError` if an I2C chip does not answer at all.
Findings inquire(const PartSpec& part, const Catalogue& catalogue, ChipPort& port,
                 std::istream& replies, std::ostream& prompts);

}  // namespace segdrv::rulings
