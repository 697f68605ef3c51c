#include <fmt/core.h>

#include <algorithm>

#include "sim/base/text.hpp"
#include "sim/families/holtek/codes.hpp"
#include "sim/families/holtek/slips.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::holtek {
namespace {

using namespace advice;

bool has(const Reading& window, Command command) {
  return std::ranges::any_of(window.commands, [=](const Effect& it) { return is(it, command); });
}

/// A way to misspell every code.
struct Misspelling {
  /// The code that was meant by a command's nine bits, if they can be such a misspelling.
  std::optional<unsigned> (*meant)(unsigned nine_bits);
  const char* fact;  ///< {0} is the code as taken, and {1} and {2} the code and name as meant.
  const char* cure;
};

using Meant = std::optional<unsigned>;
constexpr std::array<Misspelling, 3> kMisspellings{{
    {[](unsigned bits) { return (bits & 2) == 0 ? Meant(bits >> 2) : std::nullopt; },
     "has {0}, which is twice the code of {2}, as if its ninth bit were counted in",
     "Halve each code"},
    {[](unsigned bits) { return bits < 0x100 ? Meant(bits) : std::nullopt; },
     "has nine bits that end in {1}, the code of {2}, so they were taken as {0}",
     "Send each code first, and the ninth bit after it"},
    {[](unsigned bits) { return Meant(reversed_bits(static_cast<std::uint8_t>(bits >> 1))); },
     "has {0}, which is the code of {2} backwards", "Send each code top bit first"},
}};

std::optional<Reading> respelled(const Scene& scene, const Reading& window,
                                 const Misspelling& how) {
  if (!has_id(window, kCommandId) || window.commands.empty()) return std::nullopt;
  Bits mended = window.up_to(kIdBits);
  for (const Effect& command : window.commands) {
    const Meant meant = how.meant(value_at(window.bits, command.first_bit, kCommandBits));
    if (!meant) return std::nullopt;
    mended.add(*meant << 1, kCommandBits);
  }
  return scene.read_alone(mended + window.from(mended.size()));
}

// Many a code is another's double, so it takes a whole start-up that works only when respelled.
bool explains_start_up(const Scene& scene, const Misspelling& how) {
  bool has_bias = false;
  bool has_sys_en = false;
  for (const Reading& window : scene.messages) {
    if (!has_id(window, kCommandId) || window.commands.empty()) continue;
    const std::optional<Reading> mended = respelled(scene, window, how);
    if (!mended || mended->undefined > 0) return false;
    has_bias = has_bias || (has(*mended, Command::Bias) && !has(window, Command::Bias));
    has_sys_en = has_sys_en || has(*mended, Command::SysEn);
  }
  return has_bias && has_sys_en;
}

std::optional<Slip> misspelt(const Scene& scene, const Reading& window, const Misspelling* how) {
  const std::optional<Reading> mended = respelled(scene, window, *how);
  if (!mended) return std::nullopt;
  std::size_t cited = 0;
  while (cited < window.commands.size() && !is(mended->commands[cited], Command::Bias)) ++cited;
  // Only the window with BIAS is ever cited; the others are just edited with it.
  const bool is_cited = cited < window.commands.size() && explains_start_up(scene, *how);
  Slip slip{is_cited ? Proof::Plain : Proof::None, "", how->cure, {mended->bits}};
  if (is_cited) {
    const Effect& meant = mended->commands[cited];
    slip.fact = window.name() + " " +
                fmt::format(fmt::runtime(how->fact), hex_h(window.commands[cited].value),
                            hex_h(meant.value), meant.name);
  }
  return slip;
}

std::optional<Slip> no_ninth_bit(const Scene& /*scene*/, const Reading& window) {
  if (!has_id(window, kCommandId) || (window.bits.size() - kIdBits) % 8 != 0) return std::nullopt;
  const std::size_t count = (window.bits.size() - kIdBits) / 8;
  Bits mended = window.up_to(kIdBits);
  for (const std::uint8_t code : window.bytes_from(kIdBits)) mended.add(code << 1, kCommandBits);
  return Slip{count % kCommandBits != 0 ? Proof::Plain : Proof::Picture,
              fmt::format("{} has {} bits after its ID, and a command takes nine", window.name(),
                          8 * count),
              "Add a ninth bit to each eight",
              {mended}};
}

std::optional<Slip> id_before_each(const Scene& /*scene*/, const Reading& window) {
  constexpr std::size_t kWithId = kIdBits + kCommandBits;
  const std::size_t size = window.bits.size();
  if (!window.is_ours || size <= kWithId || size % kWithId != 0) return std::nullopt;
  Bits mended = window.up_to(kIdBits);
  for (std::size_t first = 0; first < size; first += kWithId) {
    if (value_at(window.bits, first, kIdBits) != kCommandId) return std::nullopt;
    mended.append(slice(window.bits, first + kIdBits, first + kWithId));
  }
  return Slip{Proof::Plain,
              window.name() + " has the ID 100 before each of its commands",
              "Send the ID only once in a transfer",
              {mended}};
}

std::optional<Slip> padding_is_sys_dis(const Scene& /*scene*/, const Reading& window) {
  if (!has_id(window, kCommandId) || window.bits.size() % 8 != 0) return std::nullopt;
  std::size_t end = window.bits.size();
  while (!window.bits[end - 1]) --end;
  const std::size_t kept =
      std::max<std::size_t>(1, (end - 1 + kCommandBits - kIdBits) / kCommandBits);
  if (kept >= window.commands.size()) return std::nullopt;
  // Nobody would follow one of these with SYS DIS on purpose.
  const Effect& last = window.commands[kept - 1];
  const bool is_undone = is(last, Command::LcdOn) || is(last, Command::SysEn);
  const std::size_t size = kIdBits + kept * kCommandBits;
  return Slip{is_undone ? Proof::Plain : Proof::Picture,
              fmt::format("{} ends in {} zeros, like padding, and nine zeros are SYS DIS",
                          window.name(), window.bits.size() - size),
              "Pad with fewer than nine bits",
              {window.up_to(size)}};
}

std::optional<Slip> too_few_commons(const Scene& /*scene*/, const Reading& window) {
  Bits mended = window.bits;
  const Effect* found = nullptr;
  for (const Effect& command : window.commands) {
    if (!is(command, Command::Bias) || command.mode.rows == kComs) continue;
    found = &command;
    mended = slice(mended, 0, command.first_bit) + bits_of(code::kThirdBiasFourCommons, 8) +
             window.from(command.first_bit + 8);
  }
  if (found == nullptr) return std::nullopt;
  return Slip{Proof::Picture,
              fmt::format("BIAS {} in {} chooses {} commons", hex_h(found->value), window.name(),
                          found->mode.rows),
              "Send 29h in its place, for four",
              {mended}};
}

std::optional<Slip> no_bias(const Scene& scene, const Reading& window) {
  const auto has_bias = [](const Reading& each) { return has(each, Command::Bias); };
  const Mode& mode = window.before.mode;
  if (!has(window, Command::LcdOn) || mode.rows != 2 || mode.bias != Bias::Half ||
      std::ranges::any_of(scene.messages, has_bias)) {
    return std::nullopt;
  }
  const Spelling bias = spell(scene.part, Intent::ThirdBias);
  return Slip{Proof::Picture,
              window.name() + " has LCD ON while the clone is at two commons",
              fmt::format("Send BIAS {} before it, for four", bias.code),
              {bias.bits, window.bits}};
}

}  // namespace

void add_command_slips(Rules& rules) {
  for (const Misspelling& how : kMisspellings) {
    rules.push_back(rule_with(Rule::Scope::All, misspelt, &how));
  }
  for (const auto find : {no_ninth_bit, id_before_each, padding_is_sys_dis, too_few_commons}) {
    rules.push_back({Rule::Scope::All, find});
  }
  rules.push_back({Rule::Scope::Some, no_bias});
}

}  // namespace segdrv::holtek
