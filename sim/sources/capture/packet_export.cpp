// The export of one analyser in Logic 1 or 2, with a row for each data byte:
//   Time [s],Packet ID,Address,Data,Read/Write,ACK/NAK
//   Time [s],Packet ID,MOSI,MISO
#include "sim/base/input_error.hpp"
#include "sim/sources/capture/decoded_table.hpp"
#include "sim/sources/capture/formats.hpp"

namespace segdrv::capture {
namespace {

std::unique_ptr<Recording> open_packet_export(const Source& source, const Heading& heading,
                                              const BusSpec& bus) {
  if (!heading.find({"data", "mosi"})) {
    throw InputError(source.file.name(), heading.line_number, "there is no Data or MOSI column");
  }
  const bool has_mosi = heading.find({"mosi"}).has_value();
  const Framing exported = has_mosi ? Framing::Select : Framing::I2c;
  const auto ack = heading.find({"acknak", "acknack", "ack"});
  if (!has_mosi && !ack) {
    throw InputError(source.file.name(), heading.line_number,
                     "this looks like a decoded export of an unknown layout, since it has no ACK "
                     "column; export the channels' levels as CSV or VCD instead");
  }
  const auto read_row = [exported, time = heading.find({"times"}),
                         packet = heading.find({"packetid"}), address = heading.find({"address"}),
                         direction = heading.find({"readwrite"}),
                         data = heading.find({"data", "mosi"}), ack](const Table& table) {
    DecodedRow row{.time = table.cell(time),
                   .packet = table.cell(packet),
                   .address = table.cell(address),
                   .direction = table.cell(direction),
                   .data = table.cell(data),
                   .ack = table.cell(ack)};
    if (!row.address.empty() || !row.data.empty()) {
      row.kind = DecodedRow::Kind::Bytes;
      row.bus = exported;
    }
    return row;
  };
  return open_decoded_table(has_mosi ? "Logic SPI export" : "Logic I2C export", source, heading,
                            bus, read_row);
}

}  // namespace

const TextFormat kPacketExport{
    [](const Heading& heading) { return heading.find({"times"}) && heading.find({"packetid"}); },
    open_packet_export};

}  // namespace segdrv::capture
