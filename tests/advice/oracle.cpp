#include "tests/advice/oracle.hpp"

#include <algorithm>
#include <sstream>

#include "sim/sources/script/statement.hpp"

namespace segdrv::test {
namespace {

bool take_quote(char kind, const std::string& text, Quoted& quoted) {
  if (text.find(". ") != text.npos) return false;
  if (kind == '*') quoted.words.push_back(text);
  if (kind != '*' && text.find_first_of("0123456789ABCDEF") != 0) return false;
  if (kind == 't' && (std::ranges::count(text, ' ') != 1 || !text.ends_with('s'))) return false;
  if (kind == 't') quoted.times.push_back(script::parse_time(text, "advice"));
  if (kind != 'n') return true;
  if (text.find_first_not_of("0123456789ABCDEFh ") != text.npos) return false;
  std::istringstream words(text);
  for (std::string word; words >> word;) {
    if (word.find_first_of(word.ends_with('h') ? "0123456789ABCDEF" : "0123456789") != 0)
      return false;
    quoted.numbers.push_back(std::stoi(word, nullptr, word.ends_with('h') ? 16 : 10));
  }
  return true;
}

/// Takes `pattern` off the front of `text`. A quote is as short as lets the rest match.
bool match(std::string_view& text, std::string_view pattern, Quoted& quoted) {
  if (pattern.empty()) return true;
  const char kind = pattern[0] == '{' ? pattern[1] : '\0';
  if (kind != 0) pattern.remove_prefix(3);
  const std::string_view literal = pattern.substr(0, pattern.find('{'));
  for (std::size_t found = text.find(literal); found != text.npos && (kind != 0 || found == 0);
       found = text.find(literal, found + 1)) {
    Quoted more = quoted;
    std::string_view rest = text.substr(found + literal.size());
    if (kind != 0 && !take_quote(kind, std::string(text.substr(0, found)), more)) continue;
    if (!match(rest, pattern.substr(literal.size()), more)) continue;
    text = rest;
    quoted = more;
    return true;
  }
  return false;
}

/// If `text` begins with the pattern and a full stop, takes that off it.
bool take(std::string_view& text, const std::string& pattern, Quoted& quoted) {
  return !pattern.empty() && match(text, pattern + ". ", quoted);
}

struct Said {
  const Claim* claim = nullptr;
  Quoted quoted;
  bool has_cure = false;
  bool is_guess = false;
  bool for_all_such = false;
};

/// Of claims with the same fact, the one whose cure follows.
std::optional<Said> take_claim(std::string_view& text, const std::vector<Claim>& claims,
                               const BusSpec& bus) {
  std::optional<Said> best;
  std::string_view shortest = text;
  for (const Claim& claim : claims) {
    Said said{&claim};
    std::string_view rest = text;
    if (!claim.fact.empty() && !take(rest, bus.named(claim.fact), said.quoted)) continue;
    const std::string cure = bus.named(claim.cure);
    said.is_guess = take(rest, cure + ", if the expectation is right", said.quoted);
    said.has_cure = said.is_guess || take(rest, cure, said.quoted);
    said.for_all_such = take(rest, "The same goes for the other such transfers", said.quoted);
    if (rest.size() >= shortest.size()) continue;
    shortest = rest;
    best = said;
  }
  text = shortest;
  return best;
}

bool is_true(const Claim& claim, const Look& look) {
  if (!claim.is_such) return true;
  if (!claim.is_such(look) || (claim.quotes_truly && !claim.quotes_truly(look))) return false;
  for (Look other = look; claim.is_habit && other.index < look.firmware.steps.size();
       ++other.index) {
    if (other.is_ours() && !other.bytes().empty() && !claim.is_such(other)) return false;
  }
  return true;
}

Firmware cured(const Said& said, const Look& cited) {
  Firmware firmware = cited.firmware;
  for (std::size_t index = firmware.steps.size(); index-- > 0;) {
    const Look look{cited.firmware, cited.played, said.quoted, index};
    const bool is_meant = (said.for_all_such || (said.claim->is_habit && index > cited.index)) &&
                          look.step().script.empty() && said.claim->is_such(look);
    if (is_meant || index == cited.index) said.claim->apply(look, firmware);
  }
  return firmware;
}

}  // namespace

bool Look::is_ours() const {
  return step().script.empty() && step().address == firmware.transfer({}).address;
}

std::vector<Effect> Look::effects() const {
  const std::optional<Transfer>& transfer = played.steps[index].transfer;
  return transfer ? transfer->effects : std::vector<Effect>();
}

std::optional<Effect> Look::data() const {
  for (const Effect& effect : effects()) {
    if (effect.kind == Effect::Kind::Write) return effect;
  }
  return std::nullopt;
}

std::optional<Effect> Look::address_command() const {
  std::optional<Effect> last;
  for (const Effect& effect : effects()) {
    if (effect.is(Effect::Role::SetAddress)) last = effect;
  }
  return last;
}

std::size_t Look::first_byte(const Effect& effect) const {
  return effect.first_bit / 8 - (step().address ? 1 : 0);
}

std::optional<Look> Look::neighbour(int direction) const {
  for (std::size_t other = index + direction; other < firmware.steps.size(); other += direction) {
    if (const Look look{firmware, played, quoted, other}; look.is_ours()) return look;
  }
  return std::nullopt;
}

// Times are printed to the microsecond.
std::optional<Look> Look::at(Time time) const {
  for (std::size_t other = 0; other < played.steps.size(); ++other) {
    const Played::Taken& taken = played.steps[other];
    if (taken.start - kMicrosecond <= time && time <= taken.end + kMicrosecond) {
      return Look{firmware, played, quoted, other};
    }
  }
  return std::nullopt;
}

Judgement judge(std::string_view text, const std::vector<Claim>& claims, const Firmware& firmware,
                const Played& played, const std::function<bool(const Played&)>& is_mended) {
  const std::string spaced = std::string(text) + " ";
  Judgement judgement;
  for (text = spaced; !text.empty() && judgement.fault.empty();) {
    const std::optional<Said> said = take_claim(text, claims, firmware.part->bus);
    if (!said) return {"unknown words: " + std::string(text)};
    const Claim& claim = *said->claim;
    const Look last{firmware, played, said->quoted, firmware.steps.size() - 1};
    const auto look = said->quoted.times.empty() ? last : last.at(said->quoted.times[0]);
    if (!look || !is_true(claim, *look)) return {"a false fact: " + claim.name};
    if (said->has_cure && !is_mended(play(cured(*said, *look)))) {
      return {"a cure that does not mend: " + claim.name};
    }
    judgement.claims.insert(claim.name);
    judgement.has_cure |= said->has_cure;
    judgement.is_guess |= said->is_guess;
  }
  return judgement;
}

}  // namespace segdrv::test
