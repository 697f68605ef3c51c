#include <nlohmann/json.hpp>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/text.hpp"
#include "sim/part/catalogue.hpp"
#include "sim/sources/random/verifier.hpp"
#include "sim/tools/verify/report.hpp"

namespace segdrv::verify {
namespace {

using Json = nlohmann::ordered_json;

constexpr int kFormat = 1;
/// A report with every bin of every part missed has under 1 MB.
constexpr std::int64_t kLargestReport = 64 << 20;
constexpr int kDeepestReport = 8;

Json to_json(const PartResult& part) {
  Json json{{"chip", part.part->name},
            {"cycles", part.cycles},
            {"coverage", {{"hit", part.hit()}, {"total", part.bins}, {"missed", part.missed}}}};
  if (const std::optional<Failure>& failure = part.failure) {
    json["failure"] = {{"episode", failure->episode},
                       {"mismatch", failure->mismatch},
                       {"repeat", failure->repeat},
                       {"replay", failure->replay},
                       {"script", failure->script}};
  }
  return json;
}

Json parse_report(const InputFile& file) {
  if (file.size() > kLargestReport) throw InputError(file.name(), "is too large for a report");
  // Through the line reader, because PowerShell saves what it redirects as UTF-16.
  std::string text;
  LineReader lines(file);
  while (const auto line = lines.next()) text.append(*line) += '\n';
  try {
    return Json::parse(text, [&](int depth, Json::parse_event_t /*event*/, Json& /*value*/) {
      if (depth > kDeepestReport) throw InputError(file.name(), "is nested too deeply");
      return true;
    });
  } catch (const Json::parse_error& error) {
    const auto end = text.begin() + std::clamp<std::size_t>(error.byte, 1, text.size() + 1) - 1;
    throw InputError(file.name(), 1 + std::count(text.begin(), end, '\n'),
                     "is not JSON, or is cut short; expected what 'segdrv verify --json' prints");
  }
}

Cycle cycles_in(const Json& json) {
  const auto cycles = json.get<double>();
  if (cycles < 0 || cycles > 2 * kMostCycles) throw InputError("has an absurd number of cycles");
  return static_cast<Cycle>(cycles);
}

PartResult part_from(const Json& json) {
  const auto name = json.at("chip").get<std::string>();
  PartResult part{find_spec(name), cycles_in(json.at("cycles"))};
  if (part.part == nullptr) throw InputError("names the unknown part " + quote(name));

  // In the model's order, and each once, only if the report comes from this model.
  const std::vector<std::string> bins = blank_coverage(*part.part).missed();
  json.at("coverage").at("total").get_to(part.bins);
  json.at("coverage").at("missed").get_to(part.missed);
  auto next = bins.begin();
  const bool known = std::all_of(part.missed.begin(), part.missed.end(), [&](const auto& missed) {
    next = std::find(next, bins.end(), missed);
    return next != bins.end() && (++next, true);
  });
  if (!known || part.bins != std::ssize(bins)) {
    throw InputError("has other coverage bins than this version of segdrv");
  }

  if (json.contains("failure")) {
    const Json& failure = json.at("failure");
    part.failure = Failure{failure.at("episode"), failure.at("mismatch"), failure.at("repeat"),
                           failure.at("script"), failure.at("replay")};
  }
  return part;
}

Result result_from(const Json& json) {
  if (json.at("format") != kFormat) throw InputError("has a format that this segdrv cannot read");
  Result result;
  result.plan.cycles = cycles_in(json.at("cycles_per_part"));
  result.plan.seed = parse_seed(json.at("seed").get<std::string>());
  result.plan.shard = parse_shard(json.at("shard").get<std::string>());
  if (json.contains("episode")) throw InputError("is the report of one episode, not of a shard");
  for (const Json& part : json.at("parts")) {
    result.plan.parts.push_back(result.parts.emplace_back(part_from(part)).part);
  }
  if (result.parts.empty() || result.parts.size() > all_parts().size()) {
    throw InputError("has no parts, or too many");
  }
  return result;
}

}  // namespace

void write_json(const Result& result, std::ostream& out) {
  const Totals totals(result);
  const Plan& plan = result.plan;
  Json json{{"format", kFormat},
            {"passed", result.passed()},
            {"mismatches", totals.mismatches},
            {"cycles", totals.cycles},
            {"coverage", {{"hit", totals.hit}, {"total", totals.bins}}},
            // As text, because many readers would round a number of 64 bits.
            {"seed", std::to_string(plan.seed)},
            {"cycles_per_part", plan.cycles},
            {"shard", std::to_string(plan.shard.index) + "/" + std::to_string(plan.shard.count)}};
  if (plan.only_episode) json["episode"] = *plan.only_episode;
  for (const PartResult& part : result.parts) json["parts"].push_back(to_json(part));
  out << json.dump(2, ' ', false, Json::error_handler_t::replace) << '\n';
}

Result read_json(const InputFile& file) {
  try {
    const Json json = parse_report(file);
    try {
      return result_from(json);
    } catch (const InputError& error) {
      throw InputError(file.name(), error.what());
    }
  } catch (const Json::exception& error) {
    const std::string_view cause = error.what();
    throw InputError(file.name(), "is not a report of 'segdrv verify --json':" +
                                      std::string(cause.substr(cause.find(']') + 1, 100)));
  }
}

}  // namespace segdrv::verify
