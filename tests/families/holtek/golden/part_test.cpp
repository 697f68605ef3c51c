// The table of parts against the datasheets' tables.
#include "tests/families/holtek/golden/host.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::holtek::test {
namespace {

std::string listed(const BusTiming& bus) {
  std::string text;
  for (const Figure& figure :
       {bus.wr_min_hz, bus.wr_max_hz, bus.rd_max_hz, bus.cs_high_ns, bus.wr_phase_ns,
        bus.wr_phase_max_ns, bus.rd_phase_ns, bus.data_setup_ns, bus.data_hold_ns, bus.cs_setup_ns,
        bus.cs_hold_ns, bus.read_delay_ns}) {
    if (figure.value != 0)
      text += std::string(figure.symbol) + "=" + std::to_string(figure.value) + " ";
  }
  return text;
}

TEST_CASE("Each HT1621 part has its own datasheet's AC figures") {
  const Part& holtek = *find_part("ht1621b");
  CHECK(listed(holtek.at_3v.timing) ==
        "fCLK1=4000 fCLK1=150000 fCLK2=75000 tCS=250 tCLK=3340 tCLK=125000 tCLK=6670 tsu=60 th=250 "
        "tsu1=500 th1=250 ");
  CHECK(listed(holtek.at_5v.timing) ==
        "fCLK1=4000 fCLK1=300000 fCLK2=150000 tCS=250 tCLK=1670 tCLK=125000 tCLK=3340 tsu=60 "
        "th=250 tsu1=500 th1=250 ");
  CHECK(holtek.at_3v.rc.min_hz * 8 == 192'000);
  CHECK(holtek.at_3v.rc.max_hz * 8 == 320'000);
  CHECK(holtek.power_on.off_ms.value == 20);
  CHECK(holtek.power_on.wait_ms.value == 1);
  CHECK(listed(find_part("tm1621")->at_3v.timing) == "fCLK=300000 fCLK=300000 tCS=4000 tDD=2000 ");
  CHECK(listed(find_part("tm1621")->at_5v.timing) == "fCLK=500000 fCLK=500000 tCS=4000 tDD=1000 ");
  CHECK(listed(find_part("tm1621d")->at_3v.timing) == "fCLK=300000 ");
  CHECK(listed(find_part("tm1621d")->at_5v.timing) == "fCLK=500000 ");
}

TEST_CASE("The HT1621 parts share their DC figures") {
  using Row = std::array<double, 11>;
  const auto row = [](const Ratings& at) {
    const auto& [rc, crystal, external, standby] = at.current;
    return Row{at.vdd,       at.highest_low,  at.lowest_high, rc.typical,
               rc.max,       crystal.typical, crystal.max,    external.typical,
               external.max, standby.typical, standby.max};
  };
  REQUIRE(parts().size() == 3);
  for (const Part& part : parts()) {
    CHECK(row(part.at_3v) == Row{3, 0.6, 2.4, 150, 300, 60, 120, 100, 200, 0.1, 5});
    CHECK(row(part.at_5v) == Row{5, 1.0, 4.0, 300, 600, 120, 240, 200, 400, 0.3, 10});
  }
}

TEST_CASE("A relative of the HT1621 finds the part that it runs as") {
  std::string text;
  for (const Relative& relative : relatives()) {
    text += std::string(relative.name) + ":" + std::string(find_part(relative.name)->name) + " ";
  }
  CHECK(text ==
        "ht1621:ht1621b ht1621d:ht1621b tm1621b:tm1621 tm1621c:tm1621 vk1621:ht1621b "
        "cs1621:ht1621b ");
  CHECK(find_part("ht1622") == nullptr);
}

}  // namespace
}  // namespace segdrv::holtek::test
