#include <fstream>
#include <map>
#include <sstream>

#include "sim/part/catalogue.hpp"
#include "sim/tools/hardware/rulings/ruling.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

TEST_CASE("each ruling of the HT1621's page has an experiment, and nothing else has") {
  std::ifstream page(SEGDRV_SOURCE_DIR "/docs/holtek.md");
  std::map<std::string, std::string> rows;
  bool in_rulings = false;
  for (std::string line; std::getline(page, line);) {
    if (line.starts_with("## ")) in_rulings = line == "## Our rulings";
    if (in_rulings && line.starts_with("| `")) rows[line.substr(3, line.find('`', 3) - 3)] = line;
  }
  const std::vector<rulings::Ruling> all = rulings::catalogue_of(part_named("ht1621b")).rulings;
  CHECK(all.size() == rows.size() + 1);
  for (const rulings::Ruling& ruling : std::span(all).subspan(1)) {
    INFO(ruling.name);
    CHECK_THAT(rows[ruling.name], ContainsSubstring(ruling.rule));
    CHECK_FALSE(ruling.experiments.empty());
  }
}

TEST_CASE("an HT1621's experiments are in whole bytes, but for those that read") {
  const std::vector<rulings::Ruling> all = rulings::catalogue_of(part_named("ht1621b")).rulings;
  for (const rulings::Ruling& ruling : all) {
    for (const rulings::Experiment& experiment : ruling.experiments) {
      std::istringstream script(experiment.script);
      for (std::string line; std::getline(script, line);) {
        if (!line.starts_with("spi") || line.find("read") != line.npos) continue;
        INFO(line);
        CHECK((std::ranges::count(line, '0') + std::ranges::count(line, '1')) % 8 == 0);
      }
    }
  }
}

}  // namespace
}  // namespace segdrv::test
