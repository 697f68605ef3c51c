#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/tools/hardware/observe.hpp"

namespace segdrv::test {
namespace {

using rulings::Experiment;
using rulings::Reading;
using rulings::Ruling;

void check_experiment(const PartSpec& part, const Experiment& experiment) {
  INFO(experiment.script);
  const std::string outcome = observe(part, experiment.script, experiment.question);
  REQUIRE(experiment.readings.size() >= 2);
  CHECK(outcome == experiment.readings.front().outcome);
  for (const Reading& reading : experiment.readings) {
    INFO(reading.meaning);
    CHECK(std::ranges::count(experiment.readings, reading.outcome, &Reading::outcome) == 1);
    if (reading.imitation.empty()) continue;
    CHECK(observe(part, reading.imitation, experiment.question) == reading.outcome);
  }
}

TEST_CASE("each experiment gives the clone's stated outcome, and tells the readings apart") {
  for (const PartSpec* part : all_parts()) {
    const std::vector<Ruling> all = rulings::catalogue_of(*part).rulings;
    for (const Ruling& ruling : all) {
      INFO(part->name << ' ' << ruling.name);
      for (const Experiment& experiment : ruling.experiments) check_experiment(*part, experiment);
    }
  }
}

}  // namespace
}  // namespace segdrv::test
