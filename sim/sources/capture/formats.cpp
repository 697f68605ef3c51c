#include "sim/sources/capture/formats.hpp"

#include <algorithm>
#include <array>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/capture.hpp"
#include "sim/sources/capture/table.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace capture {
namespace {

// The digital CSV asks the least of a heading, so it comes last.
constexpr std::array kTextFormats{&kVcd, &kLogic1Results, &kLogic2Table, &kPacketExport,
                                  &kDigitalCsv};

constexpr std::size_t kMostLeadingLines = 100;
constexpr std::size_t kLongestLeadingLine = 16 << 10;
constexpr int kMostTitles = 5;

bool is_zip(const InputFile& file) { return file.head(4) == "PK\3\4"; }

/// Files that users will bring and that we cannot read, with what to do about it.
const char* advice_on(const InputFile& file) {
  const std::string head = file.head(8);
  if (head.starts_with("\x1f\x8b")) return "this file is compressed with gzip; unpack it first";
  if (head == "<SALEAE>") return "this is Logic's binary export; export as CSV instead";
  return nullptr;
}

/// Cut to a length that is enough to tell the format by.
std::vector<std::string> leading_lines(const InputFile& file) {
  std::vector<std::string> lines;
  LineReader reader(file);
  try {
    while (lines.size() < kMostLeadingLines) {
      const auto line = reader.next();
      if (!line) break;
      lines.emplace_back(line->substr(0, kLongestLeadingLine));
    }
  } catch (const InputError&) {
    return lines;  // Whoever reads the file meets the fault again, and reports it.
  }
  return lines;
}

bool is_statement(const std::string& line) {
  try {
    script::for_each_statement(InputFile::from_memory({}, line), [](const script::Statement&) {});
    return true;
  } catch (const InputError&) {
    return false;
  }
}

struct Match {
  const TextFormat* format;
  Heading heading;
};

/// A few titles may stand above a capture's heading, but no statement of a script.
std::optional<Match> match_text(const InputFile& file) {
  const std::vector<std::string> lines = leading_lines(file);
  Heading heading;
  for (auto line = lines.begin(); line != lines.end() && heading.titles <= kMostTitles; ++line) {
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
    for (const TextFormat* format : kTextFormats) {
      if (format->recognizes(heading)) return Match{format, std::move(heading)};
    }
    ++heading.titles;
  }
  return std::nullopt;
}

}  // namespace

std::unique_ptr<Recording> open_recording(const Source& source, Bus bus) {
  if (is_zip(source.file)) return open_sigrok_session(source);
  if (const char* advice = advice_on(source.file)) throw InputError(source.file.name(), advice);
  const std::optional<Match> match = match_text(source.file);
  if (!match) throw InputError(source.file.name(), "this is no capture of a known format");
  return match->format->open(source, match->heading, bus);
}

}  // namespace capture

bool is_capture(const InputFile& file) {
  return capture::is_zip(file) || capture::advice_on(file) != nullptr || capture::match_text(file);
}

}  // namespace segdrv
