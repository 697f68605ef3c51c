#include "sim/reports/text_report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <utility>

#include "sim/base/text.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv {
namespace {

constexpr std::int64_t kShownOfStreak = 6;
constexpr const char* kPictureStreak = "changes of the picture";
constexpr const char* kForeignStreak = "transfers for other devices";

constexpr int kRed = 31;
constexpr int kGreen = 32;
constexpr int kYellow = 33;

std::string tinted(const std::string& text, int tint, bool colour) {
  return colour ? fmt::format("\x1b[{}m{}\x1b[0m", tint, text) : text;
}

void print_event(std::ostream& out, Time time, std::string_view text) {
  out << fmt::format("{:12.3f} ms  {}\n", to_seconds(time) * 1e3, text);
}

void print_continued(std::ostream& out, std::string_view text) {
  out << fmt::format("{:17}{}\n", "", text);
}

void print_transfer(std::ostream& out, const PartSpec& part, const Transfer& transfer) {
  const std::vector<std::string> lines = describe(part, transfer);
  print_event(out, transfer.start, lines.front());
  for (std::size_t n = 1; n < lines.size(); ++n) print_continued(out, lines[n]);
}

std::string describe_picture(const PartSpec& part, const Glass* glass, const Pixels& lit) {
  if (lit == Pixels{}) return "dark";
  if (glass == nullptr || glass->rows().empty()) return to_hex(part, lit);
  const std::vector<std::string> icons = glass->icons(lit);
  return fmt::format(R"("{}"{}{})", glass->caption(lit), icons.empty() ? "" : " with ",
                     printable(join(icons)));
}

void print_glass(std::ostream& out, const RunResult& result, bool colour) {
  const Measurement& measured = result.measurement;
  out << '\n' << draw_for_terminal(*result.part, result.glass, measured.lit, colour) << '\n';
  if (result.why_dark) {
    out << "The glass is dark: " << *result.why_dark << '\n';
  } else {
    out << "The glass shows " << describe_picture(*result.part, result.glass, measured.lit) << '\n';
  }
  if (measured.frame_hz > 0) out << describe_drive(result) << '\n';
  out << describe_current(result.current) << '\n';
}

}  // namespace

void TextReport::on_transfer(const Transfer& transfer) {
  print_held_picture();
  const bool foreign =
      !transfer.effects.empty() && std::ranges::all_of(transfer.effects, [](const Effect& effect) {
        return effect.kind == Effect::Kind::Ignored;
      });
  if (!foreign) end_streak();
  if (!foreign || continue_streak(kForeignStreak)) print_transfer(*out_, *part_, transfer);
}

// A frame that a write cuts across shows half of each picture, and no eye sees it. So a picture
// is held back, and dropped if the next frame replaces it.
void TextReport::on_picture(const Picture& picture) {
  const bool was_passing =
      held_picture_ && held_picture_->mixed && picture.frame_start <= held_picture_->time;
  if (!was_passing) print_held_picture();
  held_picture_ = picture;
}

void TextReport::on_power(Time time, bool on) {
  print_held_picture();
  end_streak();
  print_event(*out_, time, on ? "power on" : "power off");
}

void TextReport::on_expectation(const Expectation& expectation) {
  if (expectation.passed) return;
  print_held_picture();
  end_streak();
  *out_ << tinted(describe_failure(expectation), kRed, colour_) << '\n';
}

void TextReport::write(std::ostream& out, const RunResult& result) {
  print_held_picture();
  end_streak();
  if (result.mismatch) {
    out << "\nThe last transfers before the mismatch:\n";
    for (const Transfer& transfer : result.last_transfers) print_transfer(out, *part_, transfer);
  } else {
    print_glass(out, result, colour_);
  }
  for (const std::string& note : notes_of(result)) out << "note: " << printable(note) << '\n';
  for (const Warning& warning : result.warnings) {
    out << tinted("warning " + printable(warning.code), kYellow, colour_) << " at "
        << format_time(warning.time)
        << (warning.count > 1 ? fmt::format(" ({} times)", warning.count) : "") << ": "
        << printable(warning.message) << '\n';
  }
  const int tint = !result.passed ? kRed : result.why_dark ? kYellow : kGreen;
  out << tinted(verdict(result), tint, colour_) << '\n';
}

void TextReport::print_held_picture() {
  const std::optional<Picture> picture = std::exchange(held_picture_, std::nullopt);
  if (!picture || !continue_streak(kPictureStreak)) return;
  // Icons are named only where they are the news.
  const std::string text = glass_ != nullptr ? glass_->caption(picture->lit) : "";
  const bool new_text = std::exchange(printed_text_, text) != text && !text.empty();
  print_event(
      *out_, picture->time,
      "glass: " + (new_text ? '"' + text + '"' : describe_picture(*part_, glass_, picture->lit)));
}

bool TextReport::continue_streak(const char* plural) {
  if (streak_.plural != plural) end_streak();
  streak_.plural = plural;
  return ++streak_.length <= kShownOfStreak;
}

void TextReport::end_streak() {
  if (streak_.length > kShownOfStreak) {
    print_continued(
        *out_, fmt::format("... further {}: {}", streak_.plural, streak_.length - kShownOfStreak));
  }
  streak_ = {};
}

std::string describe_drive(const RunResult& result) {
  const Measurement& measured = result.measurement;
  const auto rms = [&](double fraction) {
    return fmt::format("{:.3f} ({:.2f} V)", fraction, fraction * result.voltages.swing);
  };
  std::vector<std::string> kinds;
  if (measured.lit != Pixels{}) kinds.push_back(rms(measured.rms_lit_min) + " lit");
  if (measured.lit != result.part->all_pixels()) {
    kinds.push_back(rms(measured.rms_dark_max) + " dark");
  }
  return fmt::format("{:.1f} frames/s; RMS {} and DC {:.3f} of the swing", measured.frame_hz,
                     join(kinds), measured.dc_max);
}

std::string describe_current(const CurrentEstimate& current) {
  const double saving = current.typical_ua - current.lowest_mode_ua;
  return fmt::format(
      "Supply current: {:.1f} uA typical, {:.1f} uA maximum (an estimate, without the glass's "
      "load){}",
      current.typical_ua, current.max_ua,
      saving < 0.05
          ? ""
          : fmt::format("; power mode {} would save {:.1f} uA", current.lowest_mode, saving));
}

std::vector<std::string> notes_of(const RunResult& result) {
  std::vector<std::string> notes = result.notes;
  if (result.blinking) {
    notes.push_back(fmt::format(
        "the glass is blinking (blink_period_s is {}), so what it shows depends on the moment; "
        "'expect state blink_period_s 0' tests that it does not blink",
        result.status.mode.blink_period_s));
  }
  return notes;
}

std::string verdict(const RunResult& result) {
  std::string line = fmt::format("{} {}: ", result.passed ? "PASS" : "FAIL", result.part->name);
  if (result.mismatch) return line + result.mismatch->what();

  line += count_of(result.transfers, "transfer");
  if (result.failed_expectations > 0) {
    line += fmt::format(", {} of {} failed", result.failed_expectations,
                        count_of(result.expectations, "expectation"));
  } else if (result.expectations > 0) {
    line += ", " + count_of(result.expectations, "expectation") + " met";
  }
  if (!result.warnings.empty()) {
    line += ", " + count_of(std::ssize(result.warnings), "warning");
  }
  if (result.why_dark) line += "; the glass ends dark";
  if (result.blinking) {
    line += result.why_dark ? ", and is blinking" : "; the glass is blinking";
  } else if (result.blinking_expectations > 0) {
    line += "; the glass was blinking at " + count_of(result.blinking_expectations, "expectation");
  }
  const char* engine = result.engine == EngineKind::Lockstep ? "RTL and model agree over"
                       : result.engine == EngineKind::Golden ? "golden model alone for"
                                                             : "RTL alone for";
  return fmt::format("{}; {} {}", line, engine, format_time(result.time));
}

std::string describe_failure(const Expectation& expectation) {
  constexpr std::size_t kLongestShown = 200;
  const auto shown = [&](const std::string& value) {
    if (value.size() <= kLongestShown) return '"' + value + '"';
    return fmt::format(R"("{}..." ({} characters))", value.substr(0, kLongestShown), value.size());
  };
  return printable(fmt::format("{}: expected {} {}, found {}{}{}", expectation.where(),
                               expectation.kind, shown(expectation.expected),
                               shown(expectation.actual),
                               expectation.blinking ? " while the glass was blinking" : "",
                               expectation.slip ? ". " + *expectation.slip : ""));
}

}  // namespace segdrv
