// Slips that make the part take data for commands, or commands for data.
#include <fmt/core.h>

#include <algorithm>
#include <set>

#include "sim/observers/advice/slip.hpp"
#include "sim/observers/trace/describe.hpp"

namespace segdrv::advice {
namespace {

using Found = std::optional<Slip>;
using Scope = Rule::Scope;
using Role = Effect::Role;

constexpr int kMostCommands = 8;  ///< In a row, that a rule looks for.

std::size_t end_of(const Effect& effect) { return effect.first_bit + effect.bits; }

std::string cite(const Effect& command, const Reading& message) {
  return fmt::format("{} {} in {}", command.name, hex_h(command.value), message.name());
}

/// The message and the next for the part, as one.
Found joined(const Scene& scene, const Reading& message) {
  const Reading* next = scene.next(message);
  if (!message.is_ours || next == nullptr || next->bits.size() == next->body) return std::nullopt;
  return Slip{.proof = Proof::Plain,
              .cure = next->time == message.time ? "Leave out that START and its address"
                                                 : "Join the two transfers",
              .instead = {message.bits + next->from(next->body)},
              .replaces = static_cast<std::size_t>(next - &message + 1)};
}

Found parameter_apart(const Scene& scene, const Reading& message) {
  Found slip = message.due.lead > 0 ? joined(scene, message) : std::nullopt;
  if (!slip) return slip;
  slip->fact = fmt::format("{} ends before the parameter of {}, so the next began a new command",
                           message.name(), message.due.name);
  return slip;
}

Found data_apart(const Scene& scene, const Reading& message) {
  if (message.due.use != Use::Data || message.data || message.commands.empty()) return std::nullopt;
  const Effect& last = message.commands.back();
  // Where C ends the commands, the last of any transfer may say that data follows.
  if (scene.idiom.continuation != 0 && !last.is(Role::SetAddress)) return std::nullopt;
  Found slip = joined(scene, message);
  if (!slip) return slip;
  const Reading& next = *scene.next(message);
  // A driver that sets the address has no reason to set another at once.
  const bool moves_on =
      next.data && next.commands.size() == 1 && next.data->address != last.address;
  if ((next.is_plausible() && !moves_on) || next.bits.size() < next.body + 16)
    slip->proof = Proof::Picture;
  slip->fact = fmt::format(
      next.time == message.time
          ? fmt::runtime("{0} has a repeated START where its display data is due, and the bytes "
                         "after that were taken as commands")
          : fmt::runtime("{0} ends where its display data is due, and the bytes in a transfer of "
                         "their own at {1} were taken as commands"),
      message.name(), format_time(next.time));
  return slip;
}

Found commands_after_address(const Scene& scene, const Reading& message) {
  const auto set = std::ranges::find(message.commands, Role::SetAddress, &Effect::role);
  if (set == message.commands.end() || end_of(*set) + 8 > message.bits.size()) return std::nullopt;
  const Spelling lead = scene.idiom.data_from(set->address, set->mode);
  const Bits rest = message.from(end_of(*set));
  const Bits mended = message.up_to(set->first_bit) + lead.bits + rest;
  const auto is_same_so_far = [&](std::size_t end) {
    return end <= message.bits.size() && message.up_to(end) == slice(mended, 0, end);
  };
  if (lead.bits.empty() || is_same_so_far(set->first_bit + lead.bits.size())) return std::nullopt;
  const Reading alone = scene.read_alone(message.from(set->first_bit));
  const bool is_data = !alone.odd.empty() || alone.is_cut || alone.commands.size() == 1 ||
                       (alone.data && alone.commands[1].mode != alone.commands[0].mode &&
                        scene.idiom.continuation != 0);
  return Slip{
      is_data ? Proof::Plain : Proof::Picture,
      fmt::format("The bytes after {} in {} were taken as commands{}", set->name, message.name(),
                  scene.idiom.continuation != 0 ? ", because it has C = 1" : ""),
      fmt::format("For display data, send {} in its place", lead.code),
      {mended}};
}

/// Without an `address`, the data is for the one that was due.
Found bare_data(const Scene& scene, const Reading& message, std::optional<int> address) {
  const Bytes bytes = message.bytes_from(message.body);
  if (!message.is_ours || bytes.empty()) return std::nullopt;
  const Spelling lead =
      scene.idiom.data_from(address.value_or(message.before.address), message.before.mode);
  if (lead.bits.empty()) return std::nullopt;
  const bool is_data = bytes.size() > 2 && message.odd.size() > 1 &&
                       (!message.commands[0].is(Role::Reset) || message.odd[0] == bytes[0]);
  return Slip{is_data ? Proof::Plain : Proof::Picture,
              fmt::format("{} begins with {}, which was taken as a command", message.name(),
                          hex_h(bytes[0])),
              fmt::format("For display data, put {} first", lead.code),
              {scene.to_part(lead.bits + message.from(message.body))}};
}

/// C is set on up to `most` commands in a row, from the first that lacks it.
Found no_continuation(const Scene& scene, const Reading& message, int most) {
  const auto lacks_it = [](const Reading& each) {
    return each.data && each.data->bits >= 8 && !each.commands.back().is(Role::SetAddress);
  };
  if (!lacks_it(message)) return std::nullopt;
  Reading mended = message;
  for (int count = 0; count < most && lacks_it(mended); ++count) {
    const std::size_t at = mended.commands.back().first_bit;
    Bytes bytes = mended.bytes_from(at);
    bytes[0] |= scene.idiom.continuation;
    const Bits bits = mended.with_bytes(at, bytes);
    mended = scene.read_alone(slice(bits, message.body, bits.size()));
  }
  const std::size_t first = message.commands.back().first_bit;
  Bytes changed = mended.bytes_from(first);
  const Bytes sent = message.bytes_from(first);
  while (changed.back() == sent[changed.size() - 1]) changed.pop_back();
  std::string codes;
  for (const std::uint8_t byte : changed) codes += fmt::format(" {}", hex_h(byte));
  const bool is_plain = mended.is_plausible() && scene.starts_at_first_digit(mended);
  return Slip{is_plain ? Proof::Plain : Proof::Picture,
              fmt::format("{} has C = 0, so the bytes after it were taken as display data",
                          cite(message.commands.back(), message)),
              fmt::format("Set C: send{} there", codes),
              {mended.bits}};
}

/// `offset` counts bytes from the start of the data or, if it is negative, from the end.
Found command_after_data(const Scene& scene, const Reading& message, int offset) {
  if (!message.data) return std::nullopt;
  const Effect& data = *message.data;
  const int bytes = static_cast<int>(data.bits / 8);
  const int index = offset < 0 ? bytes + offset : offset;
  if (index < 0 || index >= bytes) return std::nullopt;
  const std::size_t at = data.first_bit + 8 * static_cast<std::size_t>(index);
  const Reading rest = scene.read_alone(message.from(at));
  if (rest.undefined > 0 || rest.is_cut || rest.commands.empty()) return std::nullopt;
  const bool turns_on = rest.commands.back().mode.display_on;
  const bool is_past_ram = data.addresses * index >= scene.part.addresses * bytes;
  // Blank digits look like an address, and to start afresh among them would only move the rest.
  const Bytes sent = message.bytes_from(data.first_bit);
  if (rest.data && !turns_on && !is_past_ram &&
      std::count(sent.begin(), sent.begin() + index, 0) == index) {
    return std::nullopt;
  }
  const bool is_missed = !data.mode.display_on && !rest.data && rest.odd.empty();
  return Slip{turns_on && (is_past_ram || is_missed) ? Proof::Plain : Proof::Picture,
              fmt::format("{}, byte {} of {}, would be a command, but was taken as display data",
                          hex_h(sent[index]), (at - message.body) / 8 + 1, message.name()),
              "Begin a new transfer with it",
              {message.up_to(at), rest.bits},
              1,
              sent[index]};
}

Found unwanted_command(const Scene& scene, const Reading& message, std::pair<int, int> which) {
  Bits kept = message.bits;
  const Effect* found = nullptr;
  for (auto each = message.commands.rbegin(); each != message.commands.rend(); ++each) {
    if (std::pair<int, int>{each->code, each->value} != which) continue;
    found = &*each;
    kept = slice(kept, 0, found->first_bit) + slice(kept, end_of(*found), kept.size());
  }
  if (found == nullptr) return std::nullopt;
  return Slip{Proof::Picture,
              fmt::format("{} has {} ({})", message.name(), hex_h(found->value),
                          scene.part.family->describe(scene.part, *found)),
              "Leave that command out",
              {kept}};
}

}  // namespace

void add_command_rules(const Scene& scene, Rules& rules) {
  std::set<std::pair<int, int>> settings;
  for (const Reading& message : scene.messages) {
    const Mode* mode = &message.before.mode;
    for (const Effect& command : message.commands) {
      if (command.mode != *mode) settings.emplace(command.code, command.value);
      mode = &command.mode;
    }
  }
  for (const auto& which : settings)
    rules.push_back(rule_with(Scope::All, unwanted_command, which));

  if (!scene.part.bus.in_bytes()) return;
  if (scene.idiom.data_from) rules.push_back({Scope::Some, commands_after_address});
  rules.insert(rules.end(), {{Scope::Some, data_apart}, {Scope::Some, parameter_apart}});
  if (scene.idiom.continuation == 0) return;
  for (const int most : {1, kMostCommands})
    rules.push_back(rule_with(Scope::Some, no_continuation, most));
}

void add_boundary_rules(const Scene& scene, Rules& rules) {
  for (int bytes = 1; bytes <= kMostCommands; ++bytes) {
    rules.push_back(rule_with(Scope::Some, command_after_data, -bytes));
  }
  rules.push_back(rule_with(Scope::Some, command_after_data, (scene.part.addresses + 1) / 2));
  if (!scene.idiom.data_from) return;
  for (const auto address : {std::optional(scene.first_visible()), {0}, {}}) {
    rules.push_back(rule_with(Scope::One, bare_data, address));
  }
}

}  // namespace segdrv::advice
