#include "sim/sources/capture/decoded.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/address_width.hpp"
#include "sim/sources/capture/edge_maker.hpp"

namespace segdrv::capture {
namespace {

using Kind = DecodedRow::Kind;

// Between two I2C transfers come a STOP and an address byte, which at least double the gap.
constexpr double kBoundaryGapRatio = 1.75;

const char* analyser_of(Bus bus) { return bus == Bus::I2c ? "I2C" : "SPI"; }

/// A row of the chosen analyser, parsed.
struct Event {
  Kind kind = Kind::Unknown;
  Time time = 0;
  std::string packet;
  std::optional<std::uint8_t> address;
  bool read = false;
  std::optional<std::uint8_t> data;
  std::optional<bool> acknowledged;

  /// Whether nothing but their times could put the two bytes in different transfers.
  [[nodiscard]] bool continues(const Event& last) const {
    return data && last.data && packet == last.packet && address == last.address &&
           read == last.read;
  }
};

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

class Decoded : public Recording {
 public:
  Decoded(std::string format, Source source, Heading heading, Bus bus, RowReader read_row)
      : source_(std::move(source)),
        heading_(std::move(heading)),
        bus_(bus),
        read_row_(std::move(read_row)) {
    description_ = {.format = std::move(format), .sample_period = 0, .decoded = true};
    for (const Pin pin : {kScl, kSda, kCsb}) description_.add_channel(std::string(kPinKeys[pin]));
    choose_analyser();
    survey();
  }

  Ending scan(std::span<const Tap> taps, const OnSample& on_sample) override {
    const OnSample tapped = [&](Time time, Levels pins) {
      Levels levels = 0;
      for (const Tap& tap : taps) levels |= is_high(pins, tap.channel) ? tap.bit : 0;
      on_sample(time, levels);
    };
    EdgeMaker edges(bus_, tapped);
    Event last;
    std::int64_t strays = 0;
    each_event([&](const Event& event) {
      if (event.kind == Kind::End) edges.end(event.time);
      if (event.kind == Kind::Bytes && !play(event, last, edges)) ++strays;
      last = event;
    });
    edges.end();

    Ending ending{edges.now()};
    if (strays > 0) {
      ending.notes.push_back(fmt::format(
          "Ignored {} from outside any transfer, as when a capture starts in mid-transfer.",
          count_of(strays, "byte")));
    }
    return ending;
  }

 private:
  void choose_analyser() {
    std::optional<std::string> chosen;
    std::optional<Bus> other_bus;
    for (Table table(source_, heading_); table.next();) {
      const DecodedRow row = read_row_(table);
      if (!row.bus) continue;
      if (row.bus != bus_) {
        other_bus = row.bus;
      } else if (!chosen) {
        chosen = row.analyser;
      } else if (row.analyser != *chosen) {
        table.lines().fail(fmt::format("{} and {} are both {} analysers; export only the display's",
                                       quote(*chosen), quote(row.analyser), analyser_of(bus_)));
      }
    }
    if (!chosen) {
      throw InputError(source_.file.name(),
                       fmt::format("this export holds no {} transfers{}", analyser_of(bus_),
                                   other_bus ? ", only those of the other bus; check --chip" : ""));
    }
    analyser_ = *chosen;
  }

  /// Finds what no single row tells.
  void survey() {
    AddressWidth width;
    Event last;
    std::string packet;
    bool has_packets = false;
    std::optional<Time> byte_gap;
    const Skipped skipped = each_event([&](const Event& event) {
      if (event.address) width.add(*event.address, event.read);
      if (event.kind == Kind::Begin) has_begin_rows_ = true;
      if (!event.packet.empty()) {
        has_packets = has_packets || (!packet.empty() && packet != event.packet);
        packet = event.packet;
      }
      if (stands_alone(event) && event.continues(last) && !event.read) {
        byte_gap = std::min(byte_gap.value_or(kLongestRun), event.time - last.time);
      }
      last = event;
    });

    auto& notes = description_.notes;
    notes.emplace_back(
        "The file holds decoded bytes, so their edges are made up and timing is not checked.");
    eight_bit_addresses_ = width.is_eight_bits();
    if (bus_ == Bus::I2c) {
      notes.push_back(fmt::format("Addresses are read as {} bits.", eight_bit_addresses_ ? 8 : 7));
    }
    if (byte_gap && !has_packets && !has_begin_rows_) {
      boundary_gap_ = static_cast<Time>(kBoundaryGapRatio * static_cast<double>(*byte_gap));
      notes.push_back(fmt::format(
          "The boundaries between transfers are lost in this export, so a pause of over {} is "
          "taken for one. To be sure, export Logic 2's data table or the digital channels.",
          format_time(*boundary_gap_)));
    }
    if (skipped.count > 0) {
      notes.push_back(fmt::format("Skipped {} with no {} data, the first at line {}.",
                                  count_of(skipped.count, "line"), analyser_of(bus_),
                                  skipped.first_line));
    }
  }

  /// Whether this is a data byte of an export in which no row begins a transfer.
  [[nodiscard]] bool stands_alone(const Event& event) const {
    return event.data && (event.address || (bus_ == Bus::ThreeWire && !has_begin_rows_));
  }

  /// Returns false for a byte that belongs to no transfer.
  bool play(const Event& event, const Event& last, EdgeMaker& edges) const {
    if (last.kind == Kind::Begin && (event.address || bus_ == Bus::ThreeWire)) {
      edges.begin(last.time);
      if (event.address) edges.byte(event.time, address_byte(event), event.acknowledged);
    } else if (last.kind == Kind::Begin) {
      edges.end();
    } else if (implies_begin(event, last)) {
      // With data, the row's time and ACK are the data's, and the address was acknowledged.
      const Time time = event.time - (event.address && event.data ? EdgeMaker::kAddressTime : 0);
      edges.end();
      edges.begin(time);
      if (event.address) {
        edges.byte(time, address_byte(event), event.data ? true : event.acknowledged);
      }
    }
    if (event.data && edges.is_open()) edges.byte(event.time, *event.data, event.acknowledged);
    return edges.is_open();
  }

  [[nodiscard]] bool implies_begin(const Event& event, const Event& last) const {
    if (!stands_alone(event)) return event.address.has_value();
    // A host may send on after an address that was refused, and that had a row of its own.
    if (last.address && !last.data && last.address == event.address && last.read == event.read) {
      return event.acknowledged != last.acknowledged;
    }
    return !event.continues(last) || (boundary_gap_ && event.time - last.time > *boundary_gap_);
  }

  [[nodiscard]] std::uint8_t address_byte(const Event& event) const {
    const int address = event.address.value_or(0);
    return static_cast<std::uint8_t>((eight_bit_addresses_ ? address & ~1 : address << 1) |
                                     (event.read ? 1 : 0));
  }

  struct Skipped {
    std::int64_t count = 0;
    std::int64_t first_line = 0;
  };

  Skipped each_event(const std::function<void(const Event&)>& visit) const {
    Skipped skipped;
    RowClock clock;
    for (Table table(source_, heading_); table.next();) {
      const DecodedRow row = read_row_(table);
      const LineReader& lines = table.lines();
      if (is_foreign(row, lines)) {
        if (skipped.count++ == 0) skipped.first_line = lines.line_number();
        continue;
      }
      table.check_width();
      Event event{row.kind, clock.read(row.time, lines), std::string(row.packet)};
      event.address = parse_byte(row.address, lines);
      event.data = parse_byte(row.data, lines);
      if (row.kind == Kind::Unknown || (row.kind == Kind::Bytes && !event.address && !event.data)) {
        lines.fail(fmt::format("this row holds no {} byte that can be read", analyser_of(bus_)));
      }
      if (event.address) event.read = parse_is_read(row.direction, lines);
      if (row.kind == Kind::Bytes && bus_ == Bus::I2c) {
        event.acknowledged = parse_ack(row.ack, lines);
      }
      visit(event);
    }
    return skipped;
  }

  /// Another analyser's row, or a note that someone typed in; but not a damaged row of ours.
  [[nodiscard]] bool is_foreign(const DecodedRow& row, const LineReader& lines) const {
    if (row.analyser.empty()) return row.kind == Kind::Unknown && !parse_instant(row.time);
    return lines.lacks_ending() ? !analyser_.starts_with(row.analyser) : row.analyser != analyser_;
  }

  Source source_;
  Heading heading_;
  Bus bus_;
  RowReader read_row_;
  std::string analyser_;
  bool has_begin_rows_ = false;
  bool eight_bit_addresses_ = false;
  std::optional<Time> boundary_gap_;
};

}  // namespace

std::unique_ptr<Recording> open_decoded(std::string format, const Source& source,
                                        const Heading& heading, Bus bus, RowReader read_row) {
  return std::make_unique<Decoded>(std::move(format), source, heading, bus, std::move(read_row));
}

}  // namespace segdrv::capture
