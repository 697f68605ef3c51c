// From the shapes that were lit in each picture to their pixels.
#pragma once

#include <string>
#include <vector>

#include "sim/base/input_file.hpp"
#include "sim/tools/mapping/draft.hpp"

namespace segdrv::mapping {

struct Solution {
  Draft draft;
  std::vector<std::string> corrections;     ///< "FILE:LINE: ..."
  std::vector<std::string> contradictions;  ///< With any, the draft is of no use.
};

/// Throws `InputError` for a file that does not answer for every picture.
Solution solve_answers(const InputFile& file, const PartSpec& part);

}  // namespace segdrv::mapping
