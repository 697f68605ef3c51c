#include "sim/observers/advice/trials.hpp"

#include <algorithm>
#include <cctype>
#include <span>

#include "sim/observers/glass/foresight.hpp"

namespace segdrv::advice {
namespace {

// Of a rule's finds, so many of the latest are tried one by one, and so many of the first.
constexpr std::size_t kLatestTried = 6;
constexpr std::size_t kFirstTried = 3;

struct Find {
  std::size_t message = 0;
  Slip slip;
};

Advice in_sentences(const BusSpec& bus, std::string fact, const std::string& cure, bool is_guess) {
  fact.front() = static_cast<char>(std::toupper(fact.front()));
  // A guess rests on the expectation alone, and that may be what is wrong.
  return {bus.named(fact + "."),
          bus.named(cure + (is_guess ? ", if the expectation is right." : "."))};
}

std::vector<Find> find_all(const Rule& rule, const Scene& scene) {
  std::vector<Find> finds;
  for (std::size_t index = 0; index < scene.messages.size(); ++index) {
    const Reading& message = scene.messages[index];
    if (std::optional<Slip> slip = rule.find(scene, message)) {
      finds.push_back({index, std::move(*slip)});
    } else if (rule.scope == Rule::Scope::Habit && message.is_ours &&
               message.bits.size() > message.body) {
      return {};
    }
  }
  return finds;
}

const Slip& surest(std::span<const Find> finds) {
  return std::ranges::min_element(finds, {}, [](const Find& find) { return find.slip.proof; })
      ->slip;
}

/// Or, with `leaves_out`, without the messages that the finds would change.
Traffic edited(const Traffic& traffic, std::span<const Find> finds, bool leaves_out = false) {
  Traffic result;
  std::size_t next = 0;
  for (const auto& [message, slip] : finds) {
    while (next < message) result.push_back(traffic[next++]);
    for (const Bits& bits : slip.instead) {
      if (!leaves_out) result.push_back({traffic[message].time, bits});
    }
    next += slip.replaces;
  }
  while (next < traffic.size()) result.push_back(traffic[next++]);
  return result;
}

void count(const Reading& reading, Replay& replay) {
  replay.undefined += reading.undefined;
  replay.cut += reading.is_cut ? 1 : 0;
  for (const std::uint8_t value : reading.odd) replay.odd.set(value);
  for (const Effect& command : reading.commands) {
    replay.was_reset |= command.is(Effect::Role::Reset);
    replay.on_before_reset |= command.mode.display_on && !replay.was_reset;
    if (replay.commands++ > 0) continue;
    replay.began_with_reset = replay.was_reset;
    replay.began_oddly = replay.odd[command.value];
  }
}

// A correct driver may set a don't-care bit in one command.
bool is_no_worse(const Replay& mended, const Replay& unmended) {
  return mended.flaws() <= unmended.flaws() + 1 && (mended.was_reset || !unmended.began_with_reset);
}

bool makes_sense(const PartSpec& part, const Replay& mended, const Replay& unmended) {
  const bool gains_reset = mended.began_with_reset && !unmended.began_with_reset;
  if (mended.undefined + mended.cut > 0 || mended.flaws() > 1) return false;
  if (gains_reset || unmended.commands == 0) return true;
  if (!part.has_software_reset) {
    return mended.flaws() < unmended.flaws() ||
           (mended.status.mode.display_on && !unmended.status.mode.display_on);
  }
  // Without a reset to go by, another reading might make more sense than one that has a flaw.
  const bool gains =
      (mended.flaws() == 0 && unmended.flaws() + unmended.unaddressed > 2) || unmended.cut > 0;
  return gains && mended.unaddressed == 0 && (!unmended.began_with_reset || unmended.cut > 0);
}

bool starts_part(const Replay& mended, const Replay& unmended) {
  if (mended.began_with_reset && !mended.began_oddly && !unmended.was_reset) return true;
  return mended.status.mode.display_on && !unmended.status.mode.display_on &&
         mended.flaws() <= unmended.flaws();
}

std::optional<Slip> sent_while_off(const Scene& scene, const Reading& message) {
  if (!message.unpowered || message.bits.size() <= message.body ||
      message.bits != scene.to_part(message.from(message.body))) {
    return std::nullopt;
  }
  return Slip{Proof::Plain,
              message.name() + " was sent while the supply was off",
              "Send it after power-on",
              {message.bits}};
}

}  // namespace

Trials::Trials(const Recorder& recorder, const Monitor& monitor, const Idiom& idiom,
               const Pixels& visible, Surroundings surroundings)
    : recorder_(&recorder), surroundings_(surroundings), scene_{monitor.part(), idiom, visible} {
  // A recording stands for the run only if it leaves the part as the run did. The last one does.
  const Status status = monitor.decoder().status();
  for (Recording& recording : recorder.recordings()) {
    recording_ = std::move(recording);
    scene_.messages.clear();
    real_ = replay(*recording_.start, recording_.traffic, &scene_.messages);
    if (real_.status == status) break;
  }
}

Replay Trials::replay(const Traffic& traffic) const { return replay(*recording_.start, traffic); }

Replay Trials::replay(const Decoder& start, const Traffic& traffic,
                      std::vector<Reading>* readings) const {
  Replay result{.surroundings = surroundings_};
  Pixels unwritten = scene_.visible;
  const std::function<void(RamWrite)> on_write = [&](RamWrite write) {
    if (write.value != 0 && scene_.visible[write.address] == 0) ++result.unseen;
    unwritten[write.address] &= static_cast<std::uint8_t>(~write.mask);
  };
  const std::unique_ptr<Decoder> decoder = start.clone();
  bool has_address = false;
  for (const TimedMessage& message : traffic) {
    Reading reading = scene_.read(*decoder, message, on_write);
    count(reading, result);
    const bool sets_address = reading.address_command() != nullptr;
    if (reading.data && !sets_address && !has_address) ++result.unaddressed;
    if (reading.is_ours) has_address = sets_address && !reading.data;
    result.on_before_written |= decoder->mode().display_on && unwritten != Pixels{};
    if (readings != nullptr) readings->push_back(std::move(reading));
  }
  result.status = decoder->status();
  return result;
}

Replay Trials::replay(const Edges& edges) const {
  struct Collector final : BusListener {
    void on_transfer(const Transfer& transfer) override { append(traffic, transfer); }
    Traffic traffic;
  } collector;
  Monitor monitor(scene_.part);
  monitor.add_listener(collector);
  // The first entry has the levels that stood before, so the part must have had time to see them.
  monitor.on_inputs(0, edges.front().pins);
  for (const auto& [time, pins] : edges) monitor.on_inputs(time + kMillisecond, pins);
  monitor.finish(edges.back().time + 2 * kMillisecond);
  return replay(recorder_->before_edges(), collector.traffic);
}

bool Trials::is_garbled() const {
  return (real_.flaws() > 2 && 4 * real_.flaws() > real_.commands) || has_faulty_wires();
}

bool Trials::has_faulty_wires() const {
  if (recorder_->edges().empty()) return false;
  const bool started_soundly = real_.was_reset && real_.flaws() == 0;
  return std::ranges::any_of(
      find_wire_slips(scene_.part.bus, recorder_->edges()), [&](const WireSlip& slip) {
        if (!slip.garbles || slip.proof == Proof::Plain) return slip.garbles;
        return !started_soundly && is_no_worse(replay(slip.instead), replay(recorder_->edges()));
      });
}

Replay Trials::after_sending(Intent intent) const {
  if (is_garbled()) return real_;
  Traffic longer = traffic();
  longer.push_back({0, scene_.to_part(spell(scene_.part, intent).bits)});
  return replay(longer);
}

Pixels Trials::picture(const Replay& replay) const {
  const auto [powered, inhibited, pin_is_still] = replay.surroundings;
  if (!powered || inhibited || (replay.status.mode.external_clock && pin_is_still)) return {};
  return foresee(scene_.part, replay.status).lit;
}

bool Trials::lights(const Replay& replay) const {
  const Pixels lit = picture(replay);
  for (int seg = 0; seg < scene_.part.addresses; ++seg) {
    if ((lit[seg] & scene_.visible[seg]) != 0) return true;
  }
  return false;
}

std::optional<Advice> Trials::evident_slip(const Goal& goal) const {
  if (goal(real_)) return std::nullopt;
  const Judge judge = [&](Proof proof, const Replay& mended, const Replay& unmended) {
    const bool is_believed = proof == Proof::Plain ? is_no_worse(mended, unmended)
                                                   : makes_sense(scene_.part, mended, unmended);
    return is_believed && goal(mended) && !goal(unmended);
  };
  if (std::optional<Advice> advice = try_wires(judge, false)) return advice;
  return has_faulty_wires() ? std::nullopt : try_rules(judge, false);
}

std::optional<Advice> Trials::guessed_slip(const Goal& goal) const {
  if (goal(real_)) return std::nullopt;
  const Judge judge = [&](Proof /*proof*/, const Replay& mended, const Replay& unmended) {
    // Pushing unwanted digits off the glass explains nothing.
    const bool is_believed = unmended.commands == 0 || (is_no_worse(mended, unmended) &&
                                                        mended.undefined <= unmended.undefined &&
                                                        mended.unseen <= unmended.unseen);
    return is_believed && mended.status != unmended.status && goal(mended) && !goal(unmended);
  };
  if (std::optional<Advice> advice = try_wires(judge, true)) return advice;
  return has_faulty_wires() ? std::nullopt : try_rules(judge, true);
}

std::optional<Advice> Trials::try_wires(const Judge& judge, bool guesses) const {
  const BusSpec& bus = scene_.part.bus;
  const Edges& edges = recorder_->edges();
  if (edges.empty()) return std::nullopt;
  std::optional<Replay> unmended;
  for (const WireSlip& slip : find_wire_slips(bus, edges)) {
    if (!unmended) unmended = replay(edges);
    if (judge(slip.proof, replay(slip.instead), *unmended)) {
      return in_sentences(bus, slip.fact, slip.cure, guesses);
    }
  }
  return std::nullopt;
}

std::optional<Advice> Trials::try_rules(const Judge& judge, bool guesses) const {
  Rules rules = scene_.idiom.rules;
  const std::size_t own = rules.size();
  rules.push_back({Rule::Scope::All, sent_while_off});
  // Evidence of a habit explains the most. Among guesses, the smallest edit is the likeliest.
  const bool in_bytes = scene_.part.bus.in_bytes();
  if (in_bytes && !guesses) add_framing_rules(scene_, rules);
  const std::size_t habits = rules.size();
  add_address_rules(scene_, rules);
  add_command_rules(scene_, rules);
  if (in_bytes && !guesses) add_boundary_rules(scene_, rules);
  add_data_rules(scene_, rules, guesses);
  if (in_bytes && guesses) {
    add_boundary_rules(scene_, rules);
    add_framing_rules(scene_, rules);
  }

  // Where one habit is plain to see, another reading or a family's rule fits only by chance.
  const bool has_plain_habit = std::ranges::any_of(rules, [&](const Rule& rule) {
    if (rule.scope != Rule::Scope::Habit) return false;
    const std::vector<Find> finds = find_all(rule, scene_);
    return finds.size() > 2 && surest(finds).proof == Proof::Plain;
  });
  const Judge wary = [&](Proof proof, const Replay& mended, const Replay& unmended) {
    return (proof != Proof::Sense || !has_plain_habit) && judge(proof, mended, unmended);
  };

  std::optional<Advice> fact;
  // Beside a habit, an edit of one transfer could light the glass only by chance.
  for (std::size_t index = 0; index < rules.size() && !(fact && index == habits); ++index) {
    if (has_plain_habit && index < own && rules[index].scope != Rule::Scope::Habit) continue;
    std::optional<Advice> advice = try_rule(rules[index], wary, guesses);
    if (advice && !advice->cure.empty()) return advice;
    if (!fact) fact = std::move(advice);
  }
  return fact;
}

std::optional<Advice> Trials::try_rule(const Rule& rule, const Judge& judge, bool guesses) const {
  std::vector<Find> finds = find_all(rule, scene_);
  const auto attempt = [&](std::span<const Find> some) -> std::optional<Advice> {
    const Slip& best = surest(some);
    if (best.proof > (guesses ? Proof::Picture : Proof::Sense)) return std::nullopt;
    const Replay mended = replay(edited(traffic(), some));
    // A habit's cure holds from the transfer that is cited, so that must be the first.
    const Slip& cited = rule.scope == Rule::Scope::Habit ? some.front().slip : best;
    Advice advice = in_sentences(scene_.part.bus, cited.fact, cited.cure, guesses);
    if (!judge(best.proof, mended, real_)) {
      const bool is_habit = best.proof == Proof::Plain && rule.scope >= Rule::Scope::All &&
                            !traffic()[some[0].message].unpowered;
      if (guesses || !is_habit || !starts_part(mended, real_)) return std::nullopt;
      return Advice{advice.fact};
    }
    // If sending nothing does as well, the edit only uncovers an older picture.
    if (guesses && mended.status.ram != real_.status.ram &&
        judge(best.proof, replay(edited(traffic(), some, true)), real_)) {
      return std::nullopt;
    }
    if (some.size() > 1 && rule.scope != Rule::Scope::Habit)
      advice.cure += " The same goes for the other such transfers.";
    return advice;
  };

  if (rule.scope == Rule::Scope::One || (rule.scope == Rule::Scope::Some && finds.size() > 1)) {
    for (std::size_t index = finds.size(); index-- > 0;) {
      if (index >= kFirstTried && index + kLatestTried < finds.size()) continue;
      if (std::optional<Advice> advice = attempt({&finds[index], 1})) return advice;
    }
  }
  if (finds.empty() || rule.scope == Rule::Scope::One) return std::nullopt;
  const int variant = surest(finds).variant;
  std::erase_if(finds, [&](const Find& find) { return find.slip.variant != variant; });
  // Where finds overlap, a reader could not tell which are meant.
  const auto overlap = [](const Find& one, const Find& next) {
    return one.message + one.slip.replaces > next.message;
  };
  if (std::ranges::adjacent_find(finds, overlap) != finds.end()) return std::nullopt;
  return attempt(finds);
}

}  // namespace segdrv::advice
