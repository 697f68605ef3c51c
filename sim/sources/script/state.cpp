#include "sim/sources/script/state.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/part/family.hpp"

namespace segdrv::script {
namespace {

/// Decimal, or hex as in 0x1c or 1ch.
std::optional<double> number_in(std::string_view text) {
  if (text.starts_with("0x")) return parse_whole(text.substr(2), 16);
  if (text.ends_with('h')) return parse_whole(text.substr(0, text.size() - 1), 16);
  return parse_real(text);
}

struct Comparison {
  std::string_view field;
  std::string_view wanted;

  bool operator()(std::string_view actual) const { return actual == wanted; }
  bool operator()(int actual) const { return (*this)(static_cast<double>(actual)); }
  bool operator()(bool actual) const {
    if (wanted != "true" && wanted != "false") refuse("true or false");
    return actual == (wanted == "true");
  }
  bool operator()(double actual) const {
    const std::optional<double> number = number_in(wanted);
    if (!number) refuse("a number");
    return std::abs(*number - actual) < 1e-9;
  }

  [[noreturn]] void refuse(const char* kind) const {
    throw InputError(fmt::format("{} is {}, not {}", field, kind, quote(wanted)));
  }
};

/// `ram` must outlive the result.
StateField field_named(std::string_view name, const PartSpec& part, const Status& status,
                       std::string_view ram) {
  std::vector<StateField> fields = part.family->fields(part, status.mode);
  fields.insert(fields.end(), {{"address", status.address}, {"ram", ram}});
  const auto field = std::ranges::find(fields, name, &StateField::name);
  if (field != fields.end()) return *field;
  std::vector<std::string> known(fields.size());
  std::ranges::transform(fields, known.begin(), &StateField::name);
  throw InputError(fmt::format("the state of {} has no field {}; use one of {}", part.name,
                               quote(name), join(known)));
}

}  // namespace

std::string spell_state(std::string_view name, const PartSpec& part, const Status& status) {
  const std::string ram = to_hex(part, status.ram);
  return std::visit([](auto value) { return fmt::format("{}", value); },
                    field_named(name, part, status, ram).value);
}

StateFinding judge_state(const Expect& expect, const PartSpec& part, const Status& status) {
  const std::string ram = to_hex(part, status.ram);
  const std::string_view words = expect.value;
  const std::string_view name = words.substr(0, words.find(' '));
  const StateField field = field_named(name, part, status, ram);
  return {fmt::format("{} {}", name, spell_state(name, part, status)),
          std::visit(Comparison{name, words.substr(name.size() + 1)}, field.value)};
}

}  // namespace segdrv::script
