#include "sim/part/catalogue.hpp"
#include "tests/families/rohm/advice/catalogue.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

TEST_CASE("advice is never wrong, and names nine mistakes in ten") {
  const Catalogue catalogue = rohm_catalogue();
  REQUIRE(catalogue.mistakes.size() >= 30);
  const Score result = score_and_print(catalogue);
  CHECK(result.wrong() == 0);
  CHECK(result.mistaken.right >= 9 * result.mistaken.silent);
}

// The same advice is false to a reader who takes its words otherwise.
TEST_CASE("the score counts a cure that does not mend, and an explanation that does not fit") {
  Catalogue catalogue = rohm_catalogue();
  std::erase_if(catalogue.mistakes, [](const Mistake& it) { return it.name != "16-bit frames"; });
  REQUIRE(score(catalogue, 1, 1).mistaken.right == 1);
  SECTION("the cure does nothing") {
    for (Claim& claim : catalogue.claims) {
      if (claim.name == "16 bits") claim.apply = [](const Look&, Firmware&) {};
    }
  }
  SECTION("the mistake was another") { catalogue.mistakes[0].named_by = {"bit order"}; }
  CHECK(score(catalogue, 1, 1).mistaken.wrong == 1);
}

TEST_CASE("the oracle catches a false fact, a useless cure and words that it does not know") {
  Firmware firmware{.part = &part_named("bu9796afs"), .expectation = "expect lit 067d"};
  firmware.steps = {firmware.transfer({0xea, 0xc8, 0x01, 0x06, 0x7d})};
  const Played played = play(firmware);
  const std::vector<Claim> claims = rohm_catalogue().claims;
  const auto fault_in = [&](const char* text) {
    return judge(text, claims, firmware, played,
                 [](const Played& again) { return again.result.passed; })
        .fault;
  };
  CHECK(fault_in("ADSET in the transfer at 100 us asks for 01h. Lower it by 1, to 00h.").empty());
  CHECK(fault_in("ADSET in the transfer at 100 us asks for 02h. Lower it by 1, to 00h.")
            .starts_with("a false fact"));
  CHECK(fault_in("ADSET in the transfer at 9 ms asks for 01h.").starts_with("a false fact"));
  CHECK(fault_in("The display was never turned on.").starts_with("a false fact"));
  CHECK(fault_in("ADSET in the transfer at 100 us asks for 01h. Raise it by 1, to 02h.")
            .starts_with("a cure"));
  CHECK(fault_in("Send MODESET C8h.").starts_with("a cure"));
  CHECK(fault_in("ADSET is too high by 1.").starts_with("unknown words"));
}

}  // namespace
}  // namespace segdrv::test
