#include "sim/sources/capture/foreign_files.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <vector>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/table.hpp"
#include "sim/sources/capture/zip_archive.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv::capture {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kExport = "export the bus's channels as CSV or VCD";
constexpr std::string_view kFromLogic = "open it in Logic and export the digital channels as CSV";
constexpr std::string_view kFromScope = "save the waveforms as CSV, all channels in one file";
constexpr std::string_view kFromSheet = "save the sheet as CSV";
constexpr std::string_view kUnpack = "unpack it first";

struct Signature {
  std::size_t offset;
  std::string_view bytes;
  std::string_view what;
  std::string_view remedy;
};

constexpr std::array<Signature, 21> kSignatures{{
    {4, "Data save", "Logic 1's own format (.logicdata)", kFromLogic},
    {0, "<SALEAE>", "Logic's binary export", "export as CSV instead"},
    {0, "\0\0\0\0\0\0\0\x01\x49"sv, "an FST waveform", "convert it with fst2vcd"},
    {0, "\xfe\0\0\0"sv, "a packed FST waveform", "convert it with fst2vcd"},
    {0, "GHDLwave", "a GHW waveform", "run GHDL with --vcd"},
    {2, ":WFM#", "a Tektronix waveform (.wfm)", kFromScope},
    {0, ":WFMP", "a Tektronix waveform (.isf)", kFromScope},
    {0, "AG10", "a Keysight waveform (.bin)", kFromScope},
    {0, "RG0", "a Rigol waveform (.bin)", kFromScope},
    {11, "WAVEDESC", "a LeCroy waveform (.trc)", kFromScope},
    {0, "\xd0\xcf\x11\xe0", "an Office file, such as a spreadsheet", kFromSheet},
    {0, "\x1f\x8b", "compressed with gzip", kUnpack},
    {4, "1AY&SY", "compressed with bzip2", kUnpack},
    {1, "7zXZ", "compressed with xz", kUnpack},
    {0, "\x28\xb5\x2f\xfd", "compressed with zstd", kUnpack},
    {0, "7z\xbc\xaf", "a 7-Zip archive", kUnpack},
    {0, "Rar!\x1a", "a RAR archive", kUnpack},
    {0, "\x89PNG", "a PNG picture", kExport},
    {0, "\xff\xd8\xff", "a JPEG picture", kExport},
    {0, "%PDF-", "a PDF document", kExport},
    {1, "ELF\1", "a program", "run it on a board, and capture its bus"},
}};

std::string description(std::string_view what, std::string_view remedy) {
  return fmt::format("this file is {}; {}", what, remedy);
}

/// The script parser's objection, if it has one.
std::optional<std::string> objection_to(const std::string& line) {
  try {
    script::for_each_statement(InputFile::from_memory({}, line), [](const script::Statement&) {});
    return std::nullopt;
  } catch (const InputError& error) {
    return error.what();
  }
}

/// Whether it would be a statement with another first word: "i2x 7c ea".
bool has_only_wrong_keyword(const std::string& line) {
  const std::size_t space = line.find(' ');
  if (space == line.npos || line.find_first_of("0123456789+-.,;\t") == 0) return false;
  if (line.find_first_of(",;\t") < space) return false;
  return std::ranges::any_of(std::array{"i2c", "wait", "chip", "expect"}, [&](const char* keyword) {
    return is_statement(keyword + line.substr(space));
  });
}

bool may_be_script(const std::vector<std::string>& lines) {
  const bool opens_with_keyword =
      objection_to(lines[0]).value_or("").find("unknown statement") == std::string::npos;
  return opens_with_keyword || lines[0].starts_with('{') || has_only_wrong_keyword(lines[0]) ||
         std::ranges::any_of(lines, is_statement);
}

/// Whether it begins like a heading, or ends in rows that have the same number of cells.
bool is_table(const std::vector<std::string>& lines) {
  const std::size_t first_gap = lines[0].find_first_of(",;");
  if (first_gap < lines[0].find(' ') && first_gap + 1 != lines[0].find(' ')) return true;
  const char delimiter = delimiter_of(lines.back());
  const auto width = [&](const std::string& line) { return std::ranges::count(line, delimiter); };
  const auto rows = std::ranges::count(lines, width(lines.back()), width);
  return width(lines.back()) > 0 && rows > 1 && 2 * rows > std::ssize(lines) &&
         (rows > 2 || width(lines.back()) > 1);
}

bool has_control_characters(const std::string& line) {
  return std::ranges::count_if(line, [](unsigned char c) { return c < ' ' && c != '\t'; }) > 4;
}

}  // namespace

bool is_statement(const std::string& line) { return !objection_to(line); }

std::optional<std::string> describe_by_signature(const InputFile& file) {
  const std::string head = file.head(32);
  for (const auto& [offset, bytes, what, remedy] : kSignatures) {
    if (head.size() >= offset && std::string_view(head).substr(offset).starts_with(bytes)) {
      return description(what, remedy);
    }
  }
  return std::nullopt;
}

std::optional<std::string> describe_archive(const InputFile& file) {
  const std::vector<ZipArchive::Entry> entries = ZipArchive(file).entries();
  const auto has = [&](std::string_view name) {
    return std::ranges::any_of(entries, [&](const auto& entry) { return entry.name == name; });
  };
  if (has("meta.json")) return description("Logic's own format (.sal)", kFromLogic);
  if (has("header")) return description("DSView's own format (.dsl)", "export it as CSV");
  if (has("metadata")) return std::nullopt;
  if (has("xl/workbook.xml") || has("content.xml")) return description("a spreadsheet", kFromSheet);
  return description("a zip archive, but no sigrok session", "if it holds a capture, unpack it");
}

std::optional<std::string> describe_text(std::span<const std::string> all, bool ends_in_binary) {
  std::vector<std::string> lines;
  for (const std::string& line : all) {
    if (!is_empty_or_comment(line) && !trim(line).starts_with("//")) lines.emplace_back(trim(line));
  }
  if (ends_in_binary ||
      (!lines.empty() && has_control_characters(lines[0]) && !may_be_script(lines))) {
    if (std::ranges::any_of(lines, is_statement)) return std::nullopt;
    return description("binary data of an unknown kind, not text", kExport);
  }
  if (lines.empty()) return std::nullopt;

  const std::string opening = lines[0] + (lines.size() > 1 ? lines[1] : "");
  if (opening.starts_with('<')) return description("HTML or XML", kExport);
  if (const std::size_t inside = opening.find_first_not_of("[{ ");
      inside > 0 && inside != opening.npos && opening[inside] == '"') {
    return description("JSON", kExport);
  }
  if (may_be_script(lines)) return std::nullopt;
  if (is_table(lines)) {
    return description(
        fmt::format("a table of an unknown layout, which begins {}", quote(lines[0])),
        fmt::format("{}, with a time and a column for each, headed like 'Time [s],SCL,SDA'",
                    kExport));
  }
  // A few words are more likely a script with a slip in it.
  if (lines.size() < 3 && std::ranges::count(opening, ' ') < 5) return std::nullopt;
  return description(
      fmt::format("text that begins {}, and neither a script nor a capture", quote(lines[0])),
      fmt::format("write a script with lines such as 'i2c 7c ea', or {}", kExport));
}

}  // namespace segdrv::capture
