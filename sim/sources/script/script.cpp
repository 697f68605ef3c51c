#include "sim/sources/script/script.hpp"

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"

namespace segdrv::script {

void for_each_statement(const InputFile& file, const std::function<void(const Statement&)>& visit) {
  LineReader lines(file);
  while (const auto line = lines.next()) {
    std::optional<Action> action;
    try {
      action = parse_line(*line);
    } catch (const InputError& error) {
      lines.fail(error.what());
    }
    if (action) visit({lines.line_number(), std::move(*action)});
  }
}

Header read_header(const InputFile& file) {
  Header header;
  for_each_statement(file, [&](const Statement& statement) {
    if (const auto* chip = std::get_if<Chip>(&statement.action)) {
      if (header.part != nullptr && header.part != chip->part) {
        throw InputError(
            file.name(), statement.line,
            "a script has one part, and this one already names " + std::string(header.part->name));
      }
      header.part = chip->part;
    } else if (const auto* glass = std::get_if<GlassName>(&statement.action)) {
      if (header.glass_line != 0 && header.glass != glass->name) {
        throw InputError(
            file.name(), statement.line,
            "a script has one glass, and this one already names " + quote(header.glass));
      }
      header.glass = glass->name;
      header.glass_line = statement.line;
    } else if (header.first_action_line == 0) {
      header.first_action_line = statement.line;
    }
  });
  return header;
}

const Part& part_named(std::string_view name, const std::string& asked_by) {
  if (const Part* part = find_part(name)) return *part;
  std::vector<std::string> known;
  for (const Part& part : parts()) known.emplace_back(part.name);
  const std::string cause = "unknown part " + quote(name) + "; use one of " + join(known);
  throw asked_by.empty() ? InputError(cause) : InputError(asked_by, cause);
}

}  // namespace segdrv::script
