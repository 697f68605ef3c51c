#include "sim/tools/hardware/send/chip_run.hpp"

#include <fmt/core.h>

#include "sim/base/input_error.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/hardware/send/bus_steps.hpp"
#include "sim/tools/hardware/send/model_run.hpp"

namespace segdrv {
namespace {

using Kind = script::Expect::Kind;

/// The golden model alone, as a port would hear it.
class ModelChip {
 public:
  ModelChip(const PartSpec& part, std::uint8_t in_every_address)
      : engine_(make_engine(part, {EngineKind::Golden})), bus_(part, *engine_) {
    Ram ram;
    for (int address = 0; address < part.addresses; ++address) ram[address] = in_every_address;
    engine_->load_ram(ram);
    bus_.wait(part.power_on_wait);
  }

  Answers play(const script::BusTransfer& transfer) {
    const BusSpec& spec = engine_->part().bus;
    std::vector<BusStep> steps = steps_of(spec, transfer);
    unsigned nibble = 0;
    int com = 0;
    for (BusStep& step : steps) {
      if (step.kind == BusStep::Kind::Read) {
        if (com == 0) nibble = bus_.master().read_nibble();
        step.seen = (nibble & com_bit(com)) != 0;
        com = (com + 1) % kComs;
      }
      if (step.kind == BusStep::Kind::Begin) bus_.master().begin();
      if (step.kind == BusStep::Kind::Bit) step.seen = bus_.master().clock_bit(step.sent);
      if (step.kind == BusStep::Kind::End) bus_.master().end();
    }
    return answers_in(spec, transfer, steps);
  }

 private:
  std::unique_ptr<Engine> engine_;
  WiredBus bus_;
};

class ChipRun {
 public:
  ChipRun(const InputFile& file, ChipPort& port, const PartSpec& part, SessionOptions setup,
          std::ostream& out)
      : port_(port),
        part_(part),
        out_(out),
        model_(file, part, std::move(setup), out),
        from_zeros_(part, 0),
        from_ones_(part, 0xf) {}

  bool run() {
    if (!model_.play_all([this](const script::Statement& statement) { play(statement); })) {
      out_ << "note: the chip keeps its state between runs"
           << (part_.has_software_reset ? ", so begin with a software reset\n" : "\n");
      return model_.fail(out_);
    }
    const RunResult& result = model_.finish();
    model_.print_glass("The glass should now show");
    if (ignored_pace_) out_ << "note: this port keeps its own speed and SPI mode\n";
    if (read_unwritten_) out_ << "note: RAM that the script never wrote was not compared\n";
    if (unplaced_ > 0) {
      out_ << fmt::format("note: in {} the adapter did not say which byte got the NACK\n",
                          count_of(unplaced_, "transfer"));
    }
    model_.print_warnings();
    out_ << verdict(result) << '\n';
    return result.passed;
  }

 private:
  [[nodiscard]] bool can_answer() const { return part_.bus.acknowledges || part_.bus.can_read; }

  void play(const script::Statement& statement) {
    const script::Action& action = statement.action;
    if (is_pace(action)) {
      ignored_pace_ = ignored_pace_ || !port_.obeys(action);
      if (!port_.obeys(action)) return;
      port_.set_pace(action);
    }
    const auto* expect = std::get_if<script::Expect>(&action);
    if (expect != nullptr && judge_on_chip(statement, *expect)) return;

    const Time taken = model_.play(statement);
    if (const auto* transfer = std::get_if<script::BusTransfer>(&action)) {
      answers_ = port_.play(*transfer);
      if (can_answer()) compare(statement, *transfer);
    } else {
      port_.wait(taken);
    }
  }

  // Returns whether the chip's answers decide it.
  bool judge_on_chip(const script::Statement& statement, const script::Expect& expect) {
    if (!can_answer() || (expect.kind != Kind::Acks && expect.kind != Kind::Read)) {
      return false;
    }
    Expectation outcome = model_.expectation(statement);
    if (part_.has(Pin::ReadClock)) outcome.expected = expect.nibbles();
    outcome.actual =
        expect.kind == Kind::Acks ? answers_.acks : spell_read(part_.bus, answers_.read);
    outcome.passed = outcome.actual == outcome.expected;
    // What came after the NACK never happened, so it can bear nothing out.
    if (answers_.cut_short && (expect.kind == Kind::Read || !outcome.passed)) return false;
    model_.session().record(outcome);
    ++judged_;
    return true;
  }

  void compare(const script::Statement& statement, const script::BusTransfer& transfer) {
    const Answers wanted = from_zeros_.play(transfer);
    const Answers twin = from_ones_.play(transfer);
    if (answers_.has_nack() != wanted.has_nack() || !wanted.acks.starts_with(answers_.acks)) {
      const bool silent = !heard_ && answers_.has_nack() && !answers_.acks.starts_with('A');
      model_.differ(statement.line,
                    fmt::format("the chip answered {} but the golden model {}{}",
                                answers_.acks.empty() ? "with a NACK" : answers_.acks, wanted.acks,
                                silent ? "; check its supply, SCL, SDA and the pull-ups" : ""));
      return;
    }
    bool has_known_zero = false;
    for (std::size_t n = 0; n < answers_.read.size(); ++n) {
      const int unwritten = wanted.read[n] ^ twin.read[n];
      read_unwritten_ = read_unwritten_ || unwritten != 0;
      // With no ACK to go by, only a zero that was written shows that a chip is there.
      has_known_zero = has_known_zero || (~twin.read[n] & 0xf) != 0;
      if (((answers_.read[n] ^ wanted.read[n]) & ~unwritten) == 0) continue;
      model_.differ(statement.line,
                    fmt::format("{} {} of the read is {} on the chip but {} in the golden model",
                                part_.has(Pin::ReadClock) ? "nibble" : "byte", n + 1,
                                spell_read(part_.bus, std::span(answers_.read).subspan(n, 1)),
                                spell_read(part_.bus, std::span(wanted.read).subspan(n, 1))));
      return;
    }
    heard_ = heard_ || (part_.bus.acknowledges ? answers_.acks.find('A') != std::string::npos
                                               : has_known_zero);
    if (!part_.bus.acknowledges && answers_.read.empty()) return;
    ++(answers_.acks.empty() && answers_.cut_short ? unplaced_ : agreed_);
  }

  [[nodiscard]] std::string verdict(const RunResult& result) const {
    const char* word = !result.passed ? "FAIL" : heard_ ? "PASS" : "SENT";
    std::string line = fmt::format("{} {}: ", word, part_.name);
    if (heard_) {
      line += "chip and golden model agree on the answers to " + count_of(agreed_, "transfer");
    } else {
      line += fmt::format(
          "{}; {}, so nothing was checked on the chip", count_of(result.transfers, "transfer"),
          part_.bus.acknowledges ? "the port saw no ACK"
          : part_.bus.can_read
              ? "no zero was read back"
              : fmt::format("{} {} part answers nothing", part_.bus.article, part_.bus.name));
    }
    const std::int64_t on_chip = heard_ ? judged_ : 0;
    if (on_chip > 0) line += "; " + count_of(on_chip, "expectation") + " judged on the chip";
    line += describe_model_only(result.expectations - on_chip);
    if (!result.passed) line += fmt::format("; {} failed", result.failed_expectations);
    return line + (result.why_dark ? "; the model's glass ends dark" : "");
  }

  ChipPort& port_;
  const PartSpec& part_;
  std::ostream& out_;
  ModelRun model_;
  // A real chip's RAM starts at random. Where these two differ, the script has not written it.
  ModelChip from_zeros_;
  ModelChip from_ones_;
  Answers answers_;
  std::int64_t agreed_ = 0;
  std::int64_t unplaced_ = 0;
  std::int64_t judged_ = 0;
  bool heard_ = false;  ///< An ACK, or a zero. An empty bus gives NACKs and ones too.
  bool ignored_pace_ = false;
  bool read_unwritten_ = false;
};

}  // namespace

bool run_on_chip(const InputFile& file, ChipPort& port, const PartSpec& part, SessionOptions setup,
                 std::ostream& out) {
  script::for_each_statement(file, [&](const script::Statement& statement) {
    if (const auto cause = port.why_not(statement.action)) {
      throw InputError(file.name(), statement.line, *cause);
    }
  });
  return ChipRun(file, port, part, std::move(setup), out).run();
}

}  // namespace segdrv
