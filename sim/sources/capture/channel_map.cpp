#include "sim/sources/capture/channel_map.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/bus_finder.hpp"
#include "sim/sources/capture/channel_names.hpp"
#include "sim/sources/capture/table.hpp"

namespace segdrv::capture {
namespace {

constexpr std::size_t kMostChannelsListed = 40;
constexpr std::size_t kMostMapsListed = 4;

/// Whether a shell and `--map` take the text as it is.
bool needs_no_quotes(std::string_view text) {
  return !text.empty() && to_lower(text).find_first_not_of(
                              "abcdefghijklmnopqrstuvwxyz0123456789_.#") == std::string::npos;
}

class Chooser {
 public:
  Chooser(Recording& recording, const std::string& file, const Part& part)
      : recording_(recording),
        channels_(recording.description().channels),
        file_(file),
        part_(part),
        bus_pins_(part.bus == Bus::I2c ? 2 : 3) {}

  ChosenChannels choose(std::string_view map) {
    for (const std::string& item : split_row(map, ',')) apply(item);
    // The data line first, because its name can tell which bus a channel called SCL belongs to.
    for (const Pin pin : {kSda, kScl, kCsb, kOscin, kInhb}) {
      if (wiring_[pin] || !part_has(pin)) continue;
      const auto named = channels_named_for(channels_, pin, part_.bus, wiring_);
      if (named.size() == 1) wiring_[pin] = named[0];
      if (named.size() > 1 && pin >= bus_pins_) {
        fail(fmt::format("several channels could be {}; choose with --map {}=CHANNEL",
                         pin_name(pin), kPinKeys[pin]));
      }
    }
    const bool inferred =
        std::count(wiring_.begin(), wiring_.begin() + bus_pins_, std::nullopt) > 0;
    if (inferred) infer();

    std::vector<std::string> choices;
    for (int pin = 0; pin < kPinCount; ++pin) {
      if (const auto channel = wiring_[pin]) {
        choices.push_back(fmt::format("{} is {}", pin_name(pin), quote(label(*channel))));
      }
    }
    return {wiring_, fmt::format("Channels{}: {}.", inferred ? ", worked out from the signals" : "",
                                 join(choices))};
  }

 private:
  [[nodiscard]] bool part_has(int pin) const {
    return pin < bus_pins_ || (pin == kOscin && part_.has_oscin) ||
           (pin == kInhb && part_.has_inhb);
  }

  [[nodiscard]] const char* pin_name(int pin) const {
    return std::array{"SCL", part_.bus == Bus::I2c ? "SDA" : "SD", "CSB", "OSCIN", "INHb"}[pin];
  }

  void apply(std::string_view item) {
    const std::size_t equals = item.find('=');
    const std::string key = to_lower(trim(item.substr(0, equals)));
    const auto pin = static_cast<int>(
        std::find(kPinKeys.begin(), kPinKeys.end(), key == "sd" ? "sda" : key) - kPinKeys.begin());
    if (equals == item.npos || pin == kPinCount) {
      throw InputError(fmt::format(
          "--map: expected PIN=CHANNEL, where PIN is scl, sda, csb, oscin or inhb; found {}",
          quote(item)));
    }
    if (!part_has(pin)) {
      throw InputError(fmt::format("--map: {} has no {} pin", part_.name, pin_name(pin)));
    }
    if (wiring_[pin]) throw InputError(fmt::format("--map: {} is given twice", key));

    const std::string_view typed = trim(item.substr(equals + 1));
    const std::vector<std::size_t> called = channels_called(channels_, typed);
    if (called.size() != 1) {
      fail(fmt::format("--map: {} channel is called {}", called.empty() ? "no" : "more than one",
                       quote(typed)));
    }
    for (const auto other : wiring_) {
      if (other && channels_[*other].signal == channels_[called[0]].signal) {
        fail(fmt::format("--map: {} is given to two pins", quote(label(*other))));
      }
    }
    wiring_[pin] = called[0];
  }

  void infer() {
    const std::vector<ChannelMap> found = find_buses(recording_, part_.bus, wiring_);
    if (found.size() == 1) {
      wiring_ = found[0];
      return;
    }
    std::vector<std::string> missing;
    for (int pin = 0; pin < bus_pins_; ++pin) {
      if (!wiring_[pin]) missing.emplace_back(pin_name(pin));
    }
    std::vector<std::string> maps;
    for (std::size_t i = 0; i < std::min(found.size(), kMostMapsListed); ++i) {
      maps.push_back(map_for(found[i]));
    }
    fail(fmt::format("cannot tell which channel is {}: the signals {} the {} bus of {}; pass {}",
                     join(missing, " or "), found.empty() ? "do not fit" : "have several fits to",
                     part_.bus == Bus::I2c ? "I2C" : "3-wire", part_.name,
                     found.empty() ? map_for(wiring_) : join(maps, " or ")));
  }

  [[nodiscard]] std::string map_for(const ChannelMap& wiring) const {
    std::vector<std::string> items;
    for (int pin = 0; pin < bus_pins_; ++pin) {
      const auto channel = wiring[pin];
      items.push_back(
          fmt::format("{}={}", kPinKeys[pin], channel ? spelling(*channel) : "CHANNEL"));
    }
    return "--map " + join(items, ",");
  }

  /// What to type for a channel.
  [[nodiscard]] std::string spelling(std::size_t channel) const {
    for (const std::string& text : {label(channel), key_of(channels_[channel].name)}) {
      if (needs_no_quotes(text) && channels_called(channels_, text) == std::vector{channel}) {
        return text;
      }
    }
    return std::to_string(channel);
  }

  /// The name, with its scope if the file has more than one.
  [[nodiscard]] std::string label(std::size_t channel) const {
    const auto is_elsewhere = [&](const Channel& other) {
      return other.scope != channels_[channel].scope;
    };
    return std::any_of(channels_.begin(), channels_.end(), is_elsewhere) ? channels_[channel].path()
                                                                         : channels_[channel].name;
  }

  [[noreturn]] void fail(const std::string& cause) const {
    std::vector<std::string> labels;
    for (std::size_t i = 0; i < std::min(channels_.size(), kMostChannelsListed); ++i) {
      labels.push_back(quote(label(i)));
    }
    if (labels.size() < channels_.size()) {
      labels.push_back(fmt::format("and {} more", channels_.size() - labels.size()));
    }
    throw InputError(file_, fmt::format("{}\nThe channels are: {}", cause,
                                        labels.empty() ? "none" : join(labels)));
  }

  Recording& recording_;
  const std::vector<Channel>& channels_;
  const std::string& file_;
  const Part& part_;
  int bus_pins_;
  ChannelMap wiring_;
};

}  // namespace

ChosenChannels choose_channels(Recording& recording, const std::string& file, const Part& part,
                               std::string_view map) {
  return Chooser(recording, file, part).choose(map);
}

}  // namespace segdrv::capture
