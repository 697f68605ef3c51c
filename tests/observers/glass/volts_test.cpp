#include "sim/observers/glass/catalogue.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

TEST_CASE("a glass file gives its rated volts, or inherits them") {
  const auto volts_of = [](const std::string& line) {
    ScratchFolder folder;
    const std::string path = folder.write("a.toml", "extends = 'gdc04212'\n" + line);
    return load_glass(path, part_named("bu9796afs")).glass.rated_volts().value_or(0);
  };
  CHECK(volts_of("") == 3);
  CHECK(volts_of("volts = 5") == 5);
  CHECK(volts_of("Volts = '3.3 V'") == 3.3);
  for (const char* line : {"volts = 0", "volts = nan", "volts = '3,3'", "volts = [3]"}) {
    CHECK_THROWS_WITH(volts_of(line), ContainsSubstring("a.toml:2: 'volts' must be"));
  }
}

}  // namespace
}  // namespace segdrv::test
