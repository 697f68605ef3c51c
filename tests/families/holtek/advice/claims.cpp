// What segdrv may say of this family's traffic, and what a reader would take it to mean.
#include "tests/families/holtek/advice/catalogue.hpp"

namespace segdrv::test {
namespace {

using L = const Look&;
using Test = std::function<bool(L, const Text&)>;
using Edit = std::function<Text(L, const Text&)>;

Claim claim(const char* name, const std::string& fact, const Test& is_such,
            const Test& quotes_truly, const std::string& cure, const Edit& edit) {
  Claim made{name,
             fact,
             [=](L look) { return look.is_ours() && is_such(look, bits_in(look.step())); },
             nullptr,
             cure,
             [=](L look, Firmware& firmware) {
               firmware.steps[look.index] = window(edit(look, bits_in(look.step())));
             }};
  if (quotes_truly)
    made.quotes_truly = [=](L look) { return quotes_truly(look, bits_in(look.step())); };
  return made;
}

bool is_commands(L /*look*/, const Text& bits) {
  return bits.starts_with("100") && bits.size() >= 12;
}
bool is_write(L /*look*/, const Text& bits) { return bits.starts_with("101") && bits.size() >= 13; }
int address_in(const Text& bits) { return number_in(bits, 3, 6); }
bool asks_for_quote(L look, const Text& bits) { return address_in(bits) == look.number(0); }

bool has_command(const Text& bits, const std::function<bool(const Text&)>& test) {
  for (std::size_t at = 3; bits.starts_with("100") && at + 9 <= bits.size(); at += 9) {
    if (test(bits.substr(at, 9))) return true;
  }
  return false;
}
bool is_bias(int code) { return code / 16 == 2; }

Text without_blanks(Text words) {
  std::erase(words, ' ');
  return words;
}

/// "Send X 100 ..." and the like, whose last words are the window.
void send_quoted(L look, Firmware& firmware) {
  firmware.steps.push_back(window("100" + without_blanks(look.quoted.words.back())));
}

Claim misspelt(const char* name, const char* fact, const char* cure, Text (*meant)(const Text&)) {
  return claim(
      name, fact, is_commands,
      [=](L look, const Text& bits) {
        return has_command(bits, [&](const Text& it) {
          return number_in(it, 0, 8) == look.quoted.numbers.back() &&
                 is_bias(number_in(meant(it), 0, 8));
        });
      },
      cure, [=](L, const Text& bits) { return each_piece(bits, 3, 9, meant); });
}

void leave_out_codes(L look, Firmware& firmware,
                     const std::function<bool(const Effect&)>& is_meant) {
  Text bits = bits_in(look.step());
  const std::vector<Effect> effects = look.effects();
  for (auto each = effects.rbegin(); each != effects.rend(); ++each) {
    if (each->kind == Effect::Kind::Command && is_meant(*each))
      bits.erase(each->first_bit, each->bits);
  }
  if (look.is_ours()) firmware.steps[look.index] = window(bits);
}

std::vector<Claim> on_commands() {
  const auto trailing_zeros = [](const Text& bits) {
    const std::size_t kept = std::max<std::size_t>(12, (bits.rfind('1') + 6) / 9 * 9 + 3);
    return bits.size() > kept ? bits.size() - kept : 0;
  };
  const auto few_commons = [](const Text& it) { return it.starts_with("00100"); };
  const auto quotes = [](L look, const Effect& it) { return it.value == look.number(0); };
  return {
      misspelt("doubled",
               "The transfer at {t} has {n}, which is twice the code of BIAS, as if its ninth bit "
               "were counted in",
               "Halve each code", [](const Text& it) { return "0" + it.substr(0, 7) + "0"; }),
      misspelt("halved",
               "The transfer at {t} has nine bits that end in {n}, the code of BIAS, so they were "
               "taken as {n}",
               "Send each code first, and the ninth bit after it",
               [](const Text& it) { return it.substr(1) + "0"; }),
      misspelt("code backwards", "The transfer at {t} has {n}, which is the code of BIAS backwards",
               "Send each code top bit first",
               [](const Text& it) { return backwards(it.substr(0, 8)) + "0"; }),
      claim(
          "ninth bit", "The transfer at {t} has {n} bits after its ID, and a command takes nine",
          [](L, const Text& bits) { return bits.starts_with("100") && bits.size() % 8 == 3; },
          [](L look, const Text& bits) { return std::ssize(bits) == 3 + look.number(0); },
          "Add a ninth bit to each eight",
          [](L, const Text& bits) {
            return each_piece(bits, 3, 8, [](const Text& it) { return it + "0"; });
          }),
      claim(
          "ID again", "The transfer at {t} has the ID 100 before each of its commands",
          [](L, const Text& bits) {
            return bits.size() > 12 && each_piece(bits, 0, 12, [](const Text& it) {
                                         return it.starts_with("100") ? "" : "x";
                                       }).empty();
          },
          nullptr, "Send the ID only once in a transfer",
          [](L, const Text& bits) {
            return "100" + each_piece(bits, 0, 12, [](const Text& it) { return it.substr(3); });
          }),
      claim(
          "padding",
          "The transfer at {t} ends in {n} zeros, like padding, and nine zeros are SYS DIS",
          [=](L look, const Text& bits) {
            return is_commands(look, bits) && bits.size() % 8 == 0 && trailing_zeros(bits) >= 9;
          },
          [](L look, const Text& bits) { return bits.ends_with(Text(look.number(0), '0')); },
          "Pad with fewer than nine bits",
          [=](L, const Text& bits) { return bits.substr(0, bits.size() - trailing_zeros(bits)); }),
      claim(
          "commons", "BIAS {n} in the transfer at {t} chooses {n} commons",
          [=](L, const Text& bits) { return has_command(bits, few_commons); },
          [](L look, const Text&) { return look.number(0) / 4 % 4 + 2 == look.number(1); },
          "Send 29h in its place, for four",
          [=](L, const Text& bits) {
            return each_piece(bits, 3, 9,
                              [&](const Text& it) { return few_commons(it) ? "001010010" : it; });
          }),
      {"no bias", "The transfer at {t} has LCD ON while the clone is at two commons",
       [](L look) {
         return look.before().mode.rows == 2 &&
                has_command(bits_in(look.step()),
                            [](const Text& it) { return it.starts_with("00000011"); });
       },
       nullptr, "Send BIAS {*} before it, for four",
       [](L look, Firmware& firmware) {
         insert_step(firmware, look.index, window(without_blanks(look.quoted.words[0])));
       }},
      {"unwanted command", "The transfer at {t} has {n} ({*})",
       [=](L look) {
         return std::ranges::any_of(look.effects(), [&](const Effect& it) {
           return it.kind == Effect::Kind::Command && quotes(look, it) &&
                  look.quoted.words[0].starts_with(it.name);
         });
       },
       nullptr, "Leave that command out",
       [=](L look, Firmware& firmware) {
         leave_out_codes(look, firmware, [&](const Effect& it) { return quotes(look, it); });
       }},
      {"send", "", nullptr, nullptr, "Send SYS EN and LCD ON 100 {*}", send_quoted},
      {"external clock", "{*} {n} at {t} chose the external clock, and OSCI is still",
       [](L look) { return look.played.result.status.mode.external_clock; }, nullptr,
       "Clock OSCI, or choose the internal clock with 100 {*}", send_quoted},
      {"warning", "A crystal on the board is `oscin 32768Hz` in a script, or in --before SCRIPT"},
      {"warning", "", nullptr, nullptr, "Leave out the undefined commands",
       [](Look look, Firmware& firmware) {
         for (look.index = 0; look.index < firmware.steps.size(); ++look.index) {
           leave_out_codes(look, firmware,
                           [](const Effect& it) { return it.is(Effect::Role::Undefined); });
         }
       }},
      {"warning", "", nullptr, nullptr, "Write it before turning the display on",
       [](L, Firmware& firmware) { insert_step(firmware, 0, window("101" + Text(134, '0'))); }},
      {"warning", "TEST is for the maker alone. The clone ignores it, and silicon may not"},
      {"warning",
       "BIAS {n} has 11 for its number of commons, which is undefined. The clone takes it as four, "
       "and silicon may not"},
  };
}

std::size_t write_begins(const Text& bits) {
  std::size_t at = 12;
  while (at < bits.size() && (bits.compare(at, 3, "101") != 0 || (bits.size() - at) % 4 != 1))
    at += 9;
  return at;
}

std::vector<Claim> on_windows() {
  const auto wrong_id = [](const char* what, const char* id, std::size_t head, std::size_t unit) {
    return claim(
        "ID", std::string("The transfer at {t} has the ID {*}, and the length of ") + what,
        [=](L look, const Text& bits) {
          return bits.starts_with(look.quoted.words[0]) && bits.size() > head &&
                 ((bits.size() - head) % unit == 0 || bits.size() % 8 == 0);
        },
        nullptr, std::string("Begin it with ") + id,
        [=](L, const Text& bits) { return id + bits.substr(3); });
  };
  return {
      claim(
          "zeros first", "The transfer at {t} has {n} zero{*} before its ID",
          [](L, const Text& bits) { return bits.starts_with('0') && bits.find('1') != Text::npos; },
          [](L look, const Text& bits) { return std::cmp_equal(bits.find('1'), look.number(0)); },
          "Send the ID first", [](L, const Text& bits) { return bits.substr(bits.find('1')); }),
      claim(
          "no ID", "The transfer at {t} has the length of commands with no ID",
          [](L, const Text& bits) {
            return bits.size() == 9 || (bits.size() % 9 == 0 && bits.starts_with('0'));
          },
          nullptr, "Put the ID 100 first", [](L, const Text& bits) { return "100" + bits; }),
      wrong_id("commands", "100", 3, 9),
      wrong_id("a write", "101", 9, 4),
      {"no pulse",
       "The transfer at {t} goes on with 101 after its commands, but a write needs a transfer of "
       "its own",
       [](L look) {
         const Text bits = bits_in(look.step());
         return is_commands(look, bits) && write_begins(bits) < bits.size();
       },
       nullptr, "Pulse CS before that ID",
       [](L look, Firmware& firmware) {
         const Text bits = bits_in(look.step());
         firmware.steps[look.index] = window(bits.substr(write_begins(bits)));
         insert_step(firmware, look.index, window(bits.substr(0, write_begins(bits))));
       }},
      claim(
          "address width", "The transfer at {t} has {n} bits, which would suit an address of {n}",
          [](L look, const Text& bits) {
            return bits.starts_with("101") && (std::ssize(bits) - 3 - look.number(1)) % 4 == 0;
          },
          [](L look, const Text& bits) { return std::ssize(bits) == look.number(0); },
          "Send an address of six bits",
          [](L look, const Text& bits) {
            return "101" + binary(number_in(bits, 3, look.number(1)), 6) +
                   bits.substr(3 + look.number(1));
          }),
  };
}

std::vector<Claim> on_data() {
  const auto moved = [](const char* name, const char* cure, int (*to)(int address, L)) {
    return claim(name, "WRITE in the transfer at {t} asks for {n}", is_write, asks_for_quote, cure,
                 [=](L look, const Text& bits) {
                   const int address = to(address_in(bits), look);
                   return address < 0 ? bits : "101" + binary(address, 6) + bits.substr(9);
                 });
  };
  const auto recoded = [](const char* name, const char* cure, Recode recode) {
    return claim(
        name, "The data in the transfer at {t} begins with {n}",
        [](L, const Text& bits) {
          return bits.starts_with("101") && bits.size() >= 17 && bits.find('1', 9) != Text::npos;
        },
        [](L look, const Text& bits) { return number_in(bits, 9, 8) == look.number(0); }, cure,
        [=](L, const Text& bits) { return recode_data(bits, recode); });
  };
  return {
      moved("start", "Lower it by {n}, to {n}", [](int it, L look) { return it - look.number(1); }),
      moved("start", "Raise it by {n}, to {n}", [](int it, L look) { return it + look.number(1); }),
      moved("start", "A byte fills two addresses: double it, to {n}",
            [](int it, L) { return 2 * it; }),
      moved("address backwards", "Send the address top bit first",
            [](int it, L) { return number_in(backwards(binary(it, 6)), 0, 6); }),
      claim(
          "padding",
          "The transfer at {t} ends in seven zeros, like padding, and four of them were written "
          "to {n}",
          [](L look, const Text& bits) {
            return is_write(look, bits) && bits.size() % 8 == 0 && bits.size() > 16 &&
                   bits.ends_with("0000000");
          },
          [](L look, const Text& bits) {
            return (address_in(bits) + (std::ssize(bits) - 9) / 4 - 1) % 32 == look.number(0);
          },
          "Pad with fewer than four bits",
          [](L, const Text& bits) { return bits.substr(0, bits.size() - 7); }),
      claim("nibble bits", "The first bit of each nibble in the transfer at {t} is for COM0",
            is_write, nullptr, "Reverse the bits of each nibble",
            [](L, const Text& bits) { return each_piece(bits, 9, 4, backwards); }),
      claim(
          "icon",
          "The transfer at {t} sets one bit at {n}, and so clears the others, which were {*}",
          [](L look, const Text& bits) {
            return is_write(look, bits) && bits.size() < 17 && asks_for_quote(look, bits);
          },
          [](L look, const Text& bits) {
            return binary(look.before().ram[address_in(bits)], 4) == look.quoted.words[0];
          },
          "Keep them: write {*}",
          [](L look, const Text& bits) { return bits.substr(0, 9) + look.quoted.words[1]; }),
      claim(
          "overrun", "The data in the transfer at {t} runs past the end of RAM, and on from 00h",
          [](L look, const Text& bits) {
            return is_write(look, bits) && address_in(bits) + (std::ssize(bits) - 9) / 4 > 32;
          },
          nullptr, "End it with RAM, after {n} byte{*}",
          [](L, const Text& bits) { return bits.substr(0, 9 + (33 - address_in(bits)) / 2 * 8); }),
      recoded("data nibbles", "Swap the nibbles of each data byte", swap_nibbles),
      recoded("data bits", "Reverse the bits of each data byte", reverse_bits),
      recoded("nibble bits", "Reverse the bits of each nibble", reverse_in_nibbles),
      recoded("data inverted", "Invert each data byte, since a 1 is lit", invert),
      recoded("data order", "Send the data bytes in the opposite order", reverse_order),
      recoded("data pairs", "Swap each pair of data bytes", swap_pairs),
      recoded("extra byte", "That is one byte too many before the display data: leave it out",
              [](ByteList& data) { data.erase(data.begin()); }),
  };
}

}  // namespace

// Where a common claim has the same words, the one here comes first and wins.
std::vector<Claim> holtek_claims() {
  std::vector<Claim> all;
  for (const std::vector<Claim>& some : {on_commands(), on_windows(), on_data(), common_claims()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

}  // namespace segdrv::test
