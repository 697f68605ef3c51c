#include "sim/reports/json_report.hpp"

#include <fmt/core.h>

#include <cmath>

#include "sim/base/json.hpp"
#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/part/family.hpp"
#include "sim/reports/text_report.hpp"

namespace segdrv {
namespace {

constexpr int kJsonFormat = 1;

// Further digits only show where the ticks fell between clock edges.
double rounded(double value, int decimals) {
  const double scale = std::pow(10.0, decimals);
  return std::round(value * scale) / scale;
}

void append_element(Spool& list, const std::string& json) {
  list.append(list.empty() ? "\n    " : ",\n    ");
  list.append(json);
}

void write_list(std::ostream& out, const char* name, const Spool& list) {
  out << ",\n  \"" << name << "\": [";
  list.copy_to(out);
  out << (list.empty() ? "]" : "\n  ]");
}

void write_member(std::ostream& out, const char* name, const Json& value) {
  out << ",\n  \"" << name << "\": " << value.dump();
}

Json state_json(const PartSpec& part, const Status& status) {
  Json json;
  for (const StateField& field : part.family->fields(part, status.mode)) {
    json[field.name] = std::visit([](auto value) { return Json(value); }, field.value);
  }
  json["address"] = status.address;
  json["ram"] = to_hex(part, status.ram);
  return json;
}

void add_picture(Json& json, const PartSpec& part, const Glass* glass, const Pixels& lit) {
  json["lit"] = to_hex(part, lit);
  json["text"] = glass != nullptr ? glass->text(lit) : "";
}

Json glass_json(const RunResult& result) {
  const Measurement& measured = result.measurement;
  Json json;
  add_picture(json, *result.part, result.glass, measured.lit);
  json["icons"] =
      result.glass != nullptr ? result.glass->icons(measured.lit) : std::vector<std::string>();
  json["frame_hz"] = rounded(measured.frame_hz, 2);
  json["rms_lit_min"] = rounded(measured.rms_lit_min, 4);
  json["rms_dark_max"] = rounded(measured.rms_dark_max, 4);
  json["lit_v"] = rounded(measured.rms_lit_min * result.voltages.swing, 3);
  json["dark_v"] = rounded(measured.rms_dark_max * result.voltages.swing, 3);
  json["dc_max"] = rounded(measured.dc_max, 4);
  json["why_dark"] = result.why_dark ? Json(*result.why_dark) : Json();
  json["blinking"] = result.blinking;
  Json& waveform = json["waveform"];
  for (int n = 0; n < kComs; ++n) waveform["com" + std::to_string(n)] = measured.com_waveform[n];
  for (int n = result.part->first_seg; n < result.part->end_seg(); ++n) {
    waveform["seg" + std::to_string(n)] = measured.seg_waveform[n];
  }
  return json;
}

Json supply_json(const RunResult& result) {
  Json json;
  json["vdd"] = result.voltages.vdd;
  json["vlcd"] = result.voltages.vlcd;
  json["typical_ua"] = rounded(result.current.typical_ua, 3);
  json["max_ua"] = rounded(result.current.max_ua, 3);
  json["lowest_mode_ua"] = rounded(result.current.lowest_mode_ua, 3);
  return json;
}

Json mismatch_json(const Mismatch& mismatch) {
  Json json;
  json["cycle"] = mismatch.cycle;
  json["time_s"] = to_seconds(time_of(mismatch.cycle));
  json["pin"] = mismatch.first.pin;
  json["rtl"] = mismatch.first.rtl;
  json["golden"] = mismatch.first.golden;
  return json;
}

Json warning_json(const Warning& warning) {
  Json json;
  json["code"] = warning.code;
  json["time_s"] = to_seconds(warning.time);
  json["count"] = warning.count;
  json["message"] = warning.message;
  return json;
}

}  // namespace

// A busy bus has so many that building each as a `Json` would take a fifth of the run.
void JsonReport::on_transfer(const Transfer& transfer) {
  std::string decoded;
  for (const std::string& line : describe(*part_, transfer)) {
    if (!decoded.empty()) decoded += ',';
    append_json_string(decoded, line);
  }
  const BusMessage& window = transfer.messages.front();
  const std::string sent =
      part_->bus.in_bytes()
          ? fmt::format(R"("bytes":"{}","acks":"{}")", hex_bytes(transfer.sent()), transfer.acks())
          : fmt::format(R"("bits":"{}")", window.digits(0, window.size()));
  append_element(transfers_, fmt::format(R"({{"time_s":{},{},"read":"{}","decoded":[{}]}})",
                                         Json(to_seconds(transfer.start)).dump(), sent,
                                         spell_read(part_->bus, transfer.received()), decoded));
}

void JsonReport::on_picture(const Picture& picture) {
  Json json;
  json["time_s"] = to_seconds(picture.time);
  add_picture(json, *part_, glass_, picture.lit);
  json["mixed"] = picture.mixed;
  append_element(timeline_, json.dump());
}

void JsonReport::on_expectation(const Expectation& expectation) {
  Json json;
  json["time_s"] = to_seconds(expectation.time);
  json["file"] = expectation.file;
  json["line"] = expectation.line;
  json["kind"] = expectation.kind;
  json["expected"] = expectation.expected;
  json["actual"] = expectation.actual;
  json["passed"] = expectation.passed;
  json["blinking"] = expectation.blinking;
  json["slip"] = expectation.slip ? Json(*expectation.slip) : Json();
  append_element(expectations_, json.dump());
}

// The long lists are spooled, so the outer object is written a member at a time.
void JsonReport::write(std::ostream& out, const RunResult& result) {
  Json cycles;
  cycles["simulated"] = result.cycles_simulated;
  cycles["evaluated"] = result.cycles_evaluated;
  Spool warnings;
  for (const Warning& warning : result.warnings)
    append_element(warnings, warning_json(warning).dump());

  out << "{\n  \"format\": " << kJsonFormat;
  write_member(out, "chip", part_->name);
  write_member(out, "engine", to_string(result.engine));
  write_member(out, "passed", result.passed);
  write_member(out, "mismatches", result.mismatch ? 1 : 0);
  write_member(out, "mismatch", result.mismatch ? mismatch_json(*result.mismatch) : Json());
  write_member(out, "time_s", to_seconds(result.time));
  write_member(out, "cycles", cycles);
  write_list(out, "transfers", transfers_);
  write_member(out, "state", state_json(*part_, result.status));
  write_member(out, "glass", glass_json(result));
  write_member(out, "supply", supply_json(result));
  write_list(out, "timeline", timeline_);
  write_list(out, "expectations", expectations_);
  write_list(out, "warnings", warnings);
  write_member(out, "notes", notes_of(result));
  out << "\n}\n";
}

}  // namespace segdrv
