#include <fstream>
#include <set>

#include "sim/part/catalogue.hpp"
#include "sim/tools/hardware/rulings/ruling.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using rulings::Ruling;

std::span<const PartSpec> rohm_parts() { return part_named("bu9797fuv").family->parts(); }

// The table rows, list items and paragraphs of docs/parts.md that are tagged as rulings.
std::vector<std::string> documented_rulings() {
  std::ifstream page(SEGDRV_SOURCE_DIR "/docs/parts.md");
  std::vector<std::string> items{""};
  for (std::string line; std::getline(page, line);) {
    if (line.empty() || line.starts_with('|') || line.starts_with("- ")) items.emplace_back();
    items.back() += line + ' ';
  }
  std::erase_if(items, [](const std::string& item) {
    return item.find("**Ruling**") == std::string::npos || item.starts_with("| **Ruling** |");
  });
  return items;
}

TEST_CASE("each ruling of the parts page is listed once, and nothing else is") {
  std::set<std::string> rules;
  for (const PartSpec& part : rohm_parts()) {
    const std::vector<Ruling> all = rulings::catalogue_of(part).rulings;
    for (const Ruling& ruling : std::span(all).subspan(1)) {
      rules.insert(ruling.rule);
      CHECK(ruling.experiments.empty() != ruling.why_unobservable.empty());
    }
  }
  const std::vector<std::string> items = documented_rulings();
  for (const std::string& item : items) {
    INFO("sim/families/rohm/rulings/catalogue.cpp needs one entry for: " << item);
    CHECK(std::ranges::count_if(
              rules, [&](const auto& rule) { return item.find(rule) != item.npos; }) == 1);
  }
  for (const std::string& rule : rules) {
    INFO(rule);
    CHECK(std::ranges::count_if(
              items, [&](const auto& item) { return item.find(rule) != item.npos; }) == 1);
  }
}

}  // namespace
}  // namespace segdrv::test
