// Slips of wiring, polarity and timing.
#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "sim/observers/advice/slip.hpp"

namespace segdrv::advice {
namespace {

using FoundOnWires = std::optional<WireSlip>;

// Any part follows a bus whose edges are this far apart.
constexpr Time kAmple = 10 * kMicrosecond;

bool changes(const Edges& edges, std::size_t index, Pin pin) {
  return edges[index].pins[pin] != edges[index - 1].pins[pin];
}

/// The changes of one pin, of those that leave the pins as `counts` wants them.
struct Tally {
  int count = 0;
  std::string since;  ///< "from 1.2 ms on"

  Tally(const Edges& edges, Pin pin, bool (*counts)(Pins) = nullptr) {
    for (std::size_t index = 1; index < edges.size(); ++index) {
      if (!changes(edges, index, pin) || (counts != nullptr && !counts(edges[index].pins)))
        continue;
      if (count++ == 0) since = fmt::format("from {} on", format_time(edges[index].time));
    }
  }
};

Edges inverted(Edges edges, Pin pin) {
  for (Edge& edge : edges) edge.pins.set(pin, !edge.pins[pin]);
  return edges;
}

Edges slowed(Edges edges) {
  Time was = edges.front().time;
  Time now = was;
  for (Edge& edge : edges) {
    const Time interval = edge.time - std::exchange(was, edge.time);
    edge.time = now += interval == 0 ? 0 : std::max(interval, kAmple);
  }
  return edges;
}

FoundOnWires too_fast(const BusSpec& bus, const Edges& edges) {
  int pulses = 0;
  int too_short = 0;
  Time first = 0;
  Time last = 0;
  for (std::size_t index = 1; index < edges.size(); ++index) {
    const auto [time, pins] = edges[index];
    if (!changes(edges, index, Pin::Clock) || (bus.has(Pin::Select) && pins.select())) continue;
    const Time began = std::exchange(last, time);
    if (pulses++ > 0 && time - began < bus.shortest_pulse && too_short++ == 0) first = began;
  }
  if (4 * too_short <= pulses) return std::nullopt;
  return WireSlip{Proof::Plain,
                  fmt::format("$CLOCK pulses are too short for the part to follow, from {} on",
                              format_time(first)),
                  "Lower the bus clock", slowed(edges)};
}

/// `busier` is the pin that should change more often.
FoundOnWires swapped(const BusSpec& bus, Edges edges, Pin busier, Pin calmer) {
  const Tally calm(edges, calmer);
  if (!bus.has(calmer) || calm.count <= Tally(edges, busier).count) return std::nullopt;
  for (Edge& edge : edges) {
    edge.pins = edge.pins.with(busier, edge.pins[calmer]).with(calmer, edge.pins[busier]);
  }
  const std::string_view one = bus.pin(busier).label;
  const std::string_view other = bus.pin(calmer).label;
  return WireSlip{
      busier == Pin::Clock ? Proof::Plain : Proof::Sense,
      fmt::format("{} has more edges than {}, {}, as if they were swapped", other, one, calm.since),
      fmt::format("Swap {} and {}", one, other), std::move(edges)};
}

FoundOnWires select_active_high(const Edges& edges) {
  const Tally unheard(edges, Pin::Clock, [](Pins pins) { return pins.select(); });
  const int heard = Tally(edges, Pin::Clock).count - unheard.count;
  if (unheard.count < 4 * heard + 8 || Tally(edges, Pin::Select).count < 2) return std::nullopt;
  return WireSlip{heard < 16 ? Proof::Plain : Proof::Sense,
                  fmt::format("$CLOCK runs while $SELECT is high, {}, but $SELECT is active low",
                              unheard.since),
                  "Invert $SELECT", inverted(edges, Pin::Select)};
}

FoundOnWires other_clock_edge(const Edges& edges) {
  const Tally all(edges, Pin::Data, [](Pins pins) { return !pins.select(); });
  const Tally high(edges, Pin::Data, [](Pins pins) { return !pins.select() && pins.clock(); });
  if (2 * high.count <= all.count) return std::nullopt;
  return WireSlip{
      Proof::Sense,
      fmt::format("$DATA moves while $CLOCK is high, {}, as in SPI modes 1 and 2", high.since),
      "Use SPI mode 0 or 3", inverted(edges, Pin::Clock)};
}

/// The clock's edges so far.
struct Pace {
  Time last = 0;
  Time before_last = 0;
  Time rose = 0;
  int edges_in_window = 0;

  void follow(const Edges& edges, std::size_t index) {
    const auto [time, pins] = edges[index];
    if (changes(edges, index, Pin::Select) && !pins.select()) edges_in_window = 0;
    if (!changes(edges, index, Pin::Clock)) return;
    before_last = std::exchange(last, time);
    if (pins.clock()) rose = time;
    ++edges_in_window;
  }
  [[nodiscard]] Time interval() const { return last - before_last; }
};

/// The last rise of a clock that keeps its pace after the select's rise at `index`; else `index`.
std::size_t end_of_burst(const Edges& edges, std::size_t index, Pace pace) {
  std::size_t end = index;
  const Time longest = 3 * pace.interval();
  while (++index < edges.size() && edges[index].pins.select() &&
         edges[index].time - pace.last <= longest) {
    pace.follow(edges, index);
    if (pace.rose == edges[index].time) end = index;
  }
  return end;
}

FoundOnWires select_too_early(const BusSpec& bus, const Edges& edges) {
  const Time hold = bus.limit(Limit::SelectHold).ns * kNanosecond;
  WireSlip slip{.cure = "Keep $SELECT low until the last bit is out, and for its hold time"};
  Pace pace;
  std::size_t held_to = 0;
  for (std::size_t index = 1; index < edges.size(); ++index) {
    const auto [time, pins] = edges[index];
    pace.follow(edges, index);
    if (changes(edges, index, Pin::Select) && pins.select() && pace.edges_in_window > 1) {
      const std::size_t end = end_of_burst(edges, index, pace);
      if (end > index || time - pace.rose < hold) held_to = end;
      if (held_to == end && slip.fact.empty()) {
        slip.fact = fmt::format("$SELECT rises at {}, ", format_time(time)) +
                    (end > index ? "while $CLOCK is still running"
                                 : fmt::format("{} after $CLOCK, which is less than its hold time",
                                               format_time(time - pace.rose)));
      }
    }
    slip.instead.push_back({2 * time, index <= held_to ? pins.with(Pin::Select, false) : pins});
    if (index == held_to) slip.instead.push_back({2 * time + 1, pins});
  }
  if (slip.fact.empty()) return std::nullopt;
  slip.instead = slowed(std::move(slip.instead));
  return slip;
}

FoundOnWires select_stays_low(const Edges& edges) {
  constexpr Time kShortestPause = 100 * kMicrosecond;
  WireSlip slip{.cure = "Raise $SELECT in each such pause", .garbles = false};
  Pace pace;
  for (std::size_t index = 1; index < edges.size(); ++index) {
    const auto [time, pins] = edges[index];
    const Edge before = edges[index - 1];
    if (!pins.select() && !before.pins.select() && pace.edges_in_window >= 8 &&
        time - before.time > std::max(kShortestPause, 32 * pace.interval())) {
      slip.instead.push_back({before.time + kAmple, before.pins.with(Pin::Select, true)});
      slip.instead.push_back({before.time + 2 * kAmple, before.pins});
      if (slip.fact.empty()) {
        slip.fact = fmt::format(
            "$SELECT stays low through the pause at {}, so what follows is more of the same "
            "transfer",
            format_time(before.time));
      }
    }
    pace.follow(edges, index);
    slip.instead.push_back(edges[index]);
  }
  return slip.fact.empty() ? FoundOnWires() : slip;
}

}  // namespace

std::vector<WireSlip> find_wire_slips(const BusSpec& bus, const Edges& edges) {
  std::vector<WireSlip> slips;
  const auto add = [&](FoundOnWires slip) {
    if (slip) slips.push_back(std::move(*slip));
  };
  add(swapped(bus, edges, Pin::Clock, Pin::Data));
  add(too_fast(bus, edges));
  if (!bus.has(Pin::Select)) return slips;
  add(select_active_high(edges));
  add(select_too_early(bus, edges));
  add(other_clock_edge(edges));
  add(select_stays_low(edges));
  add(swapped(bus, edges, Pin::Clock, Pin::Select));
  add(swapped(bus, edges, Pin::Data, Pin::Select));
  return slips;
}

}  // namespace segdrv::advice
