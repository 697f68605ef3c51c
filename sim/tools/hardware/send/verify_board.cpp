#include "sim/tools/hardware/send/verify_board.hpp"

#include <fmt/core.h>

#include <filesystem>

#include "sim/base/input_error.hpp"
#include "sim/base/output_file.hpp"
#include "sim/sources/random/plan.hpp"
#include "sim/sources/random/verifier.hpp"
#include "sim/sources/script/perform.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/hardware/send/board_run.hpp"
#include "sim/tools/hardware/send/chip_port.hpp"

namespace segdrv {
namespace {

// Writes a script of random transfers, with an `expect lit` of the model's picture after each
// round.
class TrialWriter {
 public:
  TrialWriter(const PartSpec& part, std::uint64_t seed)
      : part_(part),
        random_(seed, part.name, 0),
        messages_(verify::verifier_of(part).make_messages(part, random_)),
        model_(part, {{EngineKind::Golden}}) {}

  std::string write(int rounds) {
    add(script::Chip{&part_});
    std::vector<std::uint8_t> ram((part_.addresses + 1) / 2);
    for (std::uint8_t& byte : ram) byte = random_.byte();
    for (int round = 0; round < rounds; ++round) {
      if (round < kFewestRounds) {
        show(ram);
        for (std::uint8_t& byte : ram) byte = static_cast<std::uint8_t>(~byte);
      } else {
        add_burst();
      }
      add(script::Expect{script::Expect::Kind::Lit, to_hex(part_, model_.settle().lit)});
    }
    return script_;
  }

 private:
  void show(const std::vector<std::uint8_t>& ram) {
    Bits bits = spell(part_, Intent::DataFromStart).bits;
    bits.append(Bits(ram));
    send({message_to(part_.bus, bits)});
    if (!part_.has_software_reset) send({message_to(part_.bus, spell(part_, Intent::Setup).bits)});
    send({messages_->display_on()});
  }

  void add_burst() {
    constexpr int kMostTransfers = 12;
    if (random_.coin()) send({messages_->picture()});
    for (int left = random_.within({1, kMostTransfers}); left > 0; --left) {
      std::vector<Message> transfer{messages_->next()};
      if (part_.bus.address && random_.percent(20)) transfer.push_back(messages_->next());
      send(transfer);
    }
    if (random_.percent(80)) send({messages_->display_on()});
    // The board's picture can be foreseen only if it is steady, and on the internal clock.
    if (const auto steady = messages_->steady()) send({*steady});
  }

  void send(const std::vector<Message>& messages) {
    if (messages[0].bits.empty()) return;
    add(script::BusTransfer{part_.bus.framing, messages, &part_});
  }

  void add(const script::Action& action) {
    script::perform(action, model_.bus(), model_.engine());
    script_ += script::to_line(action) + '\n';
  }

  const PartSpec& part_;
  Random random_;
  std::unique_ptr<verify::Messages> messages_;
  Session model_;
  std::string script_;
};

}  // namespace

bool verify_board(const BoardTrial& trial, const verify::Options& options, std::ostream& out) {
  const std::uint64_t seed = options.seed ? verify::parse_seed(*options.seed) : 1;
  for (const std::string& name : options.chips) part_named(name);
  if (linux_bus(trial.port)) {
    throw InputError(trial.port,
                     "verify needs an FPGA board; for a real chip, use send or rulings");
  }
  BoardLink board(trial.port);
  const PartSpec& part = board.part();
  for (const std::string& name : options.chips) board.require_part(part_named(name));

  const std::string script = TrialWriter(part, seed).write(trial.rounds);
  const std::string path = std::filesystem::path(options.failure_folder) /
                           fmt::format("{}-board-seed{}.seg", part.name, seed);
  std::ostream unheard(nullptr);
  if (run_on_board(InputFile::from_memory(path, script), board, {{EngineKind::Golden}}, unheard,
                   out)) {
    return true;
  }
  std::error_code shows_on_opening;
  std::filesystem::create_directories(options.failure_folder, shows_on_opening);
  OutputFile saved(path);
  saved.stream() << script;
  saved.commit();
  out << "That script is saved; `segdrv send` plays it again.\n";
  return false;
}

}  // namespace segdrv
