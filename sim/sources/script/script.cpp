#include "sim/sources/script/script.hpp"

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/script/directive.hpp"
#include "sim/sources/script/words.hpp"

namespace segdrv::script {
namespace {

// Whether a list of bytes is in braces at the end of `line`, given whether it was at the start.
bool ends_in_braces(std::string_view line, bool open) try {
  if (!open && line.find('{') == line.npos) return false;
  Words words(line);
  if (!open && !words.accept("i2c") && !words.accept("spi") &&
      !(words.accept("expect") && words.accept("read"))) {
    return false;
  }
  while (!words.at_end()) {
    const std::string word = words.word("");
    if (word == "{" || word == "}") open = word == "{";
  }
  return open;
} catch (const InputError&) {
  return false;  // The parser meets the fault again, and reports it.
}

// Taken for a comment, `#if 0` would send the very bytes that it leaves out.
std::optional<std::string_view> next_line(LineReader& lines) {
  const auto line = lines.next();
  if (const std::string_view name = directive_in(line.value_or("")); !name.empty()) {
    lines.fail(quote("#" + std::string(name)) +
               " is for C's preprocessor, which a script does not have. Remove the line, and keep "
               "only the bytes that are compiled; if it is a comment, begin it with //");
  }
  return line;
}

}  // namespace

void for_each_statement(const InputFile& file, const std::function<void(const Statement&)>& visit) {
  LineReader lines(file);
  std::string joined;
  while (auto line = next_line(lines)) {
    const std::int64_t first_line = lines.line_number();
    // Bytes in braces may go on over several lines.
    if (ends_in_braces(*line, false)) {
      joined = *line;
      for (bool open = true;
           open && joined.size() < LineReader::kLongestLine && (line = next_line(lines));) {
        open = ends_in_braces(*line, true);
        joined.append("\n").append(*line);
      }
      line = joined;
    }
    std::optional<Action> action;
    try {
      action = parse_line(*line);
    } catch (const InputError& error) {
      throw InputError(file.name(), first_line, error.what());
    }
    if (action) visit({first_line, std::move(*action)});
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
      header.relative = chip->relative;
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
  if (header.part == nullptr && header.glass_line == 0 && header.first_action_line == 0) {
    throw InputError(file.name(), 1, "there is nothing in this file to run");
  }
  return header;
}

}  // namespace segdrv::script
