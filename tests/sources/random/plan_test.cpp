#include "sim/sources/random/plan.hpp"

#include "sim/base/input_error.hpp"
#include "sim/base/random.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::verify {

TEST_CASE("the generator gives SplitMix64's published sequence") {
  Random random(1234567);
  for (const std::uint64_t expected :
       {6457827717110365317ULL, 3203168211198807973ULL, 9817491932198370423ULL}) {
    CHECK(random.next() == expected);
  }
}

TEST_CASE("the seed, the part and the episode each give another stream") {
  const std::uint64_t first = Random(1, "a", 0).next();
  CHECK(Random(1, "a", 0).next() == first);
  CHECK(Random(2, "a", 0).next() != first);
  CHECK(Random(1, "b", 0).next() != first);
  CHECK(Random(1, "a", 1).next() != first);
}

TEST_CASE("the shards run every episode once, and the episodes fill the run") {
  Plan plan{.parts = {all_parts()[0], all_parts()[1], all_parts()[2]}};
  plan.cycles = GENERATE(2'500, 35'000, 300'000, 500'000, 7'654'321);
  const int count = GENERATE(1, 2, 3, 9, 100);
  for (std::size_t position = 0; position < plan.parts.size(); ++position) {
    std::int64_t next = 0;
    Cycle cycles = 0;
    bool seamless = true;
    for (int index = 1; index <= count; ++index) {
      plan.shard = {index, count};
      const Plan::Share share = plan.share(position);
      seamless = seamless && share.first == next;
      for (; next < share.end; ++next) cycles += plan.episode(*plan.parts[0], next).cycles;
    }
    CHECK(seamless);
    CHECK(next == plan.episode_count());
    CHECK(cycles == plan.cycles);
  }
}

TEST_CASE("numbers are read as people write them") {
  for (const char* text : {"50000000", "50_000_000", "50M", "50m", "5e7", "50000k", "0.05G"}) {
    CHECK(parse_cycles(text) == 50'000'000);
  }
  for (const char* text : {"", "0", "-5", "1.5", "M", "5 M", "nan", "inf", "1e16", "0x10"}) {
    CHECK_THROWS_AS(parse_cycles(text), InputError);
  }
  CHECK(parse_seed("18446744073709551615") == 0xffff'ffff'ffff'ffff);
  CHECK(parse_shard("2/4").index == 2);
  CHECK(parse_shard("0/4").index == 4);
  for (const char* text : {"", "2", "5/4", "-1/4", "0/0", "1/", "/2", "1/2/3", "a/b"}) {
    CHECK_THROWS_AS(parse_shard(text), InputError);
  }
}

}  // namespace segdrv::verify
