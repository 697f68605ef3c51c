#include "sim/session/script_player.hpp"

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace {

class Player {
 public:
  Player(const InputFile& file, Session& session)
      : file_(file), session_(session), host_(session.host()) {}

  void play(const script::Statement& statement) {
    line_ = statement.line;
    std::visit(*this, statement.action);
    // The time that `expect` takes is known only now. The margin is for the script's last ones.
    if (session_.engine().now() > 2 * kLongestRun) {
      throw InputError(file_.name(), line_, "a run may last " + format_time(kLongestRun));
    }
  }

  void operator()(const script::SetPins& pins) {
    Inputs inputs = session_.engine().inputs();
    for (const auto& [pin, level] : pins.assignments) inputs.*pin = level;
    host_.drive(inputs);
  }

  void operator()(const script::Expect& expect) {
    Expectation outcome{file_.name(), line_, 0, std::string(to_string(expect.kind)), expect.value};
    judge(expect.kind, outcome);
    outcome.time = session_.engine().now();
    session_.record(outcome);
  }

  void operator()(const script::BusTransfer& transfer) { play_transfer(transfer, host_); }
  void operator()(const script::Wait& wait) { host_.wait(wait.duration); }
  void operator()(const script::WaitCycles& wait) { host_.wait_cycles(wait.cycles); }
  void operator()(const script::Speed& speed) { host_.set_speed(speed.hz); }
  void operator()(const script::SpiMode& spi) { host_.set_spi_mode(spi.mode); }
  void operator()(const script::Oscin& oscin) { host_.set_oscin(oscin.hz); }
  void operator()(const script::Tick& tick) { session_.engine().set_tick_rate(tick.rate); }
  void operator()(const script::Chip& /*chip*/) {}
  void operator()(const script::GlassName& /*glass*/) {}

 private:
  void judge(script::Expect::Kind kind, Expectation& outcome) {
    using Kind = script::Expect::Kind;
    const std::string& expected = outcome.expected;
    if (kind == Kind::Text) {
      const Nibbles lit = session_.settle().lit;
      outcome.actual = session_.glass()->text(lit);
      outcome.passed = session_.glass()->shows(lit, expected);
    } else if (kind == Kind::Lit) {
      outcome.actual = to_hex(session_.part(), session_.settle().lit);
      outcome.passed = outcome.actual.starts_with(expected) &&
                       outcome.actual.find_first_not_of('0', expected.size()) == std::string::npos;
    } else if (kind == Kind::Ram) {
      outcome.actual = to_hex(session_.part(), session_.engine().state().ram);
      outcome.passed = outcome.actual.starts_with(expected);
    } else if (const Transfer* transfer = session_.last_transfer()) {
      outcome.actual = kind == Kind::Acks ? transfer->acks() : hex_bytes(transfer->read_by_host());
      outcome.passed = outcome.actual == expected;
    }
  }

  const InputFile& file_;
  Session& session_;
  Host& host_;
  std::int64_t line_ = 0;
};

}  // namespace

void play_transfer(const script::BusTransfer& transfer, Host& host) {
  for (const script::Message& message : transfer.messages) {
    host.begin();
    for (const std::uint8_t byte : message.bytes) host.write(byte);
    for (int left = message.read_count; left > 0; --left) host.read(left > 1);
    for (const bool bit : message.loose_bits) host.clock_bit(bit);
  }
  host.end();
}

void play_statement(const InputFile& file, const script::Statement& statement, Session& session) {
  Player(file, session).play(statement);
}

void play_script(const InputFile& file, Session& session) {
  script::for_each_statement(
      file, [&](const script::Statement& statement) { play_statement(file, statement, session); });
}

}  // namespace segdrv
