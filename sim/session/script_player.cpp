#include "sim/session/script_player.hpp"

#include "sim/base/input_error.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/session/judge_picture.hpp"
#include "sim/sources/script/perform.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/sources/script/state.hpp"

namespace segdrv {
namespace {

using Kind = script::Expect::Kind;

void judge(const script::Expect& expect, Session& session, Expectation& outcome) {
  if (expect.kind == Kind::Ram) {
    outcome.actual = to_hex(session.part(), session.engine().status().ram);
    outcome.passed = outcome.actual.starts_with(expect.value);
  } else if (expect.kind == Kind::State) {
    session.bus().wait_cycles(kRestCycles);  // So that the last change of a pin has acted.
    const auto found = script::judge_state(expect, session.part(), session.engine().status());
    outcome.actual = found.actual;
    outcome.passed = found.holds;
  } else if (expect.kind == Kind::Acks || expect.kind == Kind::Read) {
    const Trace::Answers& answers = session.trace().answers();
    const BusSpec& bus = session.part().bus;
    if (expect.kind == Kind::Read && bus.has(Pin::ReadClock)) outcome.expected = expect.nibbles();
    outcome.actual = expect.kind == Kind::Acks ? answers.acks : spell_read(bus, answers.read);
    outcome.passed = outcome.actual == outcome.expected;
  } else {
    judge_picture(expect, session.settle().lit, session, outcome);
  }
}

}  // namespace

void play_statement(const InputFile& file, const script::Statement& statement, Session& session) {
  if (std::holds_alternative<script::BusTransfer>(statement.action))
    session.trace().forget_answers();
  if (const auto* tick = std::get_if<script::Tick>(&statement.action))
    return session.set_tick_rate(tick->rate);
  script::perform(statement.action, session.bus(), session.engine());
  if (const auto* power = std::get_if<script::SetPower>(&statement.action))
    session.set_power(power->on);
  if (const auto* expect = std::get_if<script::Expect>(&statement.action)) {
    Expectation outcome{file.name(), statement.line, 0, std::string(to_string(expect->kind)),
                        expect->value};
    judge(*expect, session, outcome);
    outcome.time = session.bus().now();
    session.record(outcome);
  }
  // The time that `expect` takes is known only now. The margin is for the script's last ones.
  if (session.bus().now() > 2 * kLongestRun) {
    throw InputError(file.name(), statement.line, "a run may last " + format_time(kLongestRun));
  }
}

void play_script(const InputFile& file, Session& session) {
  script::for_each_statement(
      file, [&](const script::Statement& statement) { play_statement(file, statement, session); });
}

}  // namespace segdrv
