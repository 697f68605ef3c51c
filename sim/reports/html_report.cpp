#include "sim/reports/html_report.hpp"

#include <fmt/core.h>

#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "sim/base/embedded.hpp"
#include "sim/base/text.hpp"
#include "sim/base/unicode.hpp"
#include "sim/observers/glass/drawing.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/part/family.hpp"
#include "sim/reports/text_report.hpp"

namespace segdrv {
namespace {

constexpr EmbeddedFile kPageFiles[] = {
#include "html.inc"
};
constexpr std::string_view kPage = kPageFiles[0].text;
constexpr std::string_view kPageStyle = kPageFiles[1].text;
constexpr auto kPageScripts = std::span(kPageFiles).subspan(2);

constexpr std::size_t kMostRecentSegTraces = 10'000;

// Rows are formatted directly: a JSON tree for each would cost half as much as the simulation.

/// A JSON string that cannot end the script element that it stands in.
std::string page_string(std::string_view text) {
  std::string json = "\"";
  for (const char byte : to_utf8(text)) {
    if (byte == '"' || byte == '\\' || byte == '<' || static_cast<unsigned char>(byte) < ' ') {
      json += fmt::format("\\u{:04x}", int{byte});
    } else {
      json += byte;
    }
  }
  return json += '"';
}

template <typename Range, typename ToJson>
std::string page_array(const Range& items, ToJson to_json) {
  std::string json = "[";
  for (const auto& item : items) json.append(json.size() > 1 ? "," : "").append(to_json(item));
  return json += ']';
}

void add_to_page_list(Spool& list, const std::string& json) {
  if (!list.empty()) list.append(",\n");
  list.append(json);
}

std::string thousandths(double value) { return std::to_string(std::lround(value * 1000)); }

Mode mode_at_power_on(const PartSpec& part) { return part.family->make_decoder(part)->mode(); }

std::string state_row(const PartSpec& part, const Status& status, bool with_settings) {
  const auto value = [](const ShownSetting& setting) { return page_string(setting.value); };
  return fmt::format(
      R"(["{}",{}{}])", to_hex(part, status.ram), status.address,
      with_settings ? "," + page_array(part.family->shown(part, status.mode), value) : "");
}

std::string run_summary(const RunResult& result) {
  const PartSpec& part = *result.part;
  const Status at_power_on{mode_at_power_on(part), 0, result.power_up_ram.value_or(Ram{})};
  const auto name = [](const ShownSetting& setting) { return page_string(setting.name); };
  const auto warning_row = [](const Warning& warning) {
    return fmt::format("[{},{},{},{}]", to_seconds(warning.time), page_string(warning.code),
                       warning.count, page_string(warning.message));
  };
  return fmt::format(
      R"({{"firstSeg":{},"segCount":{},"settingNames":{},"firstState":{},"lastState":{},)"
      R"("warnings":{}}})",
      part.first_seg, part.seg_count, page_array(part.family->shown(part, at_power_on.mode), name),
      state_row(part, at_power_on, true), state_row(part, result.status, true),
      page_array(result.warnings, warning_row));
}

std::string check_row(Time time, bool passed, std::string_view text) {
  return fmt::format("[{},{},{}]", to_seconds(time), passed, page_string(text));
}

void write_page_notes(std::ostream& out, const RunResult& result) {
  if (result.why_dark) out << "<p>" << escape_xml(*result.why_dark) << "</p>";
  for (const std::string& note : notes_of(result)) out << "<p>" << escape_xml(note) << "</p>";
}

}  // namespace

HtmlReport::HtmlReport(const Session& session, Spool::Overflow overflow, GlassPainter paint)
    : session_(&session),
      part_(&session.part()),
      paint_(std::move(paint)),
      transfers_(overflow),
      pictures_(overflow),
      expectations_(overflow),
      seg_traces_(overflow),
      mode_(mode_at_power_on(*part_)) {
  add_picture(0, GlassMeter(*part_, nullptr).measure());
}

void HtmlReport::on_transfer(const Transfer& transfer) {
  const bool settings_changed = transfer.status.mode != mode_;
  mode_ = transfer.status.mode;
  add_to_page_list(transfers_,
                   fmt::format(R"([{},{},"{}",{}])", to_seconds(transfer.start),
                               page_array(describe(*part_, transfer), page_string), transfer.acks(),
                               state_row(*part_, transfer.status, settings_changed)));
}

void HtmlReport::on_picture(const Picture& picture) {
  add_picture(picture.time, session_->meter().measure());
}

void HtmlReport::add_picture(Time time, const Measurement& measured) {
  add_to_page_list(pictures_, picture_row(time, measured));
}

void HtmlReport::on_expectation(const Expectation& expectation) {
  const std::string text = expectation.passed
                               ? fmt::format("expect {} {}", expectation.kind, expectation.expected)
                               : describe_failure(expectation);
  add_to_page_list(expectations_, check_row(expectation.time, expectation.passed, text));
}

std::int64_t HtmlReport::seg_trace_number(const Measurement& measured, int seg) {
  const auto& rms = measured.rms[seg];
  std::string key = fmt::format(R"("{}",{},{})", measured.seg_waveform[seg], measured.lit[seg],
                                page_array(rms, thousandths));
  if (recent_seg_traces_.size() == kMostRecentSegTraces) recent_seg_traces_.clear();
  const auto [entry, is_new] = recent_seg_traces_.try_emplace(std::move(key), seg_trace_count_);
  if (is_new) {
    const auto shade_of = [](double value) { return thousandths(shade(value)); };
    add_to_page_list(seg_traces_, fmt::format("[{},{}]", entry->first, page_array(rms, shade_of)));
    ++seg_trace_count_;
  }
  return entry->second;
}

std::string HtmlReport::picture_row(Time time, const Measurement& measured) {
  std::string segs;
  for (int seg = part_->first_seg; seg < part_->first_seg + part_->seg_count; ++seg) {
    segs.append(segs.empty() ? "" : ",").append(std::to_string(seg_trace_number(measured, seg)));
  }
  return fmt::format("[{},{},{},{},{},{},[{}]]", to_seconds(time),
                     page_string(session_->glass() ? session_->glass()->text(measured.lit) : ""),
                     thousandths(measured.frame_hz), thousandths(measured.dc_max),
                     measured.half_slots, page_array(measured.com_waveform, page_string), segs);
}

void HtmlReport::write_data(std::ostream& out, const RunResult& result) {
  const auto write_spooled = [&](const char* name, const Spool& list) {
    out << ",\n\"" << name << "\": [\n";
    list.copy_to(out);
    out << "]";
  };
  out << "{\"summary\": " << run_summary(result);
  if (const auto& mismatch = result.mismatch) {
    out << ",\n\"mismatch\": " << check_row(time_of(mismatch->cycle), false, mismatch->what());
  }
  out << ",\n\"lastPicture\": " << picture_row(result.time, result.measurement);
  write_spooled("segTraces", seg_traces_);
  write_spooled("pictures", pictures_);
  write_spooled("transfers", transfers_);
  write_spooled("expectations", expectations_);
  out << "}";
}

void HtmlReport::write(std::ostream& out, const RunResult& result) {
  const auto write_field = [&](std::string_view field) {
    if (field == "title") {
      out << part_->name << (result.glass ? " on " + escape_xml(result.glass->name()) : "");
    } else if (field == "outcome") {
      out << (!result.passed ? "failed" : result.why_dark ? "warning" : "passed");
    } else if (field == "verdict") {
      out << escape_xml(verdict(result));
    } else if (field == "supply") {
      if (result.measurement.frame_hz > 0) out << "At the end: " << describe_drive(result) << ". ";
      out << escape_xml(describe_current(result.current)) << '.';
    } else if (field == "notes") {
      write_page_notes(out, result);
    } else if (field == "glass") {
      out << paint_(*part_, result.glass, result.measurement);
    } else if (field == "data") {
      write_data(out, result);
    } else if (field == "style") {
      out << kPageStyle;
    } else if (field == "scripts") {
      for (const EmbeddedFile& script : kPageScripts) out << script.text;
    }
  };
  for_each_field(
      kPage, [&](std::string_view text) { out << text; }, write_field);
}

}  // namespace segdrv
