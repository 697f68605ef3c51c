// What every capture format offers: named channels, and their levels over time.
#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "sim/base/input_file.hpp"
#include "sim/base/time.hpp"
#include "sim/sources/capture/voltage_levels.hpp"

namespace segdrv::capture {

/// A bit for each channel that was asked for.
using Levels = std::uint64_t;

/// Asks for a channel's level in these bits of `Levels`.
struct Tap {
  std::size_t channel;
  Levels bit;
  const Threshold* threshold = nullptr;  ///< For volts, in the place of the channel's own.
};

struct Channel {
  std::string name;
  std::string scope;           ///< In a VCD file: "bench.dut".
  std::size_t signal = 0;      ///< Shared by channels that are one wire under several names.
  std::optional<Rails> volts;  ///< If it holds volts.
  bool seems_scaled = false;   ///< Its swing is a small share of another's, and is taken for noise.

  [[nodiscard]] std::ptrdiff_t depth() const { return std::count(scope.begin(), scope.end(), '.'); }
  [[nodiscard]] std::string path() const { return scope.empty() ? name : scope + "." + name; }
};

using OnSample = std::function<void(Time, Levels)>;
/// Every row of a file that holds volts, with a number for each tap.
using OnVolts = std::function<void(Time, Levels, std::span<const double>)>;
using OnProgress = std::function<void(double fraction)>;

class Recording {
 public:
  struct Description {
    std::string format;
    std::vector<Channel> channels;
    std::optional<Time> sample_period;  ///< If the file states it.
    bool decoded = false;               ///< The file holds bytes, and the edges are made up.
    std::optional<std::uint8_t> other_address;  ///< As in `CaptureInfo`.
    std::vector<std::string> notes;
    /// What may be why no bus is found among the channels.
    std::vector<std::string> doubts;
    bool takes_rate = false;    ///< Its times count samples, so `--sample-rate` sets them.
    std::size_t set_aside = 0;  ///< So many of the last channels can only be the supply.

    [[nodiscard]] std::span<const Channel> logic_channels() const {
      return std::span(channels).first(channels.size() - set_aside);
    }
    void add_channel(std::string name) {
      channels.push_back({std::move(name), {}, channels.size()});
    }
  };

  struct Ending {
    Time time = 0;
    std::vector<std::string> notes;
  };

  virtual ~Recording() = default;

  [[nodiscard]] const Description& description() const { return description_; }

  /// Reads the file from its start, and passes on the first sample and each that differs from the
  /// one before. Times never decrease, and span `kLongestRun` at most. Throws `InputError`.
  virtual Ending scan(std::span<const Tap> taps, const OnSample& on_sample) = 0;
  /// For the scans that follow. Each row comes after its sample, if that is passed on.
  void watch_volts(OnVolts on_volts) { on_volts_ = std::move(on_volts); }

 protected:
  OnVolts on_volts_;
  Description description_;
};

/// What a format is opened with.
struct Source {
  InputFile file;
  OnProgress on_progress;               ///< Runs from 0 to 1 on each pass over the file.
  std::optional<double> sample_period;  ///< In picoseconds, from `--sample-rate`.
};

/// Drops the samples that repeat the one before.
class ChangeFilter {
 public:
  explicit ChangeFilter(const OnSample& on_sample) : on_sample_(on_sample) {}

  void operator()(Time time, Levels levels) {
    if (started_ && levels == last_) return;
    started_ = true;
    last_ = levels;
    on_sample_(time, levels);
  }

 private:
  const OnSample& on_sample_;
  bool started_ = false;
  Levels last_ = 0;
};

inline constexpr const char* kPassRate = "pass it, as in --sample-rate 1MHz";
inline constexpr const char* kTooLong = "the capture lasts longer than the limit of 24 hours";

/// The same, naming the rate, since a wrong one is the likely cause. `period` is in picoseconds.
std::string too_long_at(double period);

}  // namespace segdrv::capture
