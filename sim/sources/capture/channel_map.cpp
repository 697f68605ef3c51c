#include "sim/sources/capture/channel_map.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <functional>

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/part/catalogue.hpp"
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

struct NamedPin {
  Pin pin;
  PinName name;
};

/// Any part's key is taken for the pin that has the same role.
std::optional<NamedPin> pin_with_key(std::string_view key) {
  if (key == kSupplyName.key || key == kSupplyName.other_key) return NamedPin{kSupply, kSupplyName};
  for (const PartSpec* part : all_parts()) {
    for (const Pin pin : wired_pins(part->bus)) {
      const PinName& name = part->bus.pin(pin);
      if (!key.empty() && (key == name.key || key == name.other_key)) return NamedPin{pin, name};
    }
  }
  return std::nullopt;
}

class Chooser {
 public:
  Chooser(Recording& recording, const std::string& file, const PartSpec& part)
      : recording_(recording),
        channels_(recording.description().channels),
        logic_(recording.description().logic_channels()),
        file_(file),
        part_(part),
        bus_pins_(wired_pins(part.bus, kBusPins)) {}

  ChosenChannels choose(std::string_view map) {
    read_names(map);
    if (is_complete()) return outcome("", !has_same_bus(wiring_, given_));
    infer();
    return outcome(", worked out from the signals");
  }

  ChosenChannels question(std::string_view map) {
    read_names(map);
    std::vector<BusFit> fits;
    try {
      fits = search().fits;
    } catch (const InputError&) {
      return outcome("");  // The fault is in a channel that the names leave out.
    }
    const auto named = std::ranges::find_if(
        fits, [&](const BusFit& fit) { return has_same_bus(fit.wiring, wiring_); });
    const bool names_fit = named != fits.end();
    if (names_fit) {
      if (named->speaks_to_part) return outcome("");
      // Of two sound I2C buses, the part is on the one that has its address. A second select may
      // be a second part's.
      std::erase_if(fits, [&](const BusFit& fit) {
        return !fit.speaks_to_part || (part_.has(Pin::Select) && !has_same_windows(fit));
      });
    }
    // A simulation may hold the right bytes somewhere inside, and send wrong ones.
    const bool may_overrule =
        !names_fit || part_.bus.address || std::ranges::all_of(fits, [&](const BusFit& fit) {
          return is_named_for_output(channels_[fit.wiring[Pin::Data].value_or(0)]);
        });
    if (may_overrule && overrule(fits)) return outcome(", worked out from the signals");
    if (!fits.empty()) {
      notes_.push_back(
          fmt::format("The signals do not bear these names out. If the names are wrong, pass {}.",
                      maps_for(fits)));
    }
    return outcome("");
  }

 private:
  void read_names(std::string_view map) {
    for (const std::string& item : split_row(map, ',')) apply(item);
    given_ = wiring_;
    // The data line first, because its name can tell which bus a channel called SCL belongs to.
    std::vector<Pin> pins = wired_pins(part_.bus);
    std::stable_partition(pins.begin(), pins.end(), [](Pin pin) { return pin == Pin::Data; });
    for (const Pin pin : pins) {
      if (wiring_[pin]) continue;
      const auto named = channels_named_for(logic_, pin, part_.bus, wiring_);
      if (named.size() == 1) wiring_[pin] = named[0];
      if (named.size() > 1 && !is_high(kBusPins, pin)) {
        fail(fmt::format("several channels could be {}; choose with --map {}=CHANNEL",
                         pin_name(pin), part_.bus.pin(pin).key));
      }
    }
    if (!given_[kSupply] && !has_no_supply_) find_supply();
  }

  void find_supply() {
    std::vector<std::size_t> named = channels_named_for_supply(channels_, wiring_);
    // An analyser may record one wire both as levels and as volts.
    if (named.size() == 2 &&
        channels_[named[0]].volts.has_value() != channels_[named[1]].volts.has_value()) {
      std::erase_if(named, [&](std::size_t channel) { return !channels_[channel].volts; });
    }
    if (named.size() == 1) wiring_[kSupply] = named[0];
    if (named.size() > 1) {
      notes_.emplace_back(
          "Several channels could be VDD, so none is followed. Choose with --map vdd=CHANNEL.");
    }
  }

  [[nodiscard]] bool is_complete() const {
    return std::ranges::all_of(bus_pins_, [&](Pin pin) { return wiring_[pin].has_value(); });
  }

  [[nodiscard]] bool has_same_bus(const ChannelMap& one, const ChannelMap& other) const {
    return std::ranges::all_of(bus_pins_, [&](Pin pin) { return one[pin] == other[pin]; });
  }

  [[nodiscard]] bool has_same_windows(const BusFit& fit) const {
    return fit.wiring[Pin::Clock] == wiring_[Pin::Clock] &&
           fit.wiring[Pin::Select] == wiring_[Pin::Select];
  }

  [[nodiscard]] std::string describe(std::string_view how) const {
    std::vector<std::string> choices;
    for (const Pin pin : kAllPins) {
      if (const auto channel = wiring_[pin]) {
        choices.push_back(fmt::format("{} is {}", pin_name(pin), quote(label(*channel))));
      }
    }
    return fmt::format("Channels{}: {}.", how, join(choices));
  }

  ChosenChannels outcome(std::string_view how, bool rests_on_names = false) {
    notes_.insert(notes_.begin(), describe(how));
    const std::optional<std::size_t> supply = wiring_[kSupply];
    return {wiring_, std::move(notes_), rests_on_names,
            supply && !given_[kSupply] && supply_fit(channels_[*supply].name) > 0};
  }

  [[nodiscard]] std::string_view pin_name(Pin pin) const {
    return pin == kSupply ? kSupplyName.label : part_.bus.pin(pin).label;
  }

  void apply(std::string_view item) {
    const std::size_t equals = item.find('=');
    const std::string key = to_lower(trim(item.substr(0, equals)));
    const std::optional<NamedPin> named = pin_with_key(key);
    if (equals == item.npos || !named) {
      const std::vector<std::string> keys = map_keys(part_.family);
      throw InputError(fmt::format("--map: expected PIN=CHANNEL, where PIN is {} or {}; found {}",
                                   join(std::span(keys).first(keys.size() - 1)), keys.back(),
                                   quote(item)));
    }
    const Pin pin = named->pin;
    if (pin != kSupply && !part_.has(pin)) {
      throw InputError(fmt::format("--map: {} has no {} pin", part_.name, named->name.label));
    }
    if (wiring_[pin]) throw InputError(fmt::format("--map: {} is given twice", key));

    const std::string_view typed = trim(item.substr(equals + 1));
    std::vector<std::size_t> called = channels_called(logic_, typed);
    if (pin == kSupply) {
      // A bare number is a channel's name before it is a place, also among those set aside.
      const std::vector<std::size_t> of_all = channels_called(channels_, typed);
      if (of_all.size() == 1 || called.empty()) called = of_all;
    }
    if (pin == kSupply && called.empty() && to_lower(typed) == "none") {
      has_no_supply_ = true;
      return;
    }
    if (called.size() != 1) {
      fail(fmt::format("--map: {} channel is called {}", called.empty() ? "no" : "more than one",
                       quote(typed)));
    }
    for (const auto other : wiring_.channels) {
      if (other && channels_[*other].signal == channels_[called[0]].signal) {
        fail(fmt::format("--map: {} is given to two pins", quote(label(*other))));
      }
    }
    wiring_[pin] = called[0];
  }

  /// Only `--map` binds the bus pins here.
  BusSearch search() {
    ChannelMap known = wiring_;
    for (const Pin pin : bus_pins_) known[pin] = given_[pin];
    return find_buses(recording_, part_, known, wiring_);
  }

  void infer() {
    const BusSearch found = search();
    if (found.is_partial) notes_.push_back(partial_search());
    if (found.is_still && take_spare_channels()) return;
    std::vector<BusFit> fits = found.fits;
    std::erase_if(fits, [&](const BusFit& fit) { return names_against(fit) > 0; });
    if (fits.empty() ? overrule(found.fits) : take_best(fits)) return;
    if (fits.empty() && take_idle_data(found.fits)) return;
    if (fits.empty()) fits = found.fits;

    std::vector<std::string> missing;
    for (const Pin pin : bus_pins_) {
      if (!wiring_[pin]) missing.emplace_back(pin_name(pin));
    }
    const std::string what =
        fmt::format("cannot tell which channel is {}: ", join(missing, " or "));
    if (found.is_partial)
      fail(fmt::format("{}pass {}\n{}", what, map_for(wiring_), partial_search()));
    const char* verdict = fits.empty()       ? "do not fit"
                          : fits.size() == 1 ? "go against the names on"
                                             : "have several fits to";
    const std::string remedy = !fits.empty() ? "; pass " + maps_for(fits)
                               : recording_.description().doubts.empty()
                                   ? "; check --chip, or pass " + map_for(wiring_)
                                   : "";
    fail(fmt::format("{}the signals {} the {} bus of {}{}", what, verdict, part_.bus.name,
                     part_.name, remedy));
  }

  static std::string partial_search() {
    return fmt::format(
        "The file has more channels than the limit of {} that are tried from the signals.",
        kMostChannelsTried);
  }

  /// A data line that never moves fits nothing, but has its name. The rest follow from the signals.
  bool take_idle_data(const std::vector<BusFit>& tried) {
    if (!part_.has(Pin::Select) || !wiring_[Pin::Data] || given_[Pin::Data]) return false;
    const bool moves = std::ranges::any_of(
        tried, [&](const BusFit& fit) { return fit.wiring[Pin::Data] == wiring_[Pin::Data]; });
    return !moves && take_best(find_buses(recording_, part_, wiring_, wiring_).fits);
  }

  /// Where nothing moves, any wiring gives the same run.
  bool take_spare_channels() {
    ChannelMap wiring = wiring_;
    for (const Pin pin : bus_pins_) {
      for (std::size_t channel = 0; !wiring[pin]; ++channel) {
        if (channel == logic_.size()) return false;
        if (!wiring.uses(channel)) wiring[pin] = channel;
      }
    }
    wiring_ = wiring;
    notes_.emplace_back("No channel ever changes, so the first ones are taken.");
    return true;
  }

  /// The only one, or the only one that speaks to the part.
  bool take_best(std::vector<BusFit> fits) {
    const auto others =
        std::stable_partition(fits.begin(), fits.end(), std::mem_fn(&BusFit::speaks_to_part));
    if (fits.size() != 1 && others - fits.begin() != 1) return false;
    wiring_ = fits[0].wiring;
    if (fits.size() > 1) {
      notes_.push_back(fmt::format("Only these channels {} the part, but others fit too: {}.",
                                   part_.bus.address ? "address" : "start",
                                   maps_for({others, fits.end()})));
    }
    return true;
  }

  [[nodiscard]] int names_against(const BusFit& fit) const {
    int count = 0;
    for (const Pin pin : bus_pins_) {
      if (wiring_[pin] && wiring_[pin] != fit.wiring[pin]) ++count;
    }
    return count;
  }

  /// Whether it is the part's bus, and not another device's beside a broken one.
  [[nodiscard]] bool outweighs_names(const BusFit& fit) const {
    const ChannelMap& other = fit.wiring;
    if (fit.speaks_to_part) return true;
    if (!part_.has(Pin::Select)) {
      return other[Pin::Clock] == wiring_[Pin::Data] && other[Pin::Data] == wiring_[Pin::Clock];
    }
    return other[Pin::Select] == wiring_[Pin::Select] &&
           std::ranges::all_of(std::array{Pin::Clock, Pin::Data}, [&](Pin pin) {
             return other[pin] == wiring_[pin] ||
                    is_named_for(channels_[other[pin].value_or(0)], pin, part_.bus);
           });
  }

  bool overrule(std::vector<BusFit> fits) {
    std::erase_if(fits, [&](const BusFit& fit) { return !outweighs_names(fit); });
    const ChannelMap named = wiring_;
    if (!take_best(std::move(fits))) return false;

    std::vector<std::string> dropped;
    for (const Pin pin : bus_pins_) {
      const auto channel = named[pin];
      if (!channel || channel == wiring_[pin]) continue;
      dropped.push_back(fmt::format("{} as {}", quote(label(*channel)), pin_name(pin)));
    }
    notes_.push_back(fmt::format(
        "The names are overruled: the signals do not bear out {}. If the part is really wired as "
        "the names say, pass {}.",
        join(dropped, " and "), map_for(named)));
    return true;
  }

  [[nodiscard]] std::string maps_for(std::vector<BusFit> fits) const {
    if (std::ranges::any_of(fits, &BusFit::speaks_to_part)) {
      std::erase_if(fits, [](const BusFit& fit) { return !fit.speaks_to_part; });
    }
    std::vector<std::string> maps;
    for (std::size_t i = 0; i < std::min(fits.size(), kMostMapsListed); ++i) {
      maps.push_back(map_for(fits[i].wiring));
    }
    return join(maps, " or ");
  }

  [[nodiscard]] std::string map_for(const ChannelMap& wiring) const {
    std::vector<std::string> items;
    for (const Pin pin : wired_pins(part_.bus)) {
      if (!is_high(kBusPins, pin) && !given_[pin]) continue;
      const auto channel = wiring[pin];
      items.push_back(
          fmt::format("{}={}", part_.bus.pin(pin).key, channel ? spelling(*channel) : "CHANNEL"));
    }
    if (const auto supply = given_[kSupply]) items.push_back("vdd=" + spelling(*supply));
    return "--map " + join(items, ",");
  }

  /// What to type for a channel.
  [[nodiscard]] std::string spelling(std::size_t channel) const {
    for (const std::string& text : {label(channel), key_of(channels_[channel].name)}) {
      if (needs_no_quotes(text) && channels_called(channel < logic_.size() ? logic_ : channels_,
                                                   text) == std::vector{channel}) {
        return text;
      }
    }
    return fmt::format("@{}", channel);
  }

  /// The name, with its scope if the file has more than one.
  [[nodiscard]] std::string label(std::size_t channel) const {
    const auto is_elsewhere = [&](const Channel& other) {
      return other.scope != channels_[channel].scope;
    };
    return std::any_of(channels_.begin(), channels_.end(), is_elsewhere) ? channels_[channel].path()
                                                                         : channels_[channel].name;
  }

  [[noreturn]] void fail(std::string cause) const {
    for (const std::string& doubt : recording_.description().doubts) cause += "\n" + doubt;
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
  std::span<const Channel> logic_;  ///< The first of them.
  const std::string& file_;
  const PartSpec& part_;
  std::vector<Pin> bus_pins_;
  ChannelMap given_;  ///< By `--map`.
  ChannelMap wiring_;
  bool has_no_supply_ = false;
  std::vector<std::string> notes_;
};

}  // namespace

std::vector<std::string> map_keys(const Family* family) {
  std::vector<std::string> keys;
  for (const Pin pin : kAllPins) {
    for (const PartSpec* part : all_parts()) {
      const std::string key(part->bus.pin(pin).key);
      if (family != nullptr && part->family != family) continue;
      if (pin != kSupply && part->has(pin) && std::ranges::count(keys, key) == 0)
        keys.push_back(key);
    }
  }
  keys.emplace_back(kSupplyName.key);
  return keys;
}

ChosenChannels choose_channels(Recording& recording, const std::string& file, const PartSpec& part,
                               std::string_view map) {
  return Chooser(recording, file, part).choose(map);
}

ChosenChannels question_names(Recording& recording, const std::string& file, const PartSpec& part,
                              std::string_view map) {
  return Chooser(recording, file, part).question(map);
}

}  // namespace segdrv::capture
