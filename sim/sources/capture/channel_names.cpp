#include "sim/sources/capture/channel_names.hpp"

#include <algorithm>
#include <cctype>
#include <functional>
#include <set>

#include "sim/base/numbers.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/capture/heading.hpp"

namespace segdrv::capture {
namespace {

/// Lower is better. Empty for a channel that does not fit at all.
using Fit = std::optional<int>;

/// Names with a space on either side of each. Those in `vague` count only as a whole name, or
/// beside the name of the bus or the number of a channel.
struct UsualNames {
  std::string plain;
  std::string_view borrowed;  ///< From I2C.
  std::string_view vague;
};

bool is_among(std::string_view names, std::string_view key) {
  return !key.empty() && names.find(" " + std::string(key) + " ") != names.npos;
}

/// What a host's side calls the lines, whatever the part.
UsualNames host_names(Pin pin, Framing framing) {
  if (pin == Pin::Oscillator) return {" ", "", " osc "};
  if (pin == Pin::Inhibit) return {" inh ninh "};
  if (pin == Pin::ReadClock) return {" nrd rdn rdb "};
  switch (framing) {
    case Framing::I2c:
      break;
    case Framing::Select:
      if (pin == Pin::Clock) return {" sck sclk ", " scl ", " clk clock "};
      if (pin == Pin::Data)
        return {" sd mosi copi pico sdi din ", " sda ", " si di data dat ser sdo "};
      if (pin == Pin::Select)
        return {" csb cs csn ncs ss nss ssn ssel ", "", " ce nce en enable select "};
  }
  return {" "};
}

UsualNames usual_names(Pin pin, const BusSpec& bus) {
  UsualNames usual = host_names(pin, bus.framing);
  const std::string own = key_of(bus.pin(pin).label);
  if (!is_among(usual.borrowed, own)) usual.plain += own + " ";
  return usual;
}

/// "I2C1_SCL" gives "i2c1" and "scl", and "SCL2" gives "scl".
std::vector<std::string> words_of_name(std::string_view name) {
  std::vector<std::string> words(1);
  for (const char character : to_lower(name)) {
    if (std::isalnum(static_cast<unsigned char>(character)) != 0) {
      words.back() += character;
    } else {
      words.emplace_back();
    }
  }
  for (std::string& word : words) word.erase(word.find_last_not_of("0123456789") + 1);
  return words;
}

Fit fit_of_name(const UsualNames& usual, std::string_view name) {
  const std::string key = key_of(name);
  const std::vector<std::string> words = words_of_name(name);
  const auto has_word = [&](std::string_view names) {
    return std::any_of(words.begin(), words.end(),
                       [&](const std::string& word) { return is_among(names, word); });
  };
  // A simulation's output enable is named after its line, and is not the line.
  const bool is_driver = has_word(" oe oen en pull drive ");
  const bool names_bus = has_word(" spi lcd ");
  const std::array fits{is_among(usual.plain, key),
                        has_word(usual.plain) && !is_driver,
                        names_bus && has_word(usual.vague),
                        is_among(usual.borrowed, key),
                        has_word(usual.borrowed) && !is_driver,
                        is_among(usual.vague, key),
                        has_word(" ch ") && has_word(usual.vague)};
  const auto best = std::find(fits.begin(), fits.end(), true);
  return best == fits.end() ? Fit() : Fit(best - fits.begin());
}

/// Of equal fits, the outermost scope wins.
std::vector<std::size_t> best_fitting(std::span<const Channel> channels,
                                      const std::function<Fit(std::size_t)>& fit_of) {
  std::vector<std::size_t> best;
  std::set<std::size_t> signals;
  std::pair<int, std::ptrdiff_t> best_rank;
  for (std::size_t index = 0; index < channels.size(); ++index) {
    const Fit fit = fit_of(index);
    if (!fit) continue;
    const std::pair rank{*fit, channels[index].depth()};
    if (best.empty() || rank < best_rank) {
      best.clear();
      signals.clear();
      best_rank = rank;
    }
    if (rank == best_rank && signals.insert(channels[index].signal).second) best.push_back(index);
  }
  return best;
}

}  // namespace

std::vector<std::size_t> channels_called(std::span<const Channel> channels,
                                         std::string_view typed) {
  const std::string lower = to_lower(typed);
  const std::string key = key_of(typed);
  const std::optional<std::int64_t> number = parse_whole(typed);
  const auto place = typed.starts_with('@') ? parse_whole(typed.substr(1)) : std::nullopt;
  return best_fitting(channels, [&](std::size_t index) -> Fit {
    const Channel& channel = channels[index];
    const std::string name = key_of(channel.name);
    if (place) return place == static_cast<std::int64_t>(index) ? Fit(0) : Fit();
    if (channel.name == typed || channel.path() == typed) return 0;
    if (("." + to_lower(channel.path())).ends_with("." + lower)) return 1;
    if (name == key && !key.empty()) return 2;
    if (!number) return std::nullopt;
    if (name == "d" + key || name == "ch" + key || name == "channel" + key) return 3;
    return number == static_cast<std::int64_t>(index) ? Fit(4) : Fit();
  });
}

bool is_named_for(const Channel& channel, Pin pin, const BusSpec& bus) {
  return fit_of_name(usual_names(pin, bus), channel.name).has_value();
}

std::optional<int> supply_fit(std::string_view name) {
  Fit fit;
  for (const std::string& word : words_of_name(name)) {
    if (is_among(" vdd vcc ", word)) {
      fit = 0;
    } else if (is_among(" supply vsupply power pwr 3v 5v 1v 2v ", word)) {
      fit = fit.value_or(1);
    } else if (!word.empty() && !is_among(" lcd display ch channel d a v ", word)) {
      return std::nullopt;  // Such as VDD_EN, or MCU_VDD.
    }
  }
  return fit;
}

std::vector<std::size_t> channels_named_for_supply(std::span<const Channel> channels,
                                                   const ChannelMap& taken) {
  return best_fitting(channels, [&](std::size_t index) {
    return taken.uses(index) ? Fit() : supply_fit(channels[index].name);
  });
}

bool is_named_for_output(const Channel& channel) {
  return is_among(" sdo miso cipo poci dout ", words_of_name(channel.name).back());
}

std::vector<std::size_t> channels_named_for(std::span<const Channel> channels, Pin pin,
                                            const BusSpec& bus, const ChannelMap& taken) {
  const auto named = [&](const UsualNames& usual) {
    return best_fitting(channels, [&](std::size_t index) {
      const auto is_same = [&](std::optional<std::size_t> other) {
        return other && channels[*other].signal == channels[index].signal;
      };
      return std::ranges::any_of(taken.channels, is_same)
                 ? Fit()
                 : fit_of_name(usual, channels[index].name);
    });
  };
  UsualNames usual = usual_names(pin, bus);
  // Beside an SDA that is not our data line, SCL belongs to an I2C bus.
  if (pin == Pin::Clock && taken[Pin::Data] && !named({" sda "}).empty()) usual.borrowed = {};
  return named(usual);
}

}  // namespace segdrv::capture
