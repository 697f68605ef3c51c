// A JSON value for the reports to write. nlohmann/json's would add seconds to the build in each
// unit.
#pragma once

#include <concepts>
#include <string>
#include <string_view>
#include <vector>

namespace segdrv {

/// It starts as null, and becomes an object or an array when it is used as one.
///
///     Json json;
///     json["rows"].push_back(3);
///     json.dump();  // {"rows":[3]}
class Json {
 public:
  Json() = default;
  // Not explicit, so that `json["passed"] = true` works.
  template <std::integral Whole>
  Json(Whole value)
      : text_(!std::same_as<Whole, bool> ? std::to_string(value)
              : value                    ? "true"
                                         : "false") {}
  Json(double value);           ///< Null unless it is finite.
  Json(std::string_view text);  ///< Bytes that are not UTF-8 become U+FFFD.
  Json(const std::string& text) : Json(std::string_view(text)) {}
  Json(const char* text) : Json(std::string_view(text)) {}
  template <typename Item>
  Json(const std::vector<Item>& items) : kind_(Kind::Array) {
    for (const Item& item : items) push_back(item);
  }

  static Json array();

  /// Members stay in the order of their first use. The reference lasts until the next is added.
  Json& operator[](std::string_view name);
  Json& emplace_back();
  void push_back(Json item);

  /// On one line, or with each level indented by that many spaces.
  [[nodiscard]] std::string dump(int indent = 0) const;

 private:
  enum class Kind { Scalar, Array, Object };

  void append_to(std::string& out, int indent, int depth) const;

  Kind kind_ = Kind::Scalar;
  std::string text_ = "null";
  std::vector<std::string> names_;  ///< An object's, one for each item.
  std::vector<Json> items_;
};

/// Appends `text` as a JSON string, with its quotes.
void append_json_string(std::string& json, std::string_view text);

}  // namespace segdrv
