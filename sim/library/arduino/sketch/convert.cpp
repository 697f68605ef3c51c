// segdrv-sketch PREPROCESSED OUTPUT TAB...: joins a sketch's tabs into one C++ file, as the Arduino
// IDE does. The functions are looked for in the preprocessed tabs, so #if and macros are respected.
#include <iostream>

#include "sim/base/input_file.hpp"
#include "sim/base/output_file.hpp"
#include "sim/library/arduino/sketch/prototypes.hpp"

namespace segdrv::sketch {
namespace {

// With its lines counted as a compiler counts them, and no byte-order mark.
std::string read_source(const std::string& path) {
  const InputFile file = InputFile::open(path);
  const std::string bytes = file.head(file.size());
  std::string source;
  for (std::size_t at = bytes.starts_with("\xef\xbb\xbf") ? 3 : 0; at < bytes.size(); ++at) {
    if (bytes.compare(at, 2, "\r\n") != 0) source += bytes[at] == '\r' ? '\n' : bytes[at];
  }
  return source;
}

void write_line_directive(std::ostream& out, int line, const std::string& path) {
  out << "\n#line " << line << " \"";
  for (const char c : path) out << (c == '"' || c == '\\' ? "\\" : "") << c;
  out << "\"\n";
}

void write_tab(std::ostream& out, const std::vector<std::string>& tabs, std::size_t tab,
               const std::vector<Prototype>& prototypes) {
  const std::string source = read_source(tabs[tab]);
  const std::vector<Token> tokens = tokens_of(source);
  auto token = tokens.begin();
  std::size_t written = 0;
  write_line_directive(out, 1, tabs[tab]);
  for (const Prototype& prototype : prototypes) {
    if (prototype.before.tab != tab) continue;
    while (token != tokens.end() && token->line < prototype.before.line) ++token;
    if (token == tokens.end()) break;
    // Not at the line's start, which may be inside a comment.
    const auto offset = static_cast<std::size_t>(token->text.data() - source.data());
    out << std::string_view(source).substr(written, offset - written);
    written = offset;
    write_line_directive(out, prototype.definition.line, tabs[prototype.definition.tab]);
    out << prototype.text;
    write_line_directive(out, token->line, tabs[tab]);
    out << std::string(offset - (source.rfind('\n', offset) + 1), ' ');
  }
  out << std::string_view(source).substr(written) << '\n';
}

void convert(const std::string& preprocessed, const std::string& output,
             const std::vector<std::string>& tabs) {
  const std::string text = read_source(preprocessed);
  const std::vector<Prototype> prototypes = missing_prototypes(tokens_from_tabs(text, tabs));
  OutputFile file(output);
  file.stream() << "#include <Arduino.h>";
  for (std::size_t tab = 0; tab < tabs.size(); ++tab)
    write_tab(file.stream(), tabs, tab, prototypes);
  file.commit();
}

}  // namespace
}  // namespace segdrv::sketch

int main(int count, char** arguments) try {
  if (count < 4) throw std::invalid_argument("give PREPROCESSED OUTPUT TAB...");
  segdrv::sketch::convert(arguments[1], arguments[2], {arguments + 3, arguments + count});
  return 0;
} catch (const std::exception& error) {
  std::cerr << "segdrv-sketch: " << error.what() << '\n';
  return 2;
}
