// Logic 1's list of decoded protocols, where each result is a phrase:
//   0.003714625000000,I2C,Setup Write to [0x7C] + ACK
//   0.003834083333333,I2C,0xEA + ACK
//   2.304880000000000,SPI,MOSI: 0xEA;  MISO: 0xFF
#include "sim/base/text.hpp"
#include "sim/sources/capture/decoded_table.hpp"
#include "sim/sources/capture/formats.hpp"

namespace segdrv::capture {
namespace {

void read_phrase(std::string_view phrase, DecodedRow& row) {
  const std::string lower = to_lower(phrase);
  const std::size_t plus = lower.rfind(" + ");
  if (lower.starts_with("mosi:")) {
    row.kind = DecodedRow::Kind::Bytes;
    row.bus = Framing::Select;
    row.data = trim(phrase.substr(5, lower.find(';', 5) - 5));
  } else if (plus != lower.npos) {
    row.kind = DecodedRow::Kind::Bytes;
    const std::string_view subject = trim(phrase.substr(0, plus));
    const std::string_view answer = trim(phrase.substr(plus + 3));
    row.ack = answer.substr(0, answer.find_first_of(" \t"));  // A typed note may follow.

    const std::size_t bracket = subject.find(" to [");
    if (lower.starts_with("setup ") && bracket != subject.npos && subject.ends_with(']')) {
      row.bus = Framing::I2c;
      row.direction = subject.substr(5, bracket - 5);
      row.address = subject.substr(bracket + 5, subject.size() - bracket - 6);
    } else {
      row.data = subject;
    }
  }
}

std::unique_ptr<Recording> open_logic1_results(const Source& source, const Heading& heading,
                                               const BusSpec& bus) {
  const auto read_row = [time = heading.find({"times"}), name = heading.find({"analyzername"}),
                         result = heading.find({"decodedprotocolresult"})](const Table& table) {
    DecodedRow row{table.cell(name), table.cell(time)};
    read_phrase(table.cell(result), row);
    return row;
  };
  return open_decoded_table("Logic 1 decoded protocols", source, heading, bus, read_row);
}

}  // namespace

const TextFormat kLogic1Results{[](const Heading& heading) {
                                  return heading.find({"times"}) &&
                                         heading.find({"decodedprotocolresult"});
                                },
                                open_logic1_results};

}  // namespace segdrv::capture
