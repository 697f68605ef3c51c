#include "sim/sources/capture/formats.hpp"

#include <algorithm>
#include <array>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/capture.hpp"
#include "sim/sources/capture/foreign_files.hpp"
#include "sim/sources/capture/table.hpp"

namespace segdrv {
namespace capture {
namespace {

// The table of samples asks the least of a heading, so it comes last.
constexpr std::array kTextFormats{&kVcd,         &kLogic1Results, &kLogic2Table, &kPacketExport,
                                  &kDecoderText, &kDecoderTable,  &kSampleTable};

constexpr std::size_t kMostLeadingLines = 100;
constexpr std::size_t kLongestLeadingLine = 16 << 10;

bool is_zip(const InputFile& file) { return file.head(4) == "PK\3\4"; }

struct Opening {
  std::vector<std::string> lines;  ///< Cut to a length that is enough to tell the format by.
  bool ends_in_binary = false;
};

Opening opening_of(const InputFile& file) {
  Opening opening;
  LineReader reader(file);
  try {
    while (opening.lines.size() < kMostLeadingLines) {
      const auto line = reader.next();
      if (!line) break;
      opening.lines.emplace_back(line->substr(0, kLongestLeadingLine));
    }
  } catch (const InputError& error) {
    // Whoever reads the file meets the fault again, and reports it.
    opening.ends_in_binary = std::string_view(error.what()).ends_with("not text");
  }
  return opening;
}

struct Match {
  const TextFormat* format;
  Heading heading;
};

/// Titles and settings may stand above a capture's heading, but no statement of a script.
std::optional<Match> match_text(const std::vector<std::string>& lines) {
  Heading heading;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (is_empty_or_comment(*line)) {
      if (std::string comment = comment_text(*line); !comment.empty()) {
        heading.comments.push_back(std::move(comment));
      }
      continue;
    }
    if (is_statement(*line)) break;

    heading.line = *line;
    heading.line_number = line - lines.begin() + 1;
    heading.delimiter = delimiter_of(*line);
    heading.columns = split_row(*line, heading.delimiter);
    const auto next = std::find_if_not(line + 1, lines.end(), is_empty_or_comment);
    heading.first_row = split_row(next == lines.end() ? "" : *next, heading.delimiter);
    heading.first_row_line = next - lines.begin() + 1;
    const auto after =
        next == lines.end() ? next : std::find_if_not(next + 1, lines.end(), is_empty_or_comment);
    heading.second_row = split_row(after == lines.end() ? "" : *after, heading.delimiter);
    for (const TextFormat* format : kTextFormats) {
      if (format->recognizes(heading)) return Match{format, std::move(heading)};
    }
    heading.titles.push_back(*line);
  }
  return std::nullopt;
}

std::optional<std::string> describe_foreign(const InputFile& file) {
  if (is_zip(file)) return describe_archive(file);
  if (auto description = describe_by_signature(file)) return description;
  const Opening opening = opening_of(file);
  if (match_text(opening.lines)) return std::nullopt;
  return describe_text(opening.lines, opening.ends_in_binary);
}

}  // namespace

std::unique_ptr<Recording> open_recording(const Source& source, const BusSpec& bus) {
  refuse_foreign_file(source.file);
  if (is_zip(source.file)) return open_sigrok_session(source);
  const std::optional<Match> match = match_text(opening_of(source.file).lines);
  if (!match) throw InputError(source.file.name(), "this is no capture of a known format");
  return match->format->open(source, match->heading, bus);
}

}  // namespace capture

void refuse_foreign_file(const InputFile& file) {
  if (const auto description = capture::describe_foreign(file)) {
    throw InputError(file.name(), *description);
  }
}

bool is_capture(const InputFile& file) {
  return capture::is_zip(file) || capture::match_text(capture::opening_of(file).lines) ||
         capture::describe_foreign(file);
}

}  // namespace segdrv
