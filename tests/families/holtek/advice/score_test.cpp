#include "tests/families/holtek/advice/catalogue.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

TEST_CASE("advice on an HT1621 is never wrong, and names nine mistakes in ten") {
  const Catalogue catalogue{write_holtek_firmware, holtek_mistakes(), holtek_claims()};
  REQUIRE(catalogue.mistakes.size() >= 30);
  const Score result = score_and_print(catalogue);
  CHECK(result.wrong() == 0);
  CHECK(result.mistaken.right >= 9 * result.mistaken.silent);
}

}  // namespace
}  // namespace segdrv::test
