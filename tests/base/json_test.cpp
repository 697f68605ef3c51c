// nlohmann/json wrote the released reports, and is the reference.
#include "sim/base/json.hpp"

#include <limits>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"

namespace segdrv {
namespace {

std::string reference_dump(const nlohmann::ordered_json& json, int indent = -1) {
  return json.dump(indent, ' ', false, nlohmann::ordered_json::error_handler_t::replace);
}

template <typename Value>
Value with_every_kind() {
  Value json;
  json["zero"] = 0;
  json["empty"] = Value::array();
  json["null"] = Value();
  json["flags"].push_back(true);
  json["flags"].push_back(false);
  json["numbers"] = std::vector<double>{0, -1.5, 3, 1e-5, 0.1 + 0.2, 1e21, HUGE_VAL};
  json["most"] = std::numeric_limits<std::uint64_t>::max();
  json["objects"].emplace_back()["a \"name\""] = "text";
  json["zero"] = -7;
  return json;
}

TEST_CASE("JSON is laid out as the reference lays it out") {
  const auto reference = with_every_kind<nlohmann::ordered_json>();
  CHECK(with_every_kind<Json>().dump() == reference_dump(reference));
  CHECK(with_every_kind<Json>().dump(2) == reference_dump(reference, 2));
}

TEST_CASE("JSON strings escape controls and replace broken UTF-8 as the reference does") {
  for (int byte = 0; byte < 256; ++byte) {
    const std::string text(1, static_cast<char>(byte));
    CHECK(Json(text).dump() == reference_dump(text));
  }
  // Each kind of lead byte, and the limits of what may follow it.
  const std::string bytes = "a\x80\x90\xa0\xc0\xc2\xe0\xed\xef\xf0\xf4";
  const std::size_t kinds = bytes.size();
  for (std::size_t choice = 0; choice < kinds * kinds * kinds * kinds; ++choice) {
    std::string text;
    for (std::size_t rest = choice; text.size() < 4; rest /= kinds) text += bytes[rest % kinds];
    REQUIRE(Json(text).dump() == reference_dump(text));
  }
}

}  // namespace
}  // namespace segdrv
