#include "sim/part/family.hpp"
#include "tests/advice/edits.hpp"
#include "tests/advice/score.hpp"

namespace segdrv::test {
namespace {

using Mistakes = std::vector<Mistake>;
using Job = Step::Job;
using Select = Wiring::Select;
using Needs = bool (*)(const PartSpec&);

bool any_bus(const PartSpec& /*part*/) { return true; }
bool an_address(const PartSpec& part) { return part.bus.address.has_value(); }
bool a_select(const PartSpec& part) { return part.has(Pin::Select); }

/// In the function through which every transfer goes.
Mistake habit(const char* name, std::set<std::string> named_by, Needs needs,
              void (*change)(Step&)) {
  return {name, std::move(named_by), [=](Firmware& firmware, Random&) {
            if (!needs(*firmware.part)) return false;
            for (Step& step : firmware.steps) {
              if (step.is_for_display()) change(step);
            }
            return true;
          }};
}

void prepend(Step& step, int byte) {
  if (!step.bytes.empty()) replace(step.bytes, 0, 0, {static_cast<std::uint8_t>(byte)});
}

void pad(Step& step, std::size_t at) {
  for (std::size_t byte = step.bytes.size(); byte-- > 0;) replace(step.bytes, byte + at, 0, {0});
}

Mistakes habits() {
  return {
      habit("address not shifted", {"address"}, an_address,
            [](Step& it) { it.address = *it.address / 2; }),
      habit("address shifted twice", {"address"}, an_address,
            [](Step& it) { it.address = *it.address * 2; }),
      habit("another chip's address", {"address"}, an_address, [](Step& it) { it.address = 0x78; }),
      habit("read bit in the address", {"address"}, an_address,
            [](Step& it) { it.address = *it.address + 1; }),
      habit("address not shifted, and the host stops", {"address"}, an_address,
            [](Step& it) { it = {.address = *it.address / 2}; }),
      habit("no address byte", {"no address"}, an_address,
            [](Step& it) {
              if (it.bytes.empty()) it.bytes = {0xff};
              it.address = it.bytes[0];
              it.bytes.erase(it.bytes.begin());
            }),
      habit("address byte as data", {"address twice", "prefix"}, an_address,
            [](Step& it) { prepend(it, *it.address); }),
      habit("7-bit address as data", {"address twice", "prefix"}, an_address,
            [](Step& it) { prepend(it, *it.address / 2); }),
      habit("register number first", {"prefix", "16 bits"}, any_bus,
            [](Step& it) { prepend(it, 0); }),
      habit("another chip's control byte", {"prefix"}, an_address,
            [](Step& it) { prepend(it, it.data_at > 0 ? 0x40 : 0); }),
      habit("a control byte before commands alone", {"prefix"}, any_bus,
            [](Step& it) {
              if (it.data_at == 0) prepend(it, 0);
            }),
      habit("SMBus block write", {"length byte"}, an_address,
            [](Step& it) {
              if (!it.bytes.empty())
                replace(it.bytes, 1, 0, {static_cast<std::uint8_t>(it.bytes.size() - 1)});
            }),
      habit("SMBus checksum", {"checksum"}, an_address,
            [](Step& it) {
              if (!it.bytes.empty()) it.bytes.push_back(packet_error_code(*it.address, it.bytes));
            }),
      habit("16-bit frames", {"16 bits"}, a_select, [](Step& it) { pad(it, 0); }),
      habit("16-bit frames, low byte first", {"16 bits"}, a_select, [](Step& it) { pad(it, 1); }),
      habit("bytes sent as little-endian words", {"byte order"}, a_select,
            [](Step& it) { swap_pairs(it.bytes); }),
      habit("LSB first", {"bit order"}, any_bus,
            [](Step& it) {
              ByteList address{it.address.value_or(0)};
              reverse_bits(address);
              reverse_bits(it.bytes);
              if (it.address) it.address = address[0];
            }),
      habit("low nibble first", {"nibble order"}, a_select,
            [](Step& it) { swap_nibbles(it.bytes); }),
      habit("a stray clock pulse", {"stray clock"}, a_select,
            [](Step& it) { it.stray_clock = true; }),
  };
}

Mistakes data_mistakes() {
  const auto in_data = [](const char* name, std::set<std::string> named_by, Recode recode) {
    return Mistake{name, std::move(named_by), [=](Firmware& firmware, Random& random) {
                     return change_steps(firmware, random, Job::Refresh, [&](std::size_t index) {
                       recode_from(firmware.steps[index].bytes, firmware.steps[index].data_at,
                                   recode);
                     });
                   }};
  };
  return {
      in_data("data nibbles swapped", {"data nibbles"}, swap_nibbles),
      in_data("data bits reversed", {"data bits"}, reverse_bits),
      in_data("commons in reverse", {"nibble bits"}, reverse_in_nibbles),
      in_data("font for a common anode", {"data inverted"}, invert),
      in_data("digits in reverse", {"data order"}, reverse_order),
      in_data("data as little-endian words", {"data pairs"}, swap_pairs),
      in_data("16-bit register address", {"extra byte"},
              [](ByteList& it) { replace(it, 0, 0, {0}); }),
      in_data("length before the data", {"length byte"},
              [](ByteList& it) { replace(it, 0, 0, {static_cast<std::uint8_t>(it.size())}); }),
      in_data("a byte for each nibble", {"unpacked"},
              [](ByteList& it) {
                for (std::size_t at = it.size(); at-- > 0;) {
                  replace(it, at, 1,
                          {static_cast<std::uint8_t>(it[at] / 16),
                           static_cast<std::uint8_t>(it[at] % 16)});
                }
              }),
      in_data("buffer longer than RAM", {"overrun"}, [](ByteList& it) { it.resize(20); }),
      // No edit is known for these two, and they are here to draw false advice.
      in_data("ASCII for segments", {},
              [](ByteList& it) {
                for (std::uint8_t& byte : it) byte = '0' + byte % 10;
              }),
      in_data("a wrong bit in the font", {}, [](ByteList& it) { it[0] ^= 0x40; }),
  };
}

std::optional<std::size_t> last_step(const Firmware& firmware, Job job) {
  for (std::size_t index = firmware.steps.size(); index-- > 0;) {
    if (firmware.steps[index].job == job) return index;
  }
  return std::nullopt;
}

bool send_byte_by_byte(Firmware& firmware, Random& /*random*/) {
  std::vector<Step> steps;
  for (const Step& step : firmware.steps) {
    if (!step.is_for_display()) steps.push_back(step);
    for (std::size_t at = 0; step.is_for_display() && at < step.bytes.size(); ++at) {
      steps.push_back(firmware.transfer({step.bytes[at]}));
      steps.back().goes_on = at > 0;
      steps.back().data_at = at + 1 == step.data_at ? 1 : 0;
    }
  }
  firmware.steps = steps;
  return true;
}

bool keep_select_low(Firmware& firmware, Random& /*random*/) {
  Step all = firmware.transfer({});
  for (const Step& step : firmware.steps) {
    const bool is_new = all.pauses.empty() || all.pauses.back() != all.bytes.size();
    if (!step.script.empty() && is_new) all.pauses.push_back(all.bytes.size());
    replace(all.bytes, all.bytes.size(), 0, step.bytes);
  }
  firmware.steps = {all};
  return a_select(*firmware.part);
}

bool turn_on_after_data(Firmware& firmware, Random& /*random*/) {
  const auto on = last_step(firmware, Job::DisplayOn);
  if (!on || *on == 0 || firmware.steps[*on - 1].data_at == 0) return false;
  join_steps(firmware, *on - 1, *on);
  return true;
}

Mistakes sequence_mistakes() {
  const auto on_refresh = [](const char* name, std::set<std::string> named_by,
                             void (*change)(Firmware&, std::size_t)) {
    return Mistake{name, std::move(named_by), [=](Firmware& firmware, Random& random) {
                     return change_steps(firmware, random, Job::Refresh,
                                         [&](std::size_t index) { change(firmware, index); });
                   }};
  };
  const auto at_end = [](const char* name, const char* named_by, const char* script, Needs needs) {
    return Mistake{name, {named_by}, [=](Firmware& firmware, Random&) {
                     firmware.steps.push_back({.script = script});
                     return needs(*firmware.part);
                   }};
  };
  return {
      {"a transfer for each byte", {"byte by byte"}, send_byte_by_byte},
      {"select never raised", {"select low", "command as data"}, keep_select_low},
      {"display on after the data", {"command as data"}, turn_on_after_data},
      on_refresh("data in a transfer of its own", {"data apart"},
                 [](Firmware& it, std::size_t index) {
                   split(it, index, it.steps[index].data_at);
                   it.steps[index + 1].goes_on = true;
                 }),
      on_refresh("data with no command", {"bare data"},
                 [](Firmware& it, std::size_t index) {
                   replace(it.steps[index].bytes, 0, it.steps[index].data_at, {});
                 }),
      {"display never turned on",
       {"never on", "turned off"},
       [](Firmware& firmware, Random&) {
         return std::erase_if(firmware.steps,
                              [](const Step& it) { return it.job == Job::DisplayOn; }) > 0;
       }},
      {"start-up missing",
       {"never on"},
       [](Firmware& firmware, Random&) {
         return std::erase_if(firmware.steps, [](const Step& it) {
                  return it.job == Job::Setup || it.job == Job::DisplayOn || it.job == Job::Clear;
                }) > 0;
       }},
      {"display on cut short",
       {"cut short"},
       [](Firmware& firmware, Random& random) {
         return change_steps(firmware, random, Job::DisplayOn,
                             [&](std::size_t index) { firmware.steps[index].bits_left_out = 1; });
       }},
      {"reset after the start-up",
       {"reset"},
       [](Firmware& firmware, Random&) {
         const Bits reset = spell(*firmware.part, Intent::Reset).bits;
         const auto bytes = reset.whole_bytes();
         const std::size_t on = last_step(firmware, Job::DisplayOn).value_or(0);
         insert_step(firmware, on + 1, firmware.transfer({bytes.begin(), bytes.end()}));
         return !reset.empty();
       }},
      {"start-up before the supply",
       {"while off"},
       [](Firmware& firmware, Random&) {
         const std::size_t on = last_step(firmware, Job::DisplayOn).value_or(0);
         insert_step(firmware, on + 1, {.script = "power on; wait 1ms"});
         insert_step(firmware, 0, {.script = "power off; wait 200ms"});
         return true;
       }},
      {"brown-out",
       {"power-on reset"},
       [](Firmware& firmware, Random&) {
         insert_step(firmware, last_step(firmware, Job::Refresh).value_or(0),
                     {.script = "power off; wait 200ms; power on; wait 1ms"});
         return true;
       }},
      at_end("supply left off", "no supply", "power off", any_bus),
      at_end("inhibit left low", "inhibited", "inhb 0",
             [](const PartSpec& part) { return part.has(Pin::Inhibit); }),
  };
}

}  // namespace

std::vector<Mistake> wiring_mistakes() {
  const auto wired = [](const char* name, const char* named_by, Needs needs,
                        void (*change)(Wiring&)) {
    return Mistake{name, {named_by}, [=](Firmware& firmware, Random&) {
                     change(firmware.wiring);
                     return needs(*firmware.part);
                   }};
  };
  return {
      wired("clock and data swapped", "swapped", any_bus, [](Wiring& it) { it.swapped = true; }),
      wired("bus far too fast", "too fast", any_bus, [](Wiring& it) { it.too_fast = true; }),
      wired("SPI mode 1", "SPI mode", a_select, [](Wiring& it) { it.spi_mode = 1; }),
      wired("SPI mode 2", "SPI mode", a_select, [](Wiring& it) { it.spi_mode = 2; }),
      wired("9-bit frames", "9 bits", a_select, [](Wiring& it) { it.nine_bit_frames = true; }),
      wired("select active high", "select high", a_select,
            [](Wiring& it) { it.select = Select::Inverted; }),
      wired("select not held", "select hold", a_select,
            [](Wiring& it) { it.select = Select::ShortHold; }),
      wired("select raised within the last byte", "select early", a_select,
            [](Wiring& it) { it.select = Select::Early; }),
  };
}

bool change_steps(Firmware& firmware, Random& random, Job job,
                  const std::function<void(std::size_t index)>& change) {
  const bool only_last = random.percent(25);
  bool changed = false;
  for (std::size_t index = firmware.steps.size(); index-- > 0 && !(changed && only_last);) {
    if (firmware.steps[index].job != job) continue;
    change(index);
    changed = true;
  }
  return changed;
}

std::vector<Mistake> common_mistakes() {
  Mistakes all;
  for (const Mistakes& some : {habits(), wiring_mistakes(), data_mistakes(), sequence_mistakes()}) {
    all.insert(all.end(), some.begin(), some.end());
  }
  return all;
}

}  // namespace segdrv::test
