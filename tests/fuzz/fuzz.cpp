// A libFuzzer target for each parser, chosen by --target=NAME and seeded from seeds/NAME.
// Any input may be refused with an `InputError`; none may crash, hang or break a promise.
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <map>
#include <pugixml.hpp>
#include <sstream>
#include <string>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/catalogue.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/observers/glass/glass_file.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/reports/artwork/artwork.hpp"
#include "sim/sources/capture/capture.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/mapping/patterns/solve.hpp"
#include "tests/sources/capture/writers.hpp"

namespace segdrv {
namespace {

void require(bool promise_kept, const char* promise) {
  if (promise_kept) return;
  std::fprintf(stderr, "broken promise: %s\n", promise);
  std::abort();
}

InputFile file_of(const std::string& bytes) { return InputFile::from_memory("input", bytes); }

/// Errors reach terminals and JSON reports, whatever bytes they quote.
template <class Job>
void may_refuse(const Job& job) {
  try {
    job();
  } catch (const InputError& error) {
    require(to_utf8(error.what()) == error.what(), "an error is UTF-8");
  }
}

template <class Job>
void on_each_bus(const Job& job) {
  for (const char* name : {"bu9797fuv", "bu9795aguw"}) may_refuse([&] { job(part_named(name)); });
}

void fuzz_lines(const std::string& bytes) {
  LineReader reader(file_of(bytes));
  while (const auto line = reader.next()) {
    require(to_utf8(*line) == *line, "a line is UTF-8");
    require(line->find_first_of({"\r\n\0", 3}) == line->npos, "a line has no ending or NUL");
  }
}

void fuzz_script(const std::string& bytes) {
  const InputFile file = file_of(bytes);
  script::read_header(file);
  require(!is_capture(file), "a script is not taken for a capture");
  on_each_bus([&](const PartSpec& part) {
    const Glass glass = load_glass("gdc04212", part).glass;
    script::check(file, part, &glass);
  });
}

// `extends` is parsed but not followed, so that no input can name a file to be opened.
void fuzz_glass(const std::string& bytes) {
  const PartSpec& part = part_named("bu9797fuv");
  const GlassFile file = read_glass_file(file_of(bytes));
  if (file.pins.empty() && !file.artwork) return;  // It only extends another.
  const auto [glass, files, notes] = make_glass("input", file, part);
  for (const std::string& note : notes) require(printable(note) == note, "a note is printable");
  const std::string text = glass.text(glass.wired());
  require(to_utf8(text) == text, "a glass's text is UTF-8");
  if (glass.rows().empty()) return;  // Its drawings are the grid.
  std::istringstream drawing(draw_for_terminal(part, &glass, glass.wired(), false));
  int width = 0;
  for (std::string line; std::getline(drawing, line); width = text_width(line)) {
    require(printable(line) == line, "a drawing is printable");
    require(width == 0 || text_width(line) == width, "a drawing's frame is straight");
  }
  draw_svg(part, &glass, {});
}

void fuzz_answers(const std::string& bytes) {
  const mapping::Solution solution =
      mapping::solve_answers(file_of(bytes), part_named("bu9797fuv"));
  for (const auto& lines : {solution.corrections, solution.contradictions}) {
    for (const std::string& line : lines) require(printable(line) == line, "a remark is printable");
  }
}

void fuzz_artwork(const std::string& bytes) {
  const PartSpec& part = part_named("bu9797fuv");
  static const Glass glass = load_glass("gdc04212", part).glass;
  const Artwork artwork = read_artwork(file_of(bytes), glass, part);
  for (const std::string& note : artwork.notes)
    require(printable(note) == note, "a note is printable");
  const std::string svg = artwork.draw(glass, {});
  pugi::xml_document xml;
  require(to_utf8(svg) == svg && xml.load_string(svg.c_str()), "a drawing is XML in UTF-8");
  require(xml.select_nodes(
                 "//script | //style | //foreignObject | //use | //a | //set | //animate | "
                 "//@*[starts-with(name(), 'on')] | //@id[not(starts-with(., 'artwork-'))] | "
                 "//@href[not(starts-with(., '#artwork-') or starts-with(., 'data:image/'))] | "
                 "//@*[contains(., 'url(') and not(starts-with(., 'url(#artwork-'))]")
              .empty(),
          "a drawing has nothing active or external");
}

void replay_with_map(const std::string& bytes, const std::string& map) {
  on_each_bus([&](const PartSpec& part) {
    Time now = part.power_on_wait;
    const auto reach = [&now](Time time, Pins /*pins*/) {
      require(time >= now && time <= kLongestRun, "times never decrease, and stay within a run");
      now = time;
    };
    reach(Capture(file_of(bytes), part, {map}).replay(now, {}, reach), {});
  });
}

void fuzz_capture(const std::string& bytes) { replay_with_map(bytes, ""); }

// The archive's checksums would stop nearly every mutation, so it is made here: the metadata comes
// first, and each @ begins a chunk of samples.
void fuzz_session(const std::string& bytes) {
  constexpr std::size_t kMostEntries = 5;
  test::ZipEntries entries{{"metadata", ""}};
  for (const char byte : bytes) {
    if (byte == '@' && entries.size() < kMostEntries) {
      entries.emplace_back("logic-1-" + std::to_string(entries.size()), "");
    } else {
      entries.back().second += byte;
    }
  }
  fuzz_capture(test::zip_of(entries));
}

void fuzz_map(const std::string& map) {
  replay_with_map("Time [s],Channel 0,D1,CS#,SDA,SDA,µ\n0,1,1,1,1,1,1\n", map);
}

using Target = void (*)(const std::string&);
Target chosen_target = nullptr;

void choose_target(const std::string& name) {
  const std::map<std::string, Target> targets{
      {"lines", fuzz_lines},          {"script", fuzz_script},
      {"glass", fuzz_glass},          {"answers", fuzz_answers},
      {"artwork", fuzz_artwork},      {"map", fuzz_map},
      {"session", fuzz_session},      {"zip", fuzz_capture},
      {"vcd", fuzz_capture},          {"digital-csv", fuzz_capture},
      {"analog-csv", fuzz_capture},   {"decoder-text", fuzz_capture},
      {"foreign", fuzz_capture},      {"logic1-results", fuzz_capture},
      {"logic2-table", fuzz_capture}, {"packet-export", fuzz_capture}};
  if (targets.contains(name)) chosen_target = targets.at(name);
}

}  // namespace
}  // namespace segdrv

extern "C" int LLVMFuzzerInitialize(const int* argc, char*** argv) {
  for (int i = 1; i < *argc; ++i) {
    const std::string argument = (*argv)[i];
    if (argument.starts_with("--target=")) segdrv::choose_target(argument.substr(9));
  }
  segdrv::require(segdrv::chosen_target != nullptr, "--target names a folder of seeds");
  return 0;
}

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  segdrv::may_refuse([&] { segdrv::chosen_target({data, data + size}); });
  return 0;
}
