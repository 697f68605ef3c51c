#include <set>

#include "sim/part/catalogue.hpp"
#include "sim/sources/random/verifier.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::verify {

TEST_CASE("a cross has a bin for each combination of the values that have a label") {
  using Names = std::vector<std::string>;
  const std::vector<CrossBins> crosses{{"a", {{"x", "", "y"}, numbered("{}", 2)}}, {"b", {{"z"}}}};
  Coverage coverage(crosses);
  CHECK(coverage.missed() == Names{"a: x, 0", "a: x, 1", "a: y, 0", "a: y, 1", "b: z"});

  Coverage other = coverage;
  coverage.sample(0, 2, 0);
  coverage.sample(0, 1, 1);
  other.sample(1, 0);
  coverage.merge(other);
  CHECK(coverage.missed() == Names{"a: x, 0", "a: x, 1", "a: y, 1"});
  CHECK(coverage.total() == 5);
  CHECK_THROWS_AS(coverage.sample(0, 3, 0), std::logic_error);
  CHECK_THROWS_AS(coverage.sample(0, 0), std::logic_error);
}

TEST_CASE("every bin has a name of its own") {
  for (const PartSpec* part : all_parts()) {
    const std::vector<std::string> names = blank_coverage(*part).missed();
    CHECK(std::ssize(std::set(names.begin(), names.end())) == blank_coverage(*part).total());
  }
}

}  // namespace segdrv::verify
