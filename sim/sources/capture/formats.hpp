// The formats that can be read. Each has a file of its own, and a line in formats.cpp.
#pragma once

#include <memory>

#include "sim/part/part.hpp"
#include "sim/sources/capture/heading.hpp"
#include "sim/sources/capture/recording.hpp"

namespace segdrv::capture {

/// `bus` picks the rows of a decoded export. Throws `InputError`.
std::unique_ptr<Recording> open_recording(const Source& source, const BusSpec& bus);

std::unique_ptr<Recording> open_sigrok_session(const Source& source);

struct TextFormat {
  bool (*recognizes)(const Heading&);
  std::unique_ptr<Recording> (*open)(const Source&, const Heading&, const BusSpec&);
};

extern const TextFormat kVcd;
extern const TextFormat kSampleTable;
extern const TextFormat kDecoderText;
extern const TextFormat kDecoderTable;
extern const TextFormat kLogic1Results;
extern const TextFormat kLogic2Table;
extern const TextFormat kPacketExport;

}  // namespace segdrv::capture
