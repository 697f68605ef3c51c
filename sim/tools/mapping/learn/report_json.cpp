#include "sim/base/json.hpp"
#include "sim/tools/mapping/learn/report.hpp"

namespace segdrv::mapping {
namespace {

constexpr int kJsonFormat = 1;

Json pixel_json(int number) {
  Json json;
  if (number == kNeverLit) return json;
  json["seg"] = pixel_at(number).seg;
  json["com"] = pixel_at(number).com;
  return json;
}

Json shape_json(const LearnedShape& shape) {
  Json json;
  json["name"] = shape.name;
  json["pixel"] = pixel_json(shape.pixel);
  json["decided"] = shape.is_decided();
  for (const int pixel : members_of(shape.possible)) json["possible"].push_back(pixel_json(pixel));
  return json;
}

Json icon_json(const LearnedShape& icon, const PixelHistory& history) {
  Json json;
  json["name"] = icon.name;
  json["pixel"] = pixel_json(icon.pixel);
  json["times_lit"] = history.spells;
  for (const PixelHistory::Spell& spell : history.first_spells) {
    Json& entry = json["lit"].emplace_back();
    entry["file"] = spell.file;
    entry["from_s"] = to_seconds(spell.from);
    entry["until_s"] = to_seconds(spell.until);
  }
  return json;
}

}  // namespace

void print_lesson_json(std::ostream& out, const Lesson& lesson, const Evidence& evidence) {
  Json json;
  json["format"] = kJsonFormat;
  json["explained"] = lesson.misfits.empty();
  json["pictures"] = evidence.sightings.size();
  for (const char* list :
       {"misfits", "rows", "shapes", "undecided", "deciding_texts", "icons", "notes"}) {
    json[list] = Json::array();
  }
  for (const Misfit& misfit : lesson.misfits) {
    Json& entry = json["misfits"].emplace_back();
    entry["where"] = misfit.where;
    entry["cause"] = misfit.cause;
    entry["rivals"] = misfit.rivals;
  }
  json["rows"] = lesson.layout.rows;
  for (const LearnedShape& shape : lesson.shapes) json["shapes"].push_back(shape_json(shape));
  json["undecided"] = lesson.draft().undecided;
  json["deciding_texts"] = deciding_texts(lesson);
  for (const LearnedShape& icon : lesson.numbered_icons) {
    json["icons"].push_back(icon_json(icon, evidence.history[icon.pixel]));
  }
  for (const auto* notes : {&evidence.notes, &lesson.notes}) {
    for (const std::string& note : *notes) json["notes"].push_back(note);
  }
  out << json.dump(2) << '\n';
}

}  // namespace segdrv::mapping
