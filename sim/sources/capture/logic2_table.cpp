// Logic 2's data table, with a row for each frame of each analyser:
//   name,type,start_time,duration,"ack","address","read","data"
//   name,type,start_time,duration,"mosi","miso"
#include "sim/base/text.hpp"
#include "sim/sources/capture/decoded_table.hpp"
#include "sim/sources/capture/formats.hpp"

namespace segdrv::capture {
namespace {

class Logic2Row {
 public:
  explicit Logic2Row(const Heading& heading)
      : name_(heading.find({"name"})),
        type_(heading.find({"type"})),
        time_(heading.find({"starttime"})),
        address_(heading.find({"address"})),
        read_(heading.find({"read"})),
        data_(heading.find({"data"})),
        ack_(heading.find({"ack"})),
        error_(heading.find({"error"})),
        mosi_(heading.find({"mosi"})) {}

  DecodedRow operator()(const Table& table) const {
    DecodedRow row{table.cell(name_), table.cell(time_)};
    const std::string type = to_lower(table.cell(type_));
    if (type == "start" || type == "enable") {
      row.kind = DecodedRow::Kind::Begin;
    } else if (type == "stop" || type == "disable") {
      row.kind = DecodedRow::Kind::End;
    } else if (type == "result" && mosi_) {
      row.kind = DecodedRow::Kind::Bytes;
      row.bus = Framing::Select;
      row.data = table.cell(mosi_);
    } else if (type == "address" || type == "data") {
      row.kind = DecodedRow::Kind::Bytes;
      row.ack = table.cell(ack_).empty() ? table.cell(error_) : table.cell(ack_);
      if (type == "data") {
        row.data = table.cell(data_);
      } else {
        row.bus = Framing::I2c;
        row.address = table.cell(address_);
        row.direction = table.cell(read_);
      }
    }
    return row;
  }

 private:
  std::optional<std::size_t> name_, type_, time_, address_, read_, data_, ack_, error_, mosi_;
};

}  // namespace

const TextFormat kLogic2Table{
    [](const Heading& heading) { return heading.find({"type"}) && heading.find({"starttime"}); },
    [](const Source& source, const Heading& heading, const BusSpec& bus) {
      return open_decoded_table("Logic 2 data table", source, heading, bus, Logic2Row(heading),
                                AddressHabit::SevenBits);
    }};

}  // namespace segdrv::capture
