// The table of commands and the golden model each spell out the opcodes.
#include "sim/families/rohm/commands.hpp"

#include "tests/support/catch.hpp"

namespace segdrv::rohm {
namespace {

TEST_CASE("the table of commands and the golden model agree on every byte") {
  for (const Part& part : parts()) {
    for (int byte = 0; byte < 256; ++byte) {
      CAPTURE(part.name, byte);
      const auto opcode = static_cast<std::uint8_t>(byte);
      const golden::Command command = golden::classify(part, opcode);
      const CommandRow& row = row_for(part, opcode);
      REQUIRE(row.command == command);
      REQUIRE(row.name == to_string(command));
      REQUIRE(row.takes_parameter == golden::takes_parameter(part, command));
    }
  }
}

}  // namespace
}  // namespace segdrv::rohm
