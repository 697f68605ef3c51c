#include "sim/tools/hardware/rulings/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <sstream>

#include "sim/base/json.hpp"
#include "sim/base/text.hpp"

namespace segdrv::rulings {
namespace {

using Verdict = Finding::Verdict;

const char* name_of(Verdict verdict) {
  return verdict == Verdict::Agrees    ? "agrees"
         : verdict == Verdict::Differs ? "differs"
                                       : "not judged";
}

const char* judge_of(const Experiment& experiment) {
  return experiment.needs_person() ? "person" : "port";
}

void write_experiment(const Experiment& experiment, std::ostream& out) {
  if (!experiment.preparation.empty()) out << "  First: " << experiment.preparation << '\n';
  std::istringstream lines(experiment.script);
  for (std::string line; std::getline(lines, line);) out << "      " << line << '\n';
  out << "  " << experiment.question.text << '\n';
  for (const Reading& reading : experiment.readings) {
    const char* whose = &reading == &experiment.readings.front() ? "the clone" : "or";
    out << fmt::format("    {:>9}: {} ({})\n", whose, reading.outcome, reading.meaning);
  }
}

void write_finding(const Experiment& experiment, const Finding& finding, std::ostream& out) {
  if (finding.verdict == Verdict::NotJudged) {
    out << "  Not judged: " << finding.remark << '\n';
    return;
  }
  out << fmt::format("  {}: the {} saw {} ({})\n",
                     finding.verdict == Verdict::Agrees ? "AGREES" : "DIFFERS",
                     judge_of(experiment), finding.outcome, finding.remark);
}

std::string summary(const Report& report) {
  if (report.port.empty()) {
    const auto observable =
        std::ranges::count(report.catalogue.rulings, "", &Ruling::why_unobservable) - 1;
    return fmt::format("{}: {} of {} can be observed; --port runs the experiments",
                       report.part->name, observable,
                       count_of(std::ssize(report.catalogue.rulings) - 1, "ruling"));
  }
  return fmt::format(
      "{}: experiments that agree with the clone: {}; that differ: {}; not judged: {}",
      report.part->name, report.count(Verdict::Agrees), report.count(Verdict::Differs),
      report.count(Verdict::NotJudged));
}

Json text_or_null(const std::string& text) { return text.empty() ? Json() : Json(text); }

Json json_of(const Report& report, const Experiment& experiment) {
  Json json;
  json["preparation"] = text_or_null(experiment.preparation);
  json["script"] = experiment.script;
  json["judge"] = judge_of(experiment);
  json["question"] = experiment.question.text;
  for (const Reading& reading : experiment.readings) {
    Json entry;
    entry["meaning"] = reading.meaning;
    entry["outcome"] = reading.outcome;
    if (&reading == &experiment.readings.front()) {
      json["clone"] = entry;
    } else {
      entry["imitation"] = text_or_null(reading.imitation);
      json["others"].push_back(entry);
    }
  }
  if (report.port.empty()) return json;
  const Finding& finding = report.findings.of.at(&experiment);
  json["verdict"] = name_of(finding.verdict);
  json["observed"] = text_or_null(finding.outcome);
  json["remark"] = finding.remark;
  return json;
}

Json json_of(const Report& report, const Ruling& ruling) {
  Json json;
  json["name"] = ruling.name;
  json["rule"] = ruling.rule;
  json["unobservable"] = text_or_null(ruling.why_unobservable);
  json["experiments"] = Json::array();
  for (const Experiment& experiment : ruling.experiments) {
    json["experiments"].push_back(json_of(report, experiment));
  }
  return json;
}

}  // namespace

int Report::count(Verdict verdict) const {
  int total = 0;
  for (const Ruling& ruling : std::span(catalogue.rulings).subspan(1)) {
    for (const Experiment& experiment : ruling.experiments) {
      const auto found = findings.of.find(&experiment);
      if (found != findings.of.end() && found->second.verdict == verdict) ++total;
    }
  }
  return total;
}

void write_text(const Report& report, std::ostream& out) {
  out << fmt::format("The rulings of segdrv {} for {}\n", report.version, printable(report.chip));
  if (report.rehearsal) {
    out << "A rehearsal on the FPGA's own clone, which says nothing about a real chip\n";
  } else if (!report.port.empty()) {
    out << "Tried on " << printable(report.port)
        << ". Please add the chip's marking, VDD and VLCD, and send this report in.\n";
  }
  for (const Ruling& ruling : report.catalogue.rulings) {
    out << fmt::format("\n{}: {}\n", ruling.name, ruling.rule);
    if (ruling.experiments.empty())
      out << "  Cannot be observed. " << ruling.why_unobservable << '\n';
    for (const Experiment& experiment : ruling.experiments) {
      write_experiment(experiment, out);
      if (!report.port.empty()) write_finding(experiment, report.findings.of.at(&experiment), out);
    }
  }
  out << '\n' << summary(report) << '\n';
}

void write_json(const Report& report, std::ostream& out) {
  Json json;
  json["version"] = report.version;
  json["chip"] = report.chip;
  json["part"] = report.part->name;
  json["port"] = text_or_null(report.port);
  json["wiring"] = json_of(report, report.catalogue.rulings.front());
  for (const Ruling& ruling : std::span(report.catalogue.rulings).subspan(1)) {
    json["rulings"].push_back(json_of(report, ruling));
  }
  if (!report.port.empty()) {
    json["rehearsal"] = report.rehearsal;
    json["agree"] = report.count(Verdict::Agrees);
    json["differ"] = report.count(Verdict::Differs);
    json["not_judged"] = report.count(Verdict::NotJudged);
    json["failure"] = text_or_null(report.findings.failure);
  }
  out << json.dump(2) << '\n';
}

}  // namespace segdrv::rulings
