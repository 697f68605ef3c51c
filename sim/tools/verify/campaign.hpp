#pragma once

#include <string>

#include "sim/sources/random/player.hpp"
#include "sim/tools/verify/result.hpp"

namespace segdrv::verify {

struct CampaignOptions {
  int jobs = 1;
  /// Where the script of a failure is saved. It is made when needed.
  std::string failure_folder = ".";
};

/// Runs the plan's episodes, with progress on a terminal. A part stops at its first episode that
/// fails. The result does not depend on the number of jobs.
Result run_campaign(const Plan& plan, const CoreFactory& make_core,
                    const CampaignOptions& options = {});

}  // namespace segdrv::verify
