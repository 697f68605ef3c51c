#include "sim/sources/capture/decoded.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/edge_maker.hpp"

namespace segdrv::capture {
namespace {

using Event = DecodedEvent;
using Kind = Event::Kind;

// Between two I2C transfers come a STOP and an address byte, which at least double the gap.
constexpr double kBoundaryGapRatio = 1.75;

/// Whether nothing but their times could put the two bytes in different transfers.
bool continues(const Event& event, const Event& last) {
  return event.data && last.data && event.packet == last.packet && event.address == last.address &&
         event.read == last.read;
}

class Decoded : public Recording {
 public:
  Decoded(DecodedFile file, const BusSpec& bus) : file_(std::move(file)), bus_(bus) {
    description_ = {.format = file_.format,
                    .sample_period = 0,
                    .decoded = true,
                    .takes_rate = file_.counts_samples};
    for (const Pin pin : wired_pins(bus, kBusPins)) {
      description_.add_channel(std::string(bus.pin(pin).label));
    }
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
    file_.each_event([&](const Event& event) {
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
  /// Finds what no single row tells.
  void survey() {
    AddressWidth width(file_.addresses, bus_.address ? bus_.address_byte() : 0);
    Event last;
    std::string packet;
    bool has_packets = false;
    std::optional<Time> byte_gap;
    const SkippedLines skipped = file_.each_event([&](const Event& event) {
      if (event.address) {
        width.add(*event.address, event.read, event.acknowledged.value_or(false));
      }
      if (event.kind == Kind::Begin) has_begin_rows_ = true;
      if (!event.packet.empty()) {
        has_packets = has_packets || (!packet.empty() && packet != event.packet);
        packet = event.packet;
      }
      if (stands_alone(event) && continues(event, last) && !event.read) {
        byte_gap = std::min(byte_gap.value_or(kLongestRun), event.time - last.time);
      }
      last = event;
    });

    auto& notes = description_.notes;
    notes.emplace_back(
        "The file holds decoded bytes, so their edges are made up and timing is not checked.");
    notes.insert(notes.end(), file_.notes.begin(), file_.notes.end());
    eight_bit_addresses_ = width.is_eight_bits();
    if (bus_.address) {
      description_.other_address = width.other_reading();
      notes.push_back(fmt::format("Addresses are read as {} bits.", eight_bit_addresses_ ? 8 : 7));
    }
    if (byte_gap && !has_packets && !has_begin_rows_) {
      boundary_gap_ = static_cast<Time>(kBoundaryGapRatio * static_cast<double>(*byte_gap));
      notes.push_back(fmt::format(
          "The boundaries between transfers are lost in this export, so a pause of over {} is "
          "taken for one. To be sure, {} or the digital channels.",
          format_time(*boundary_gap_), file_.how_to_keep_boundaries));
    }
    if (skipped.count > 0) {
      notes.push_back(fmt::format("Skipped {} with no {} data, the first at line {}.",
                                  count_of(skipped.count, "line"), analyser_of(bus_),
                                  skipped.first));
    }
  }

  /// Whether this is a data byte of an export in which no row begins a transfer.
  [[nodiscard]] bool stands_alone(const Event& event) const {
    return event.data && (event.address || (!bus_.address && !has_begin_rows_));
  }

  /// Returns false for a byte that belongs to no transfer.
  bool play(const Event& event, const Event& last, EdgeMaker& edges) const {
    if (last.kind == Kind::Begin && (event.address || !bus_.address)) {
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
    return !continues(event, last) || (boundary_gap_ && event.time - last.time > *boundary_gap_);
  }

  [[nodiscard]] std::uint8_t address_byte(const Event& event) const {
    const int address = event.address.value_or(0);
    return static_cast<std::uint8_t>((eight_bit_addresses_ ? address & ~1 : address << 1) |
                                     (event.read ? 1 : 0));
  }

  DecodedFile file_;
  const BusSpec& bus_;
  bool has_begin_rows_ = false;
  bool eight_bit_addresses_ = false;
  std::optional<Time> boundary_gap_;
};

}  // namespace

std::string analyser_of(const BusSpec& bus) {
  std::string name(keyword(bus.framing));
  for (char& letter : name) letter = static_cast<char>(std::toupper(letter));
  return name;
}

std::unique_ptr<Recording> open_decoded(DecodedFile file, const BusSpec& bus) {
  return std::make_unique<Decoded>(std::move(file), bus);
}

void refuse_without_transfers(const InputFile& file, const BusSpec& bus, bool has_other_bus) {
  throw InputError(file.name(),
                   fmt::format("this export holds no {} transfers{}", analyser_of(bus),
                               has_other_bus ? ", only those of the other bus; check --chip" : ""));
}

}  // namespace segdrv::capture
