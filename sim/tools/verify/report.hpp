#pragma once

#include <ostream>
#include <span>
#include <string>

#include "sim/base/input_file.hpp"
#include "sim/tools/verify/result.hpp"

namespace segdrv::verify {

/// For a person. Long lists of missed bins are cut short, unless `all_missed`.
void write_text(const Result& result, bool all_missed, std::ostream& out);
void write_junit(const Result& result, std::ostream& out);
void write_json(const Result& result, std::ostream& out);

/// Reads what `write_json` wrote. Throws `InputError` for anything else.
Result read_json(const InputFile& file);

/// The result that the run would have had in one piece. Throws `InputError` unless the files are
/// the JSON reports of one run's shards, each of them once.
Result merge_shards(std::span<const std::string> paths);

}  // namespace segdrv::verify
