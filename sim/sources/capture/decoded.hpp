// Files that hold an analyser's bytes in place of edges.
#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "sim/part/part.hpp"
#include "sim/sources/capture/address_width.hpp"
#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

struct DecodedEvent {
  enum class Kind { Unknown, Begin, End, Bytes };

  Kind kind = Kind::Unknown;
  Time time = 0;
  std::string packet;
  /// Alone, it begins a transfer. With `data`, it tells whose byte that is.
  std::optional<std::uint8_t> address;
  bool read = false;
  std::optional<std::uint8_t> data;
  std::optional<bool> acknowledged;
};

using OnEvent = std::function<void(const DecodedEvent&)>;

/// The lines that hold nothing of the part's bus.
struct SkippedLines {
  std::int64_t count = 0;
  std::int64_t first = 0;

  void add(std::int64_t line) {
    if (count++ == 0) first = line;
  }
};

struct DecodedFile {
  std::string format;
  /// Reads the file from its start. Throws `InputError`.
  std::function<SkippedLines(const OnEvent&)> each_event;
  AddressHabit addresses = AddressHabit::Either;
  /// What to do about a file that has lost the boundaries between transfers.
  std::string how_to_keep_boundaries;
  std::vector<std::string> notes;
  bool counts_samples = false;
};

/// "I2C" or "SPI"
std::string analyser_of(const BusSpec& bus);

/// Its channels are the `Pin`s of the bus, in order. Throws `InputError`.
std::unique_ptr<Recording> open_decoded(DecodedFile file, const BusSpec& bus);

/// Throws the `InputError` for a file that has nothing of `bus`.
[[noreturn]] void refuse_without_transfers(const InputFile& file, const BusSpec& bus,
                                           bool has_other_bus);

}  // namespace segdrv::capture
