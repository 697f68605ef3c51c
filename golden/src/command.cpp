#include "segdrv/golden/command.hpp"

#include <array>
#include <span>

namespace segdrv::golden {
namespace {

struct Opcode {
  int mask;
  int value;
  Command command;
};

constexpr std::array<Opcode, 6> kOneByteOpcodes{{
    {0b0110'0000, 0b0000'0000, Command::Adset},
    {0b0110'0000, 0b0010'0000, Command::Disctl},
    {0b0110'0000, 0b0100'0000, Command::Modeset},
    {0b0111'1000, 0b0110'1000, Command::Icset},
    {0b0111'1000, 0b0111'0000, Command::Blkctl},
    {0b0111'1100, 0b0111'1100, Command::Apctl},
}};

constexpr std::array<Opcode, 9> kTwoByteOpcodes{{
    {0xff, 0x81, Command::Modeset},
    {0xff, 0x82, Command::Disctl},
    {0xff, 0x83, Command::Adset},
    {0xff, 0x85, Command::Ledctl},
    {0xff, 0xa0, Command::Ramwr},
    {0xff, 0x91, Command::Apon},
    {0xff, 0x90, Command::Apoff},
    {0xff, 0x93, Command::Noron},
    {0xff, 0x92, Command::Swrst},
}};

constexpr int kIcsetReset = 0x02;

/// The datasheets' P0, P1 and so on.
struct Fields {
  std::uint8_t byte;

  [[nodiscard]] bool p(int bit) const { return p(bit, bit) != 0; }
  [[nodiscard]] int p(int high, int low) const { return (byte & ((2 << high) - 1)) >> low; }
};

void set_address(const Part& part, Fields fields, State& state) {
  const int address = requested_address(state.settings, fields.byte);
  state.address = address <= last_address(part, fields.byte) ? address : 0;
}

void software_reset(const Part& part, State& state) {
  state.settings = reset_settings(part);
  state.address = 0;
}

void execute_one_byte(const Part& part, Command command, Fields fields, State& state) {
  Settings& settings = state.settings;
  switch (command) {
    case Command::Adset:
      set_address(part, fields, state);
      break;
    case Command::Disctl:
      settings.rate = fields.p(4, 3);
      settings.inversion = fields.p(2) ? Inversion::Frame : Inversion::Line;
      settings.power = static_cast<Power>(fields.p(1, 0));
      break;
    case Command::Modeset:
      settings.display_on = fields.p(3);
      settings.bias = fields.p(2) ? Bias::Half : Bias::Third;
      break;
    case Command::Icset:
      if (is_software_reset(command, fields.byte)) {
        software_reset(part, state);
      } else {
        settings.address_bit5 = part.has_address_bit5 && fields.p(2);
        settings.external_clock = part.has_oscin && fields.p(0);
      }
      break;
    case Command::Blkctl:
      settings.blink = part.has_slow_blink ? fields.p(2, 0) : fields.p(1, 0);
      break;
    case Command::Apctl:
      settings.all_on = fields.p(1);
      settings.all_off = fields.p(0);
      break;
    default:
      break;
  }
}

void execute_two_byte(const Part& part, Command command, Fields fields, State& state) {
  Settings& settings = state.settings;
  switch (command) {
    case Command::Modeset:
      settings.display_on = fields.p(3);
      settings.inversion = fields.p(2) ? Inversion::Line : Inversion::Frame;
      settings.power = static_cast<Power>(fields.p(1, 0));
      break;
    case Command::Disctl:
      settings.duty = fields.p(3) ? Duty::Static : fields.p(2) ? Duty::Third : Duty::Quarter;
      settings.bias = fields.p(3) ? Bias::Static : Bias::Third;
      settings.rate = fields.p(1, 0);
      break;
    case Command::Adset:
      set_address(part, fields, state);
      break;
    case Command::Ledctl:
      settings.leds = part.has_leds ? fields.p(3, 0) : 0;
      break;
    case Command::Apon:
    case Command::Apoff:
    case Command::Noron:
      settings.all_on = command == Command::Apon;
      settings.all_off = command == Command::Apoff;
      break;
    case Command::Swrst:
      software_reset(part, state);
      break;
    default:
      break;
  }
}

}  // namespace

std::string_view to_string(Command command) {
  constexpr std::array kNames{"undefined", "ADSET", "DISCTL", "MODESET", "ICSET", "BLKCTL", "APCTL",
                              "LEDCTL",    "RAMWR", "APON",   "APOFF",   "NORON", "SWRST"};
  return kNames.at(static_cast<std::size_t>(command));
}

Command classify(const Part& part, std::uint8_t byte) {
  using Opcodes = std::span<const Opcode>;
  const bool one_byte = part.commands == CommandSet::OneByte;
  for (const Opcode& opcode : one_byte ? Opcodes(kOneByteOpcodes) : Opcodes(kTwoByteOpcodes)) {
    if ((byte & opcode.mask) == opcode.value) return opcode.command;
  }
  return Command::Undefined;
}

bool takes_parameter(const Part& part, Command command) {
  return part.commands == CommandSet::TwoByte &&
         (command == Command::Modeset || command == Command::Disctl || command == Command::Adset ||
          command == Command::Ledctl);
}

int requested_address(const Settings& settings, std::uint8_t fields) {
  return (settings.address_bit5 ? 0x20 : 0) + Fields{fields}.p(4, 0);
}

int last_address(const Part& part, std::uint8_t fields) {
  const bool reaches_registers = part.has_reads && (fields & kCommandFollows) != 0;
  return part.addresses - 1 + (reaches_registers ? 2 : 0);
}

int reserved_bits(const Part& part, Command command) {
  if (!takes_parameter(part, command)) return 0;
  return command == Command::Adset ? 0b1110'0000 : 0b1111'0000;
}

void execute(const Part& part, Command command, std::uint8_t fields, State& state) {
  if (part.commands == CommandSet::OneByte) {
    execute_one_byte(part, command, Fields{fields}, state);
  } else {
    execute_two_byte(part, command, Fields{fields}, state);
  }
}

bool is_software_reset(Command command, std::uint8_t fields) {
  return command == Command::Swrst || (command == Command::Icset && (fields & kIcsetReset) != 0);
}

Settings settings_lost_to_reset(const Part& part, std::uint8_t fields) {
  State state{.settings = reset_settings(part)};
  execute(part, Command::Icset, static_cast<std::uint8_t>(fields & ~kIcsetReset), state);
  return state.settings;
}

bool ends_in_display_on(const Part& part, std::uint8_t previous, std::uint8_t byte) {
  const bool one_byte = part.commands == CommandSet::OneByte;
  const int spare_bits = one_byte ? 0b0001'0011 : reserved_bits(part, Command::Modeset);
  return classify(part, one_byte ? byte : previous) == Command::Modeset && Fields{byte}.p(3) &&
         (byte & spare_bits) == 0;
}

std::vector<std::uint8_t> spell(const Part& part, Intent intent) {
  using Spellings = std::array<std::vector<std::uint8_t>, 6>;
  // Bit 5 of the address is ICSET's, and outlasts ADSET.
  const auto to_start = part.has_address_bit5 ? std::vector<std::uint8_t>{0xe8, 0x00}
                                              : std::vector<std::uint8_t>{0x00};
  const Spellings spellings =
      part.commands == CommandSet::OneByte
          ? Spellings{{{0xea}, {0xc8}, {0xfc}, {0xe8}, {}, to_start}}
          : Spellings{{{0x92}, {0x81, 0x08}, {0x93}, {}, {0xa0}, {0x83, 0x00, 0xa0}}};
  return spellings.at(static_cast<std::size_t>(intent));
}

}  // namespace segdrv::golden
