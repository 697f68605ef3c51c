// sigrok's .sr file: a zip archive of an INI file named "metadata" and of packed samples.
#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>
#include <tuple>

#include "sim/base/input_error.hpp"
#include "sim/base/line_reader.hpp"
#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/formats.hpp"
#include "sim/sources/capture/sample_scanner.hpp"
#include "sim/sources/capture/zip_archive.hpp"

namespace segdrv::capture {
namespace {

using Entry = ZipArchive::Entry;
using Settings = std::map<std::string, std::string>;

constexpr std::uint64_t kLargestMetadata = 1 << 20;
constexpr std::int64_t kLargestSample = 128;
constexpr std::uint64_t kMostSampleBytes = std::uint64_t{64} << 30;
// sigrok writes pieces of a few megabytes. Its old layout has one, which it held in memory.
constexpr std::uint64_t kLargestEntry = std::uint64_t{2} << 30;

class SigrokSession : public Recording {
 public:
  explicit SigrokSession(Source source) : source_(std::move(source)), archive_(source_.file) {
    description_.format = "sigrok session";
    const std::vector<Entry> entries = archive_.entries();
    Settings settings = read_settings(entries);
    find_channels(settings);
    find_chunks(entries, settings["capturefile"]);

    if (!source_.sample_period && !settings.contains("samplerate")) {
      fail(std::string("the capture has no sample rate, so its times are unknown; ") + kPassRate);
    }
    const auto period =
        source_.sample_period ? source_.sample_period : parse_sample_period(settings["samplerate"]);
    if (!period) fail("bad sample rate " + quote(settings["samplerate"]));
    period_ = *period;
    description_.takes_rate = true;
    description_.sample_period = std::llround(period_);
    check_sizes();
  }

  Ending scan(std::span<const Tap> taps, const OnSample& on_sample) override {
    std::vector<Tap> bits;
    for (const Tap& tap : taps) bits.push_back({probes_[tap.channel], tap.bit});
    SampleScanner scanner(sample_bytes_, bits);

    std::uint64_t changes = 0;
    const auto on_change = [&](std::uint64_t sample, Levels levels) {
      ++changes;
      on_sample(time_of_sample(sample), levels);
    };
    // A long pause is the same chunk many times over, and needs unpacking only once.
    std::set<std::tuple<std::uint32_t, std::uint64_t, std::optional<Levels>>> still_chunks;
    for (const Entry& chunk : chunks_) {
      const bool is_whole = scanner.between_samples() && chunk.size % sample_bytes_ == 0;
      const std::tuple identity{chunk.crc, chunk.size, scanner.levels()};
      if (is_whole && still_chunks.contains(identity)) {
        scanner.skip(chunk.size);
        continue;
      }
      const std::uint64_t changes_before = changes;
      archive_.read(chunk, [&](std::string_view block) {
        scanner.feed(block, on_change);
        source_.on_progress(static_cast<double>(scanner.samples()) / static_cast<double>(samples_));
      });
      if (is_whole && changes == changes_before) still_chunks.insert(identity);
    }
    return {time_of_sample(samples_)};
  }

 private:
  /// Those of the first device that has logic channels.
  [[nodiscard]] Settings read_settings(const std::vector<Entry>& entries) const {
    const auto metadata = std::ranges::find(entries, "metadata", &Entry::name);
    if (metadata == entries.end()) fail("this zip archive has no metadata");
    if (metadata->size > kLargestMetadata) fail("its metadata is over the limit of 1 MB");

    std::string text;
    archive_.read(*metadata, [&](std::string_view block) { text += block; });
    LineReader lines(InputFile::from_memory(source_.file.name() + ": metadata", std::move(text)));
    Settings settings;
    while (const auto line = lines.next()) {
      if (trim(*line).starts_with('[') && settings.contains("capturefile")) break;
      if (const std::size_t equals = line->find('='); equals != line->npos) {
        settings[std::string(trim(line->substr(0, equals)))] = trim(line->substr(equals + 1));
      }
    }
    if (!settings.contains("capturefile")) fail("the capture has no logic channels");
    return settings;
  }

  void find_channels(Settings& settings) {
    const std::int64_t size = parse_whole(settings["unitsize"]).value_or(0);
    if (size < 1 || size > kLargestSample) fail("bad unitsize " + quote(settings["unitsize"]));
    sample_bytes_ = size;
    for (std::size_t probe = 0; probe < 8 * sample_bytes_; ++probe) {
      const auto name = settings.find(fmt::format("probe{}", probe + 1));
      if (name == settings.end()) continue;
      description_.add_channel(name->second);
      probes_.push_back(probe);
    }
  }

  /// The old layout has one entry, "logic-1". The new has "logic-1-1", "logic-1-2" and so on.
  void find_chunks(const std::vector<Entry>& entries, const std::string& stem) {
    const std::string prefix = stem + "-";
    std::map<std::int64_t, const Entry*> numbered;
    for (const Entry& entry : entries) {
      if (entry.name == stem) numbered[1] = &entry;
      if (!entry.name.starts_with(prefix)) continue;
      if (const auto number = parse_whole(entry.name.substr(prefix.size()))) {
        numbered[*number] = &entry;
      }
    }
    for (const auto& [number, entry] : numbered) {
      if (number == std::ssize(chunks_) + 1) chunks_.push_back(*entry);
    }
    if (chunks_.empty() || chunks_.size() != numbered.size()) {
      fail(fmt::format("the capture is incomplete: the samples in {} are missing",
                       quote(prefix + std::to_string(chunks_.size() + 1))));
    }
  }

  void check_sizes() {
    std::uint64_t size = 0;
    std::uint64_t room = source_.file.size();
    for (const Entry& chunk : chunks_) {
      if (chunk.compressed_size > room) {
        fail("the archive is corrupt: its entries overlap, or run past its end");
      }
      room -= chunk.compressed_size;
      if (chunk.size > kLargestEntry) {
        fail(fmt::format("entry {} unpacks to more than the limit of 2 GB", quote(chunk.name)));
      }
      size += chunk.size;
      if (size > kMostSampleBytes) fail("the samples unpack to more than the limit of 64 GB");
    }
    if (size % sample_bytes_ != 0) fail("the capture is cut short in the middle of a sample");
    samples_ = size / sample_bytes_;
    if (static_cast<double>(samples_) * period_ > static_cast<double>(kLongestRun)) {
      fail(too_long_at(period_));
    }
  }

  [[nodiscard]] Time time_of_sample(std::uint64_t sample) const {
    return nearest_time(static_cast<double>(sample) * period_);
  }

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(source_.file.name(), cause);
  }

  Source source_;
  ZipArchive archive_;
  std::vector<Entry> chunks_;
  std::vector<std::size_t> probes_;  ///< Of each channel, its bit's number in a sample.
  std::size_t sample_bytes_ = 1;
  std::uint64_t samples_ = 0;
  double period_ = 0;  ///< In picoseconds.
};

}  // namespace

std::unique_ptr<Recording> open_sigrok_session(const Source& source) {
  return std::make_unique<SigrokSession>(source);
}

}  // namespace segdrv::capture
