// What `segdrv glass learn` prints.
#pragma once

#include <ostream>

#include "sim/tools/mapping/learn/lesson.hpp"

namespace segdrv::mapping {

/// `path` is that of the glass file, which is written only if there are no misfits.
void print_lesson(std::ostream& out, const Lesson& lesson, const Evidence& evidence,
                  const std::string& path);
void print_lesson_json(std::ostream& out, const Lesson& lesson, const Evidence& evidence);

}  // namespace segdrv::mapping
