// What segdrv may say of any family's traffic, and what a reader would take it to mean.
#include "sim/part/family.hpp"
#include "tests/advice/edits.hpp"
#include "tests/advice/oracle.hpp"

namespace segdrv::test {
namespace {

using Claims = std::vector<Claim>;
using L = const Look&;
using Select = Wiring::Select;
using Role = Effect::Role;

ByteList& bytes_of(L look, Firmware& firmware) { return firmware.steps[look.index].bytes; }
int own_address(L look) { return look.firmware.part->bus.address_byte(); }
bool begins_with_quote(L look) { return look.bytes().at(0) == look.number(0); }
bool has_data(L look) { return look.data().has_value(); }
std::size_t data_at(L look) { return look.first_byte(look.data().value()); }
ByteList numbers_from(L look, std::size_t first) {
  return {look.quoted.numbers.begin() + static_cast<std::ptrdiff_t>(first),
          look.quoted.numbers.end()};
}
void drop_first(L look, Firmware& firmware) { replace(bytes_of(look, firmware), 0, 1, {}); }

/// In the whole run.
int count_effects(Look look, bool (*test)(const Effect&)) {
  int count = 0;
  for (look.index = 0; look.index < look.firmware.steps.size(); ++look.index) {
    count += static_cast<int>(std::ranges::count_if(look.effects(), test));
  }
  return count;
}

void insert_after_power_on(Firmware& firmware, const Step& step) {
  insert_step(firmware, 0, step);
  for (std::size_t index = 0; index < firmware.steps.size(); ++index) {
    if (firmware.steps[index].script.find("power on") != std::string::npos)
      insert_step(firmware, index + 1, step);
  }
}

Claims wiring_claims() {
  const auto wiring = [](const char* name, const char* fact, const char* cure, auto is_such) {
    // Only one mistake is ever made, so undoing all the wiring undoes no more than the cure says.
    return Claim{name,    fact, [is_such](L look) { return is_such(look.firmware.wiring); },
                 nullptr, cure, [](L, Firmware& firmware) { firmware.wiring = {}; }};
  };
  const auto select = [](Select how) {
    return [how](const Wiring& it) { return it.select == how; };
  };
  const char* keep_low = "Keep $SELECT low until the last bit is out, and for its hold time";
  const auto too_fast = [](const Wiring& it) { return it.too_fast; };
  return {
      wiring("too fast", "$CLOCK pulses are too short for the part to follow, from {t} on",
             "Lower the bus clock", too_fast),
      wiring("too fast", "$CLOCK pulses are too short for the part to follow", "", too_fast),
      wiring("swapped", "$DATA has more edges than $CLOCK, from {t} on, as if they were swapped",
             "Swap $CLOCK and $DATA", [](const Wiring& it) { return it.swapped; }),
      wiring("SPI mode", "$DATA moves while $CLOCK is high, from {t} on, as in SPI modes 1 and 2",
             "Use SPI mode 0 or 3", [](const Wiring& it) { return it.spi_mode % 3 != 0; }),
      wiring("9 bits", "From {t} on, each transfer is made of 9-bit frames",
             "Send plain 8-bit bytes", [](const Wiring& it) { return it.nine_bit_frames; }),
      wiring("select high",
             "$CLOCK runs while $SELECT is high, from {t} on, but $SELECT is active low",
             "Invert $SELECT", select(Select::Inverted)),
      wiring("select early", "$SELECT rises at {t}, while $CLOCK is still running", keep_low,
             select(Select::Early)),
      wiring("select hold",
             "$SELECT rises at {t}, 2 ns after $CLOCK, which is less than its hold time", keep_low,
             select(Select::ShortHold)),
      {"select low",
       "$SELECT stays low through the pause at {t}, so what follows is more of the same transfer",
       [](L look) { return !look.step().pauses.empty(); }, nullptr,
       "Raise $SELECT in each such pause",
       [](L look, Firmware& firmware) {
         const std::vector<std::size_t>& pauses = look.step().pauses;
         for (auto at = pauses.rbegin(); at != pauses.rend(); ++at)
           split(firmware, look.index, *at);
       }},
  };
}

Claims address_claims() {
  const auto wrong = [](const std::string& which, int (*byte)(int own)) {
    return Claim{
        "address",
        "The transfer at {t} begins with {n}, which " + which,
        [](L look) { return !look.is_ours() && look.step().address == look.number(0); },
        [byte](L look) { return byte == nullptr || look.number(0) == byte(own_address(look)); },
        "Send to {n} (7-bit {n})",
        [](L look, Firmware& firmware) {
          firmware.steps[look.index].address = look.quoted.numbers.end()[-2];
        }};
  };
  const auto seen = [](L look, int byte) {
    return std::ranges::count(look.firmware.steps, byte, &Step::address) > 0;
  };
  return {
      wrong("is the 7-bit address sent unshifted", [](int own) { return own / 2; }),
      wrong("is {n} shifted once more", [](int own) { return own * 2 % 256; }),
      wrong("asks for a read", [](int own) { return own + 1; }),
      wrong("is another address", nullptr),
      {"no address", "The transfer at {t} begins with {n}, which is not the part's address",
       [](L look) { return !look.is_ours(); },
       [](L look) { return look.step().address == look.number(0); },
       "Put the address byte {n} first",
       [](L look, Firmware& firmware) {
         replace(bytes_of(look, firmware), 0, 0, {look.step().address.value()});
         firmware.steps[look.index].address = look.number(1);
       }},
      {"address twice",
       "The transfer at {t} has the address twice, and the second, {n}, was taken as a command",
       [](L look) {
         return look.is_ours() && look.bytes().size() > 1 &&
                (look.bytes()[0] == own_address(look) || look.bytes()[0] == own_address(look) / 2);
       },
       begins_with_quote, "Leave that byte out", drop_first},
      {"passed over", "No transfer was for {*}; the address bytes seen were {*}",
       [seen](L look) { return !seen(look, own_address(look)); }},
      {"address", "The part was addressed only with {n}, which asks for a read",
       [seen](L look) {
         return seen(look, own_address(look) + 1) && !seen(look, own_address(look));
       }},
      {"own address", "Its own is {n} (7-bit {n})",
       [](L look) {
         return look.number(0) == own_address(look) && look.number(1) == own_address(look) / 2;
       }},
      {"address", "Unless it was meant for another device, {n} is the 7-bit address sent unshifted",
       [seen](L look) {
         return seen(look, look.number(0)) && look.number(0) == own_address(look) / 2;
       }},
      {"address", "{n} is a read, which {*} does not answer",
       [seen](L look) {
         return seen(look, look.number(0)) && look.number(0) == own_address(look) + 1;
       }},
  };
}

// The firmware knows which bytes it meant to go together.
void rejoin(L /*look*/, Firmware& firmware) {
  for (std::size_t index = firmware.steps.size(); index-- > 1;) {
    if (firmware.steps[index].goes_on) join_steps(firmware, index - 1, index);
  }
}

Claims framing_claims() {
  const auto read_otherwise = [](const char* name, const std::string& how, const char* cure,
                                 Recode recode) {
    return Claim{name,
                 "From {t} on, the bytes make sense " + how,
                 [](L look) { return look.step().is_for_display(); },
                 nullptr,
                 cure,
                 [recode](L look, Firmware& firmware) {
                   Step& step = firmware.steps[look.index];
                   recode(step.bytes);
                   if (recode != reverse_bits || look.is_ours()) return;
                   ByteList address{step.address.value()};
                   reverse_bits(address);
                   step.address = address[0];
                 },
                 true};
  };
  const auto padded = [](const std::string& fact, std::size_t zero) {
    return Claim{"16 bits",
                 "From {t} on, a 00h comes " + fact,
                 [zero](L look) {
                   for (std::size_t at = zero; at < look.bytes().size(); at += 2) {
                     if (look.bytes()[at] != 0) return false;
                   }
                   return look.is_ours() && look.bytes().size() % 2 == 0;
                 },
                 nullptr,
                 "Send plain 8-bit bytes",
                 [zero](L look, Firmware& firmware) {
                   ByteList& bytes = bytes_of(look, firmware);
                   for (std::size_t at = zero; at < bytes.size(); ++at) replace(bytes, at, 1, {});
                 },
                 true};
  };
  const std::string like = ", like a register number or another chip's control byte";
  const auto prefix = [](const char* name, const std::string& which) {
    return Claim{name,
                 "From {t} on, each transfer begins with " + which,
                 [](L look) {
                   return look.is_ours() && !look.bytes().empty() &&
                          std::ranges::count(look.quoted.numbers, look.bytes()[0]) > 0;
                 },
                 nullptr,
                 "Leave that byte out of each",
                 drop_first,
                 true};
  };
  const auto is_lone_byte = [](L look) {
    return look.is_ours() && look.bytes().size() == 1 && !has_data(look);
  };
  const char* one_each =
      "The {n} transfers from {t} on have one byte each, so none is taken as display data";
  const auto counts_them = [is_lone_byte](Look look) {
    for (int left = look.number(0) - 1; left > 0 && look.neighbour(); --left) {
      look.index = look.neighbour()->index;
      if (!is_lone_byte(look)) return false;
    }
    return true;
  };
  const auto counts_rest = [](const char* cure, std::size_t (*place)(L), bool is_habit) {
    return Claim{
        "length byte",
        "The transfer at {t} has a byte, {n}, that counts those after it, like SMBus's length byte",
        [place](L look) {
          const std::size_t at = place(look);
          return look.is_ours() && at < look.bytes().size() &&
                 look.bytes()[at] == look.bytes().size() - at - 1;
        },
        [place](L look) { return look.bytes()[place(look)] == look.number(0); },
        cure,
        [place](L look, Firmware& firmware) {
          replace(bytes_of(look, firmware), place(look), 1, {});
        },
        is_habit};
  };
  return {
      read_otherwise("bit order", "in the opposite bit order", "Send them MSB first", reverse_bits),
      read_otherwise("nibble order", "with their nibbles swapped", "Send the high nibble first",
                     swap_nibbles),
      read_otherwise("byte order", "with each pair swapped, as from 16-bit words",
                     "Send them one by one, in order", swap_pairs),
      padded("before each byte, as in 16-bit frames or as another chip's control byte", 0),
      padded("after each byte, as in 16-bit frames", 1),
      prefix("prefix", "{n}" + like),
      prefix("prefix", "{n} or {n}" + like),
      prefix("address twice", "{n}, which is the address again"),
      {"prefix",
       "The transfer at {t} has {n} before its commands, as in 16-bit frames or as another chip's "
       "control byte",
       [](L look) {
         return look.is_ours() && look.step().data_at == 0 && look.bytes().size() > 1 &&
                begins_with_quote(look);
       },
       nullptr, "Leave that byte out", drop_first},
      counts_rest(
          "That is one byte too many before the commands: leave it out",
          [](L) -> std::size_t { return 0; }, false),
      counts_rest(
          "That is one byte too many: leave it out of each transfer from there on",
          [](L look) -> std::size_t {
            return look.bytes().size() > 1 && look.bytes()[1] == look.bytes().size() - 2 ? 1 : 0;
          },
          true),
      counts_rest(
          "That is one byte too many before the data: leave it out",
          [](L look) { return has_data(look) ? data_at(look) : SIZE_MAX; }, false),
      {"checksum", "From {t} on, each transfer ends with an SMBus checksum (PEC)",
       [](L look) {
         return look.is_ours() && !look.bytes().empty() &&
                look.bytes().back() ==
                    packet_error_code(*look.step().address,
                                      part_of(look.bytes(), 0, look.bytes().size() - 1));
       },
       nullptr, "Leave that byte out of each",
       [](L look, Firmware& firmware) { bytes_of(look, firmware).pop_back(); }, true},
      {"stray clock", "The transfer at {t} has {n} bits, one more than whole bytes",
       [](L look) { return look.step().stray_clock; },
       [](L look) { return look.number(0) == 8 * std::ssize(look.bytes()) + 1; },
       "Leave out its first clock pulse",
       [](L look, Firmware& firmware) { firmware.steps[look.index].stray_clock = false; }},
      {"byte by byte", one_each, is_lone_byte, counts_them,
       "Keep the chip select low from the commands to the last byte of their data", rejoin},
      {"byte by byte", one_each, is_lone_byte, counts_them,
       "Send display data in the same transfer as the command before it", rejoin},
  };
}

bool takes_for_command(L look, std::size_t at) {
  return std::ranges::any_of(look.effects(), [&](const Effect& effect) {
    return (effect.kind == Effect::Kind::Command || effect.cut_in == Use::Command) &&
           look.first_byte(effect) == at;
  });
}

std::optional<Effect> first_address_command(L look) {
  for (const Effect& effect : look.effects()) {
    if (effect.is(Role::SetAddress)) return effect;
  }
  return std::nullopt;
}

bool is_data_due(L look) {
  Firmware longer = look.firmware;
  longer.steps.resize(look.index + 1);
  longer.steps.back().bytes.push_back(0);
  return has_data({longer, play(longer), look.quoted, look.index});
}

void leave_out(L look, Firmware& firmware, const std::function<bool(const Effect&)>& is_meant) {
  const std::vector<Effect> effects = look.effects();
  for (auto each = effects.rbegin(); each != effects.rend(); ++each) {
    if (is_meant(*each))
      replace(bytes_of(look, firmware), look.first_byte(*each), each->bits / 8, {});
  }
}

bool is_quoted_command(L look, const Effect& effect) {
  return effect.kind == Effect::Kind::Command && effect.value == look.number(0) &&
         look.quoted.words.at(0).starts_with(effect.name);
}

bool has_quoted_command(L look) {
  return std::ranges::any_of(look.effects(),
                             [&](const Effect& it) { return is_quoted_command(look, it); });
}

/// Counted from the end in the other such transfers.
std::size_t swallowed_at(L look) {
  const std::size_t at = look.number(1) - 1;
  return at + look.bytes().size() - look.at(look.quoted.times[0])->bytes().size();
}

Claims command_claims() {
  const auto join = [](L look, Firmware& firmware) {
    join_steps(firmware, look.index, look.neighbour()->index);
  };
  const auto mend_lead = [](L look, Firmware& firmware) {
    const Effect set = *first_address_command(look);
    ByteList lead = numbers_from(look, 0);
    // Each of the other such transfers keeps its own address.
    if (look.at(look.quoted.times[0])->index != look.index)
      lead[set.bits / 8 - 1] = set.value & 0x7f;
    replace(bytes_of(look, firmware), look.first_byte(set), set.bits / 8, lead);
  };
  const auto commands_follow = [](L look) {
    const auto set = first_address_command(look);
    return set && takes_for_command(look, look.end_byte(*set));
  };
  return {
      {"data apart",
       "The transfer at {t} ends where its display data is due, and the bytes in a transfer of "
       "their own at {t} were taken as commands",
       [](L look) {
         return (look.address_command() || look.step().data_at > 0) && !has_data(look) &&
                is_data_due(look) && look.neighbour() && takes_for_command(*look.neighbour(), 0);
       },
       [](L look) { return look.at(look.quoted.times[1])->index == look.neighbour()->index; },
       "Join the two transfers", join},
      {"parameter apart",
       "The transfer at {t} ends before the parameter of {*}, so the next began a new command",
       [](L look) {
         return !look.effects().empty() && look.effects().back().lead > 0 && look.neighbour();
       },
       [](L look) { return look.effects().back().name == look.quoted.words[0]; },
       "Join the two transfers", join},
      {"data as commands", "The bytes after {*} in the transfer at {t} were taken as commands{*}",
       commands_follow, nullptr, "For display data, send {n} in its place", mend_lead},
      {"bare data", "The transfer at {t} begins with {n}, which was taken as a command",
       [](L look) { return takes_for_command(look, 0); }, begins_with_quote,
       "For display data, put {n} first",
       [](L look, Firmware& firmware) {
         replace(bytes_of(look, firmware), 0, 0, numbers_from(look, 1));
       }},
      {"command as data",
       "{n}, byte {n} of the transfer at {t}, would be a command, but was taken as display data",
       [](L look) {
         return has_data(look) && swallowed_at(look) >= data_at(look) &&
                swallowed_at(look) < look.bytes().size() &&
                look.bytes()[swallowed_at(look)] == look.number(0);
       },
       nullptr, "Begin a new transfer with it",
       [](L look, Firmware& firmware) { split(firmware, look.index, swallowed_at(look)); }},
      {"unwanted command", "The transfer at {t} has {n} ({*})", has_quoted_command, nullptr,
       "Leave that command out",
       [](L look, Firmware& firmware) {
         leave_out(look, firmware, [&](const Effect& it) { return is_quoted_command(look, it); });
       }},
      {"while off", "The transfer at {t} was sent while the supply was off",
       [](L look) {
         const auto& transfer = look.played.steps[look.index].transfer;
         return look.is_ours() && transfer && transfer->unpowered;
       },
       nullptr, "Send it after power-on",
       [](L look, Firmware& firmware) {
         std::size_t on = look.index;
         while (!firmware.steps.at(on).script.starts_with("power on")) ++on;
         insert_step(firmware, on + 1, look.step());
       }},
  };
}

Claims data_claims() {
  const auto recoded = [](const char* name, const char* cure, Recode recode) {
    return Claim{name,
                 "The data in the transfer at {t} begins with {n}",
                 [](L look) {
                   return has_data(look) &&
                          std::ranges::max(part_of(look.bytes(), data_at(look))) > 0;
                 },
                 [](L look) { return look.bytes().at(data_at(look)) == look.number(0); },
                 cure,
                 [recode](L look, Firmware& firmware) {
                   recode_from(bytes_of(look, firmware), data_at(look), recode);
                 }};
  };
  return {
      recoded("data nibbles", "Swap the nibbles of each data byte", swap_nibbles),
      recoded("data bits", "Reverse the bits of each data byte", reverse_bits),
      recoded("nibble bits", "Reverse the bits of each nibble", reverse_in_nibbles),
      recoded("data inverted", "Invert each data byte, since a 1 is lit", invert),
      recoded("data order", "Send the data bytes in the opposite order", reverse_order),
      recoded("data pairs", "Swap each pair of data bytes", swap_pairs),
      recoded("extra byte", "That is one byte too many before the display data: leave it out",
              [](ByteList& data) { data.erase(data.begin()); }),
      recoded("unpacked", "Pack two nibbles into each byte",
              [](ByteList& data) {
                for (std::size_t at = 0; at + 1 < data.size(); ++at) {
                  replace(data, at, 2, {static_cast<std::uint8_t>(data[at] * 16 + data[at + 1])});
                }
              }),
      {"overrun", "The data in the transfer at {t} runs past the end of RAM, and on from 00h",
       [](L look) {
         return has_data(look) &&
                look.data()->address + look.data()->addresses > look.firmware.part->addresses &&
                look.data()->addresses >
                    (look.firmware.part->addresses - look.data()->address + 1) / 2 * 2;
       },
       nullptr, "End it with RAM, after {n} byte{*}",
       [](L look, Firmware& firmware) {
         const int room = (firmware.part->addresses - look.data()->address + 1) / 2;
         const bool is_cited = look.at(look.quoted.times[0])->index == look.index;
         bytes_of(look, firmware).resize(data_at(look) + (is_cited ? look.number(0) : room));
       }},
      {"stale address", "The transfer at {t} has no {*}, so its data went on at {n}",
       [](L look) { return has_data(look) && !look.address_command(); },
       [](L look) {
         return look.before().address == look.number(0) || look.data()->address == look.number(0);
       },
       "Send the data in a transfer that begins {n}",
       [](L look, Firmware& firmware) {
         split(firmware, look.index, data_at(look), numbers_from(look, 1));
       }},
  };
}

Claims state_claims() {
  const auto send = [](L look, Firmware& firmware) {
    firmware.steps.push_back(firmware.transfer(numbers_from(look, 0)));
  };
  const auto mode = [](L look) { return look.played.result.status.mode; };
  const auto turned_off = [mode](L look) {
    return !mode(look).display_on &&
           (!look.played.steps[look.index].transfer || has_quoted_command(look));
  };
  const auto is_write = [](const Effect& effect) { return effect.kind == Effect::Kind::Write; };
  const auto is_command = [](const Effect& effect) { return effect.kind == Effect::Kind::Command; };
  const auto is_undefined = [](const Effect& effect) { return effect.is(Role::Undefined); };
  const auto has_script = [](L look, const char* begins) {
    return look.step().script.starts_with(begins);
  };
  return {
      {"send", "", nullptr, nullptr, "Send {*} {n}", send},
      {"never on", "The display was never turned on",
       [](L look) {
         return count_effects(look, [](const Effect& it) { return it.mode.display_on; }) == 0;
       }},
      {"turned off", "{*} {n} at {t} turned the display off", turned_off},
      {"reset", "A software reset ({*} {n} at {t}) turned the display off", turned_off},
      {"power-on reset", "Power-on reset at {t} turned the display off",
       [=](L look) { return has_script(look, "power") && !mode(look).display_on; }},
      {"all off", "{*} {n} at {t} set all pixels off",
       [mode](L look) { return mode(look).all_off && has_quoted_command(look); }},
      {"external clock", "{*} {n} at {t} chose the external clock, and $OSCILLATOR is still",
       [mode](L look) { return mode(look).external_clock && has_quoted_command(look); }, nullptr,
       "Clock $OSCILLATOR, or choose the internal clock with {n}",
       [](L look, Firmware& firmware) {
         firmware.steps.push_back(firmware.transfer(numbers_from(look, 1)));
       }},
      {"inhibited", "$INHIBIT has been low since {t}, which blanks the display",
       [=](L look) { return has_script(look, "inhb 0"); }, nullptr, "Raise it",
       [](L, Firmware& firmware) { firmware.steps.push_back({.script = "inhb 1"}); }},
      {"no supply", "The supply is off", [=](L look) { return has_script(look, "power off"); }},
      {"cut short", "A command was cut short at {t}",
       [](L look) {
         return !look.effects().empty() && look.effects().back().cut_in == Use::Command;
       }},
      {"other part",
       "Most of the commands are undefined on {*}, as if the driver were meant for another part",
       [=](L look) {
         return 2 * count_effects(look, is_undefined) > count_effects(look, is_command);
       }},
      {"no command", "The part was addressed, but got no command{*}",
       [=](L look) { return count_effects(look, is_command) == 0; }},
      {"no command", "No command came while the part had its supply",
       [=](L look) { return count_effects(look, is_command) == 0; }},
      {"no byte", "$CLOCK ran, but no {*}",
       [=](L look) { return count_effects(look, is_command) == 0; }},
      {"no byte", "$SELECT is active low"},
      {"no data", "The display is on, but no display data was written",
       [=](L look) { return mode(look).display_on && count_effects(look, is_write) == 0; }},
      {"no data",
       "The display is on, but no display data was written since the last power-on reset",
       [](L look) { return look.played.result.status.ram == Ram{}; }},
      {"zeros", "The display is on, but RAM is all zeros after the write at {t}",
       [](L look) { return look.played.result.status.ram == Ram{}; }},
      {"not wired", "The pixels set at {*} are not wired on this glass, which uses {*}",
       [](L look) { return look.played.result.measurement.lit != Pixels{}; }},
      {"not wired",
       "The write at {t} has set bits only for addresses without a SEG pin. {*} shows {*}",
       [](L look) { return look.played.result.status.ram == Ram{}; }},
      {"duty", "The set bits are all in COM rows that {*} duty does not scan",
       [mode](L look) { return duty_name(mode(look).rows) == look.quoted.words[0]; }},
      {"blink", "The run ends in the dark half of a {*} s blink",
       [mode](L look) { return mode(look).blink_period_s == std::stod(look.quoted.words[0]); }},
  };
}

// The facts of the warnings have tests of their own.
Claims warning_claims() {
  return {
      {"warning", "RAM was written{*}"},
      {"warning", "A transfer ends after {*}, which the part drops"},
      {"warning", "{n} is not a command of {*}. The clone ignores it, and silicon may not"},
      {"warning",
       "RAM at {*} is shown but was never written. The clone has zeros there, and silicon has "
       "random pixels"},
      {"warning", "", nullptr, nullptr, "Leave out the undefined commands",
       [](Look look, Firmware& firmware) {
         for (look.index = 0; look.index < firmware.steps.size(); ++look.index) {
           leave_out(look, firmware, [](const Effect& it) { return it.is(Role::Undefined); });
         }
       }},
      {"warning", "", nullptr, nullptr, "Send {*} {n} first",
       [](L look, Firmware& firmware) {
         insert_after_power_on(firmware, firmware.transfer(numbers_from(look, 0)));
       }},
      {"warning", "", nullptr, nullptr, "Write it before turning the display on",
       [](L, Firmware& firmware) {
         const PartSpec& part = *firmware.part;
         const Bits lead = spell(part, Intent::DataFromStart).bits;
         ByteList bytes(lead.whole_bytes().begin(), lead.whole_bytes().end());
         bytes.resize(bytes.size() + (part.addresses + 1) / 2);
         insert_after_power_on(firmware, firmware.transfer(bytes));
       }},
  };
}

}  // namespace

std::vector<Claim> common_claims() {
  Claims all;
  for (const Claims& some : {wiring_claims(), address_claims(), framing_claims(), command_claims(),
                             data_claims(), state_claims(), warning_claims()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

}  // namespace segdrv::test
