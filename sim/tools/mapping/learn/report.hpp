// What `segdrv glass learn` prints.
#pragma once

#include <ostream>

#include "sim/tools/mapping/learn/lesson.hpp"

namespace segdrv::mapping {

void print_lesson(std::ostream& out, const Lesson& lesson, const Evidence& evidence);
/// The last line, once the glass file is there.
void print_written(std::ostream& out, const Lesson& lesson, const std::string& path);
void print_lesson_json(std::ostream& out, const Lesson& lesson, const Evidence& evidence);

}  // namespace segdrv::mapping
