#include "tests/families/rohm/advice/catalogue.hpp"

#include "sim/families/rohm/rohm.hpp"
#include "tests/advice/edits.hpp"

namespace segdrv::test {
namespace {

using Job = Step::Job;
using L = const Look&;

constexpr std::uint8_t kC = 0x80;

bool is_one_byte(const Firmware& firmware) {
  return rohm::datasheet(*firmware.part).commands == CommandSet::OneByte;
}

/// The byte that holds a refresh's address, which may be in the transfer before.
std::uint8_t& address_of(Firmware& firmware, std::size_t index) {
  Step& step = firmware.steps[index];
  if (is_one_byte(firmware)) return step.bytes[step.data_at - 1];
  return step.data_at == 1 ? firmware.steps[index - 1].bytes[1] : step.bytes[1];
}

Mistake on_refresh(const char* name, std::set<std::string> named_by,
                   bool (*change)(Firmware&, std::size_t index, int amount)) {
  return {name, std::move(named_by), [=](Firmware& firmware, Random& random) {
            const int amount = random.within({1, 6});
            bool fits = true;
            const auto change_one = [&](std::size_t index) {
              fits = fits && change(firmware, index, amount);
            };
            return change_steps(firmware, random, Job::Refresh, change_one) && fits;
          }};
}

/// The command comes after the display is on. It is empty for a set that lacks it.
Mistake left_behind(const char* name, std::set<std::string> named_by, const ByteList& one_byte,
                    const ByteList& two_byte, const char* then = "wait 1ms") {
  return {name, std::move(named_by), [=](Firmware& firmware, Random&) {
            const ByteList& command = is_one_byte(firmware) ? one_byte : two_byte;
            const auto on = std::ranges::find(firmware.steps, Job::DisplayOn, &Step::job);
            insert_step(firmware, on - firmware.steps.begin() + 1, firmware.transfer(command));
            firmware.steps.push_back({.script = then});
            return !command.empty();
          }};
}

bool leave_out_adset(Firmware& firmware, std::size_t index, int /*amount*/) {
  Step& step = firmware.steps[index];
  if (is_one_byte(firmware)) {
    address_of(firmware, index) = 0x7c;  // Some command must say that data follows.
  } else if (step.data_at == 1) {
    firmware.steps[index - 1] = {.script = "wait 1us"};
  } else {
    replace(step.bytes, 0, 2, {});
  }
  return true;
}

bool forget_continuation(Firmware& firmware, Random& /*random*/) {
  // All of the start-up goes in one transfer with "display on", as the datasheets' tables suggest.
  ByteList all;
  for (const Step& step : firmware.steps) {
    if (step.job == Job::Setup) replace(all, all.size(), 0, step.bytes);
  }
  std::erase_if(firmware.steps,
                [](const Step& it) { return it.job == Job::Setup || it.job == Job::DisplayOn; });
  all.push_back(0xc8);
  for (std::uint8_t& byte : all) byte &= ~kC;
  insert_step(firmware, 0, firmware.transfer(all));
  return is_one_byte(firmware);
}

std::vector<Mistake> own_mistakes() {
  return {
      on_refresh("start address too high", {"start address"},
                 [](Firmware& it, std::size_t index, int amount) {
                   return (address_of(it, index) += static_cast<std::uint8_t>(amount)) < 0x20;
                 }),
      on_refresh(
          "address counted in bytes", {"start address"},
          [](Firmware& it, std::size_t index, int) { return (address_of(it, index) /= 2) < 0x20; }),
      on_refresh("no ADSET", {"stale address"}, leave_out_adset),
      on_refresh("ADSET with C = 1", {"data as commands"},
                 [](Firmware& it, std::size_t index, int) {
                   return (address_of(it, index) |= kC) != 0 && is_one_byte(it);
                 }),
      on_refresh("no RAMWR", {"data as commands", "bare data"},
                 [](Firmware& it, std::size_t index, int) {
                   replace(it.steps[index].bytes, it.steps[index].data_at - 1, 1, {});
                   return !is_one_byte(it);
                 }),
      on_refresh("C = 0 before ADSET", {"C = 0"},
                 [](Firmware& it, std::size_t index, int) {
                   it.steps[index].bytes[0] &= ~kC;
                   return is_one_byte(it) && it.steps[index].data_at > 1;
                 }),
      {"C = 0 throughout the start-up", {"C = 0"}, forget_continuation},
      {"parameter in a transfer of its own",
       {"parameter apart"},
       [](Firmware& firmware, Random& random) {
         return !is_one_byte(firmware) &&
                change_steps(firmware, random, Job::DisplayOn,
                             [&](std::size_t index) { split(firmware, index, 1); });
       }},
      {"driver for the other command set",
       {"other part"},
       [](Firmware& firmware, Random&) {
         const bool fits = is_one_byte(firmware) && firmware.part->has(Pin::Select) &&
                           firmware.part->first_seg == 0;
         firmware.part = &rohm::spec_of(*find_part("bu97941fv"));
         return fits;
       }},
      left_behind("address bit 5 left set", {"address bit 5", "unwanted command"}, {0xec}, {}),
      left_behind("all pixels left off", {"all off"}, {0xfd}, {0x90}),
      left_behind("lamp test left on", {"unwanted command"}, {0xfe}, {0x91}),
      left_behind("external clock chosen", {"external clock"}, {0xe9}, {}),
      left_behind("blink left on", {"unwanted command", "blink"}, {0xf2}, {}, "wait 550ms"),
      left_behind("wrong duty", {"unwanted command", "duty"}, {}, {0x82, 0x04}),
  };
}

bool lacks_c(L look) {
  const auto data = look.data();
  return data && (look.bytes().at(look.first_byte(*data) - 1) & 0xe0) >= 0x20;
}

bool asks_for_quote(L look) { return look.address_command()->address == look.number(0); }

bool is_past_1f(L look) {
  return look.address_command() && look.address_command()->address >= 0x20;
}

void put_before_adset(L look, Firmware& firmware) {
  replace(firmware.steps[look.index].bytes, look.first_byte(*look.address_command()), 0,
          {static_cast<std::uint8_t>(look.quoted.numbers.back())});
}

Claim moved(const char* cure, int (*to)(int address, int amount)) {
  return {"start address",
          "ADSET in the transfer at {t} asks for {n}",
          [](L look) { return look.address_command().has_value(); },
          asks_for_quote,
          cure,
          [to](L look, Firmware& firmware) {
            std::uint8_t& byte =
                firmware.steps[look.index].bytes[look.end_byte(*look.address_command()) - 1];
            // Those that cannot be moved so are no "such transfers".
            const int address = to(byte & 0x1f, look.number(1));
            if (address >= 0 && address < 0x20)
              byte = static_cast<std::uint8_t>((byte & kC) | address);
          }};
}

std::vector<Claim> own_claims() {
  return {
      moved("Lower it by {n}, to {n}", [](int address, int amount) { return address - amount; }),
      moved("Raise it by {n}, to {n}", [](int address, int amount) { return address + amount; }),
      moved("A byte fills two addresses: double it, to {n}",
            [](int address, int) { return 2 * address; }),
      {"C = 0",
       "{*} {n} in the transfer at {t} has C = 0, so the bytes after it were taken as display data",
       lacks_c,
       [](L look) { return look.bytes()[look.first_byte(*look.data()) - 1] == look.number(0); },
       "Set C: send {n} there",
       [](L look, Firmware& firmware) {
         ByteList& bytes = firmware.steps[look.index].bytes;
         const std::size_t first = look.first_byte(*look.data()) - 1;
         for (std::size_t at = 0; at + 1 < look.quoted.numbers.size() && first + at < bytes.size();
              ++at)
           bytes[first + at] |= kC;
       }},
      {"address bit 5",
       "ADSET in the transfer at {t} asks for {n}, because ICSET {n} in the transfer at {t} left "
       "address bit 5 set",
       is_past_1f,
       [](L look) {
         return asks_for_quote(look) && (look.number(1) & 0x7c) == 0x6c &&
                std::ranges::count(look.at(look.quoted.times[1]).value().bytes(), look.number(1)) >
                    0;
       },
       "Send {n} before that ADSET", put_before_adset},
      {"address bit 5",
       "ADSET in the transfer at {t} asks for {n}, because an earlier ICSET left address bit 5 set",
       is_past_1f, asks_for_quote, "Send {n} before that ADSET", put_before_adset},
      {"warning",
       "{*} with no software reset since power-on, so {*} settings rest on power-on reset alone"},
      {"warning", "BLKCTL {n} asks for blink code {n}, which {*} does not define"},
  };
}

}  // namespace

Catalogue rohm_catalogue() {
  Catalogue catalogue{write_rohm_firmware, common_mistakes(), common_claims()};
  for (Mistake& mistake : own_mistakes()) catalogue.mistakes.push_back(std::move(mistake));
  for (Claim& claim : own_claims()) catalogue.claims.push_back(std::move(claim));
  return catalogue;
}

}  // namespace segdrv::test
