// A message is commands, then display data to its end. On I2C an address byte comes first.
#include "sim/families/rohm/commands.hpp"
#include "sim/families/rohm/pieces.hpp"

namespace segdrv::rohm {
namespace {

using golden::Command;

constexpr Field kAddress{Use::BusAddress, 8, "an address"};
constexpr Field kOpcode{Use::Command, 8, "a command"};
constexpr Field kNibble{Use::Data, 4, "a nibble"};
constexpr Field kNibbleRead{Use::Read, 4, "a nibble"};

class CommandDecoder final : public Decoder {
 public:
  explicit CommandDecoder(const Part& part)
      : part_(&part), is_i2c_(part.bus == Bus::I2c), state_{.settings = reset_settings(part)} {
    mode_ = mode_of(part, state_.settings);
  }

  [[nodiscard]] std::unique_ptr<Decoder> clone() const override {
    return std::make_unique<CommandDecoder>(*this);
  }

  void start() override { due_ = is_i2c_ ? kAddress : kOpcode; }
  void stop() override { due_ = {}; }

  Meaning take(unsigned bits) override {
    const auto value = static_cast<std::uint8_t>(bits);
    switch (due_.use) {
      case Use::Data:
        return take_data(value);
      case Use::Command:
        return take_command(value);
      case Use::BusAddress:
        return take_address(value);
      case Use::Read:
        return take_read();
      case Use::Nothing:
        break;
    }
    return {&run(Effect::Kind::Ignored, 8)};
  }

  // The acknowledge of the read address is the part's own. Later ones are the host's.
  void acknowledge(bool low) override {
    if (due_.use == Use::Read && has_sent_ && !low) stop();
  }

  void load_ram(const Ram& ram) override {
    for (int address = 0; address < part_->addresses; ++address) store(address, ram[address] & 0xf);
  }

  [[nodiscard]] Status status() const override {
    return {mode_, state_.address, per_seg(state_.ram)};
  }

 private:
  Meaning take_address(std::uint8_t byte) {
    has_sent_ = false;
    const bool reads = part_->has_reads && byte == kI2cAddressByte + 1;
    due_ = byte == kI2cAddressByte ? kOpcode : reads ? kNibbleRead : Field{};
    if (due_.use == Use::Nothing) return {&run(Effect::Kind::Ignored, 8)};
    return {.acknowledged = true};
  }

  Meaning take_command(std::uint8_t byte) {
    if (due_.lead == 0) {
      row_ = &row_for(*part_, byte);
      if (row_->takes_parameter) {
        due_ = {Use::Command, 8, row_->name, 8};
        return {.acknowledged = is_i2c_};
      }
    }
    const Settings before = state_.settings;
    golden::execute(*part_, row_->command, byte, state_);
    if (state_.settings != before) run_.mode = mode_ = mode_of(*part_, state_.settings);
    command_ = {.role = role_of(byte),
                .value = byte,
                .code = static_cast<int>(row_->command),
                .name = row_->name,
                .bits = static_cast<std::size_t>(due_.lead + 8),
                .address = golden::requested_address(state_.settings, byte),
                .mode = mode_};
    const bool data_follows = part_->commands == CommandSet::OneByte
                                  ? (byte & golden::kCommandFollows) == 0
                                  : row_->command == Command::Ramwr;
    due_ = data_follows ? kNibble : kOpcode;
    return {&command_, {}, is_i2c_};
  }

  [[nodiscard]] Effect::Role role_of(std::uint8_t fields) const {
    if (row_->command == Command::Adset) return Effect::Role::SetAddress;
    if (row_->command == Command::Undefined) return Effect::Role::Undefined;
    return golden::is_software_reset(row_->command, fields) ? Effect::Role::Reset
                                                            : Effect::Role::Other;
  }

  Meaning take_data(std::uint8_t nibble) {
    const Effect& effect = run(Effect::Kind::Write, 4);
    if (at_register()) state_.address = 0;
    write_ = {.address = state_.address, .value = nibble};
    store(state_.address, nibble);
    next_address();
    return {&effect, {&write_, 1}, is_i2c_};
  }

  Meaning take_read() {
    has_sent_ = true;
    const Effect& effect = run(Effect::Kind::Read, 4);
    if (!at_register()) next_address();
    return {&effect};
  }

  const Effect& run(Effect::Kind kind, std::size_t bits) {
    run_.kind = kind;
    run_.bits = bits;
    run_.address = state_.address;
    run_.addresses = kind == Effect::Kind::Ignored ? 0 : 1;
    return run_;
  }

  void store(int address, int nibble) {
    if (part_->has_seg(address)) state_.ram[address] = static_cast<std::uint8_t>(nibble);
  }
  void next_address() {
    if (++state_.address == part_->addresses) state_.address = 0;
  }
  [[nodiscard]] bool at_register() const { return state_.address >= part_->addresses; }

  const Part* part_;
  bool is_i2c_;
  State state_;
  const CommandRow* row_ = nullptr;  ///< Of the latest opcode.
  bool has_sent_ = false;            ///< In this message.
  Effect command_;
  Effect run_{.mode = mode_of(*part_, state_.settings)};
  RamWrite write_;
};

}  // namespace

std::unique_ptr<Decoder> make_decoder(const Part& part) {
  return std::make_unique<CommandDecoder>(part);
}

}  // namespace segdrv::rohm
