// What sigrok's protocol decoders say, as sigrok-cli, PulseView and DSView write it down.
#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>

#include "sim/base/line_reader.hpp"
#include "sim/sources/capture/decoded.hpp"

namespace segdrv::capture {

struct Annotation {
  /// In samples, or in picoseconds if the file has times.
  struct Span {
    std::int64_t start = 0;
    std::int64_t end = 0;
    bool operator==(const Span&) const = default;
  };

  std::string_view decoder;  ///< "i2c-1" or "SPI". Empty for a line that is no annotation.
  std::string_view row;      ///< "MOSI data". sigrok-cli leaves it out.
  std::string_view text;
  std::optional<Span> span;
};

using OnAnnotation = std::function<void(const Annotation&, const LineReader&)>;
/// Reads the file from its start.
using Annotations = std::function<void(const OnAnnotation&)>;

/// One decoder's annotations as events, whose times are still in the units of a `Span`.
struct AnnotatedBus {
  std::function<void(const OnEvent&)> each_event;
  double bit_span = 0;  ///< The length of a bit, or 0 if the file does not tell.
  std::vector<std::string> notes;
};

// Both throw `InputError`.
AnnotatedBus read_i2c_annotations(const InputFile& file, const Annotations& annotations);
AnnotatedBus read_spi_annotations(const InputFile& file, const Annotations& annotations);

/// Two hex digits. Throws `InputError`.
std::uint8_t parse_annotated_byte(std::string_view text, const LineReader& lines);

}  // namespace segdrv::capture
