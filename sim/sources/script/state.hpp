// The fields that `expect state` can test, which are those of the JSON report's `state`.
#pragma once

#include <string>

#include "sim/sources/script/statement.hpp"

namespace segdrv::script {

struct StateFinding {
  std::string actual;  ///< As `Expect::value` is spelled: "duty 1/4".
  bool holds = false;
};

/// Throws `InputError`, whatever the status, for a field that the part lacks or a value of the
/// wrong kind.
StateFinding judge_state(const Expect& expect, const PartSpec& part, const Status& status);
/// The value of that field, as `expect state` would give it. Throws `InputError` if there is none.
std::string spell_state(std::string_view name, const PartSpec& part, const Status& status);

}  // namespace segdrv::script
