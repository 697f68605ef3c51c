// Value change dumps (IEEE 1364), from analysers and from simulators.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <unordered_map>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/formats.hpp"

namespace segdrv::capture {
namespace {

constexpr std::size_t kLargestDeclarations = 24 << 20;
// In femtoseconds. Tools that count samples call each a picosecond or a nanosecond.
constexpr std::int64_t kCountingTimescale = 1'000'000;
// What each declaration costs in memory, beside its text.
constexpr std::size_t kBytesPerDeclaration = 100;

/// The format's words, which take no notice of lines.
class VcdWords {
 public:
  VcdWords(const Source& source, std::int64_t first_line)
      : on_progress_(source.on_progress), lines_(source.file) {
    for (std::int64_t line = 1; line < first_line; ++line) lines_.next();
  }

  /// Valid until the next call; empty at the end of the file.
  std::string_view next() {
    const auto is_gap = [](unsigned char character) { return character <= ' '; };
    for (;;) {
      const auto start = std::find_if_not(rest_.begin(), rest_.end(), is_gap);
      const auto end = std::find_if(start, rest_.end(), is_gap);
      rest_ = {end, rest_.end()};
      if (start != end) return {start, end};

      const auto line = lines_.next();
      if (!line) return {};
      rest_ = *line;
      if (lines_.line_number() % 4096 == 0) on_progress_(lines_.fraction_read());
    }
  }

  /// The words up to `$end`, of which only the first are kept.
  std::vector<std::string> section() {
    constexpr std::size_t kMostKept = 64;
    constexpr std::size_t kLongestKept = 1024;
    std::vector<std::string> words;
    for (std::string_view word = next(); word != "$end"; word = next()) {
      if (word.empty()) fail("the file is cut short: a section lacks its $end");
      if (words.size() < kMostKept) words.emplace_back(word.substr(0, kLongestKept));
    }
    return words;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    const bool at_cut = lines_.lacks_ending() && rest_.empty() && !cause.starts_with("the file");
    lines_.fail(at_cut ? cause + "; the file seems to be cut short" : cause);
  }

 private:
  const OnProgress& on_progress_;
  LineReader lines_;
  std::string_view rest_;
};

bool recognizes_vcd(const Heading& heading) {
  const std::string_view line = trim(heading.line);
  constexpr std::array<std::string_view, 6> kOpenings{"$date",  "$version",   "$comment",
                                                      "$scope", "$timescale", "$var"};
  const std::string_view word = line.substr(0, line.find_first_of(" \t"));
  return std::find(kOpenings.begin(), kOpenings.end(), word) != kOpenings.end();
}

class Vcd : public Recording {
 public:
  Vcd(Source source, std::int64_t first_line)
      : source_(std::move(source)), first_line_(first_line) {
    description_.format = "VCD";
    VcdWords words(source_, first_line_);
    each_declaration(words, [&](const std::string& keyword, const std::vector<std::string>& body) {
      if (keyword == "$timescale") set_timescale(join(body, ""), words);
      if (keyword == "$version") note_writer(to_lower(join(body, " ")));
      if (keyword == "$comment") note_rate(to_lower(join(body, " ")));
      if (keyword == "$scope") scopes_.push_back(body.empty() ? "" : body.back());
      if (keyword == "$upscope" && !scopes_.empty()) scopes_.pop_back();
      if (keyword == "$var") declare(body, words);
      if (keyword == "$scope") spend(scopes_.back().size(), words);
    });
    if (source_.sample_period) take_rate(*source_.sample_period);
    if (femtoseconds_ == 0) {
      words.fail(std::string("there is no $timescale, so the sample rate is unknown; ") +
                 kPassRate);
    }
    if (is_from_ila() && !source_.sample_period) {
      throw InputError(
          source_.file.name(),
          std::string("this file is from Vivado's ILA, whose times count samples and leave "
                      "the sample rate open; ") +
              kPassRate);
    }
    if (from_simulator_ && !description_.sample_period) {
      description_.sample_period = femtoseconds_ / 1000;
    }
  }

  Ending scan(std::span<const Tap> taps, const OnSample& on_sample) override {
    Wires wires{.bits = std::vector<Levels>(signals_.size())};
    for (const Tap& tap : taps) wires.bits[description_.channels[tap.channel].signal] |= tap.bit;
    for (const Tap& tap : taps) wires.levels |= tap.bit;

    VcdWords words(source_, first_line_);
    each_declaration(words, [](auto&&...) {});
    ChangeFilter pass_on(on_sample);
    std::optional<Time> time;
    bool has_changes = false;
    for (std::string_view word = words.next(); !word.empty(); word = words.next()) {
      if (word[0] == '#') {
        const Time next = read_time(word, time, words);
        // Values that come before any time hold until the first.
        if (!time) time = std::max<Time>(next - kSecond, 0);
        if (next > *time && wires.has_values) pass_on(*time, wires.levels);
        time = next;
      } else if (word == "$comment") {
        words.section();
      } else if (word[0] != '$') {  // $dumpvars and its like only bracket more changes.
        read_change(word, words, wires);
        has_changes = true;
      }
    }
    if (!time) words.fail("the file is cut short: it holds no times");
    if (has_changes) pass_on(*time, wires.levels);

    Ending ending{*time};
    if (wires.unknowns > 0) {
      ending.notes.push_back(fmt::format("A line turns unknown (x) {}; that is read as high.",
                                         count_of(wires.unknowns, "time")));
    }
    return ending;
  }

 private:
  struct Wires {
    std::vector<Levels> bits;  ///< By signal.
    Levels levels = 0;
    Levels known = 0;
    bool has_values = false;
    std::int64_t unknowns = 0;
  };

  template <class Visit>
  static void each_declaration(VcdWords& words, const Visit& visit) {
    for (std::string keyword; keyword != "$enddefinitions";) {
      keyword = words.next();
      if (keyword.empty()) words.fail("the file is cut short before $enddefinitions");
      if (keyword[0] != '$') words.fail("expected a declaration, found " + quote(keyword));
      visit(keyword, words.section());
    }
  }

  void set_timescale(const std::string& text, const VcdWords& words) {
    const std::size_t digits = std::min(text.find_first_not_of("0123456789."), text.size());
    const auto exponent = exponent_of_time_unit(key_of(text.substr(digits)));
    const auto scale = parse_instant(text.substr(0, digits), exponent.value_or(0) + 15);
    if (!exponent || !scale || scale->whole == 0) words.fail("bad $timescale " + quote(text));
    femtoseconds_ = scale->whole;
    timescale_ = quote(text);
  }

  [[nodiscard]] bool is_from_ila() const {
    const auto has = [&](std::string_view name) {
      return std::ranges::count(description_.channels, name, &Channel::name) > 0;
    };
    return has("_TRIGGER") && has("_WINDOW");
  }

  /// The times count samples if they cannot be true at that rate. Takes a pass to see.
  void take_rate(double period) {
    bool counts_samples = femtoseconds_ == 0 || is_from_ila();
    VcdWords words(source_, first_line_);
    each_declaration(words, [](auto&&...) {});
    std::optional<Time> last;
    std::int64_t steps = 0;
    std::int64_t short_steps = 0;
    for (auto word = words.next(); !counts_samples && !word.empty(); word = words.next()) {
      if (word[0] != '#' || !parse_whole(word.substr(1))) continue;
      const Time time = read_time(word, std::nullopt, words);
      ++steps;
      if (last && 2 * static_cast<double>(time - *last) < period) ++short_steps;
      last = time;
    }
    if (counts_samples || (2 * short_steps > steps && femtoseconds_ <= kCountingTimescale)) {
      femtoseconds_ = std::llround(period * 1000);
      timescale_ = "one sample";
      description_.takes_rate = true;
      description_.sample_period = std::llround(period);
    }
  }

  /// A simulator's times are exact, and an analyser's lie on the grid of its samples.
  void note_writer(std::string_view version) {
    for (const char* name : {"segdrv", "icarus", "verilat", "sim", "vcs", "questa", "hdl"}) {
      if (version.find(name) != version.npos) from_simulator_ = true;
    }
  }

  /// sigrok's "Acquisition with 2/8 channels at 2 MHz".
  void note_rate(std::string_view comment) {
    constexpr std::string_view kBeforeRate = " channels at ";
    const std::size_t at = comment.find(kBeforeRate);
    if (at == comment.npos) return;
    if (const auto period = parse_sample_period(comment.substr(at + kBeforeRate.size()))) {
      description_.sample_period = std::llround(*period);
    }
  }

  /// `body` is the type, the width, the code and the name.
  void declare(const std::vector<std::string>& body, const VcdWords& words) {
    if (body.size() < 4) words.fail("a $var needs a type, a width, a code and a name");
    const std::size_t signal = signals_.try_emplace(body[2], signals_.size()).first->second;
    if (scopes_.size() > 1 || body[0] == "reg") from_simulator_ = true;

    Channel channel{join(std::span(body).subspan(3), " "), join(scopes_, "."), signal};
    spend(body[2].size() + channel.name.size() + channel.scope.size(), words);
    const bool is_wire = body[0] != "real" && body[0] != "event" && body[0] != "parameter";
    if (body[1] == "1" && is_wire) description_.channels.push_back(std::move(channel));
  }

  void spend(std::size_t bytes, const VcdWords& words) {
    declared_bytes_ += bytes + kBytesPerDeclaration;
    if (declared_bytes_ > kLargestDeclarations) {
      words.fail("too many signals are declared; dump only the scope that holds the bus");
    }
  }

  [[nodiscard]] Time read_time(std::string_view word, std::optional<Time> last,
                               const VcdWords& words) const {
    const auto whole = parse_whole(word.substr(1));
    const auto count = whole ? Decimal{*whole} : parse_instant(word.substr(1));
    if (!count || count->whole < 0 || count->fraction < 0) {
      words.fail("expected a time, found " + quote(word));
    }
    const double step = static_cast<double>(femtoseconds_) / 1000;
    const double fraction = to_seconds(count->fraction) * step;
    const double rough = static_cast<double>(count->whole) * step + fraction;
    if (rough > static_cast<double>(kLongestRun)) {
      words.fail(fmt::format("{} at its $timescale of {}", kTooLong, timescale_));
    }
    const Time time = femtoseconds_ % 1000 == 0
                          ? count->whole * (femtoseconds_ / 1000) + std::llround(fraction)
                          : std::llround(rough);
    if (last && time < *last) words.fail("time goes backwards, to " + quote(word));
    return time;
  }

  void read_change(std::string_view word, VcdWords& words, Wires& wires) {
    const auto is_one_of = [](std::string_view set, char letter) {
      return std::any_of(set.begin(), set.end(), [&](char one) { return one == letter; });
    };
    // A vector, a real or a string is a word of its own, and its code is the next.
    const bool is_scalar = is_one_of("01xXzZhHlLuUwW-", word[0]);
    if (!is_scalar && !is_one_of("bBrRsS", word[0])) {
      words.fail("expected a change of value, found " + quote(word));
    }
    const char value = is_scalar ? word.front() : word.back();
    code_ = is_scalar ? word.substr(1) : words.next();
    const auto signal = signals_.find(code_);
    if (signal == signals_.end()) words.fail("no signal has the code " + quote(code_));

    const Levels bit = wires.bits[signal->second];
    wires.has_values = wires.has_values || bit != 0;
    const bool is_unknown = is_one_of("xXuUwW-", value);
    if (is_unknown && (wires.known & bit) != 0) ++wires.unknowns;
    if (!is_unknown) wires.known |= bit;
    wires.levels = is_one_of("0lL", value) ? wires.levels & ~bit : wires.levels | bit;
  }

  Source source_;
  std::int64_t first_line_;
  std::int64_t femtoseconds_ = 0;  ///< In a step of time.
  std::string timescale_;
  bool from_simulator_ = false;
  std::vector<std::string> scopes_;
  std::size_t declared_bytes_ = 0;
  std::unordered_map<std::string, std::size_t> signals_;  ///< By code.
  std::string code_;
};

}  // namespace

const TextFormat kVcd{
    recognizes_vcd,
    [](const Source& source, const Heading& heading, const BusSpec&) -> std::unique_ptr<Recording> {
      return std::make_unique<Vcd>(source, heading.line_number);
    }};

}  // namespace segdrv::capture
