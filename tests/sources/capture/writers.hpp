// Writes capture files as the analysers' own programs do.
#pragma once

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "tests/sources/capture/waveform.hpp"

namespace segdrv::test {

/// `heading`, then a row for each change, which starts with `time(seconds)`.
std::string csv_of(const Waveform& waveform, const std::string& heading,
                   const std::function<std::string(double)>& time,
                   const std::string& delimiter = ",");
std::string logic2_csv_of(const Waveform& waveform);
/// A row for each sample, and no times.
std::string sigrok_csv_of(const Waveform& waveform);
std::string sigrok_vcd_of(const Waveform& waveform);

std::string samples_of(const Waveform& waveform, int unitsize = 1);
std::string metadata_of(const Waveform& waveform, int unitsize = 1);

/// Names and contents.
using ZipEntries = std::vector<std::pair<std::string, std::string>>;
std::string zip_of(const ZipEntries& entries);

/// With `chunk_bytes` of 0, in the old layout of one entry.
std::string session_of(const Waveform& waveform, int unitsize = 1,
                       std::size_t chunk_bytes = 1 << 22);

/// A BU9797FUV on a 400 kHz I2C bus, sampled at 12 MHz: it is started, and then gets a frame of
/// random pixels 50 times a second, with a sensor's traffic in between.
Waveform thermometer(std::int64_t samples);

/// `thermometer` as a sigrok session, whose samples take a byte each.
void write_i2c_session(const std::string& path, std::int64_t samples);

}  // namespace segdrv::test
