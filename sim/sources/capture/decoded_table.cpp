#include "sim/sources/capture/decoded_table.hpp"

#include <fmt/core.h>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"

namespace segdrv::capture {
namespace {

using Kind = DecodedRow::Kind;

std::optional<std::uint8_t> parse_byte(std::string_view text, const LineReader& lines) {
  if (text.empty()) return std::nullopt;
  const auto value = parse_value(text);
  if (!value) lines.fail(quote(text) + " is no byte; export in hex, decimal or binary, not ASCII");
  if (*value > 0xff) lines.fail(quote(text) + " is no byte; set the analyser to 8 bits a transfer");
  return static_cast<std::uint8_t>(*value);
}

bool parse_is_read(std::string_view text, const LineReader& lines) {
  const std::string key = key_of(text);
  if (key == "read" || key == "true") return true;
  if (key != "write" && key != "false") lines.fail("expected Read or Write, found " + quote(text));
  return false;
}

std::optional<bool> parse_ack(std::string_view text, const LineReader& lines) {
  const std::string key = key_of(text);
  if (key == "ack" || key == "true") return true;
  if (key == "nak" || key == "nack" || key == "false") return false;
  if (!key.starts_with("missing")) lines.fail("expected ACK or NAK, found " + quote(text));
  return std::nullopt;
}

/// The rows of the one analyser of the part's bus, as events.
class TableEvents {
 public:
  TableEvents(Source source, Heading heading, const BusSpec& bus, RowReader read_row)
      : source_(std::move(source)),
        heading_(std::move(heading)),
        bus_(bus),
        read_row_(std::move(read_row)) {
    choose_analyser();
  }

  SkippedLines operator()(const OnEvent& visit) const {
    SkippedLines skipped;
    RowClock clock;
    for (Table table(source_, heading_); table.next();) {
      const DecodedRow row = read_row_(table);
      const LineReader& lines = table.lines();
      if (is_foreign(row, lines)) {
        skipped.add(lines.line_number());
        continue;
      }
      table.check_width();
      DecodedEvent event{row.kind, clock.read(row.time, lines), std::string(row.packet)};
      event.address = parse_byte(row.address, lines);
      event.data = parse_byte(row.data, lines);
      if (row.kind == Kind::Unknown || (row.kind == Kind::Bytes && !event.address && !event.data)) {
        lines.fail(fmt::format("this row holds no {} byte that can be read", analyser_of(bus_)));
      }
      if (event.address) event.read = parse_is_read(row.direction, lines);
      if (row.kind == Kind::Bytes && bus_.acknowledges) {
        event.acknowledged = parse_ack(row.ack, lines);
      }
      visit(event);
    }
    return skipped;
  }

 private:
  void choose_analyser() {
    std::optional<std::string> chosen;
    std::optional<Framing> other_bus;
    for (Table table(source_, heading_); table.next();) {
      const DecodedRow row = read_row_(table);
      if (!row.bus) continue;
      if (row.bus != bus_.framing) {
        other_bus = row.bus;
      } else if (!chosen) {
        chosen = row.analyser;
      } else if (row.analyser != *chosen) {
        table.lines().fail(fmt::format("{} and {} are both {} analysers; export only the display's",
                                       quote(*chosen), quote(row.analyser), analyser_of(bus_)));
      }
    }
    if (!chosen) refuse_without_transfers(source_.file, bus_, other_bus.has_value());
    analyser_ = *chosen;
  }

  /// Another analyser's row, or a note that someone typed in; but not a damaged row of ours.
  [[nodiscard]] bool is_foreign(const DecodedRow& row, const LineReader& lines) const {
    if (row.analyser.empty()) return row.kind == Kind::Unknown && !parse_instant(row.time);
    return lines.lacks_ending() ? !analyser_.starts_with(row.analyser) : row.analyser != analyser_;
  }

  Source source_;
  Heading heading_;
  const BusSpec& bus_;
  RowReader read_row_;
  std::string analyser_;
};

}  // namespace

std::unique_ptr<Recording> open_decoded_table(std::string format, const Source& source,
                                              const Heading& heading, const BusSpec& bus,
                                              RowReader read_row, AddressHabit addresses) {
  return open_decoded({std::move(format), TableEvents(source, heading, bus, std::move(read_row)),
                       addresses, "export Logic 2's data table"},
                      bus);
}

}  // namespace segdrv::capture
