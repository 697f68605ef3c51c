// Tables with a row for each of an analyser's bytes. A format only says what each row means.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "sim/part/part.hpp"
#include "sim/sources/capture/decoded.hpp"
#include "sim/sources/capture/table.hpp"

namespace segdrv::capture {

/// The cells of a row, not yet parsed: another analyser's may hold anything.
struct DecodedRow {
  using Kind = DecodedEvent::Kind;

  std::string_view analyser;
  std::string_view time;
  Kind kind = Kind::Unknown;
  std::optional<Framing> bus;  ///< If only that bus has such a row.
  std::string_view packet;
  /// Alone, it begins a transfer. With `data`, it tells whose byte that is.
  std::string_view address;
  std::string_view direction;
  std::string_view data;
  std::string_view ack;
};

using RowReader = std::function<DecodedRow(const Table&)>;

/// Its channels are the `Pin`s of the bus, in order. Throws `InputError`.
std::unique_ptr<Recording> open_decoded_table(std::string format, const Source& source,
                                              const Heading& heading, const BusSpec& bus,
                                              RowReader read_row,
                                              AddressHabit addresses = AddressHabit::Either);

}  // namespace segdrv::capture
