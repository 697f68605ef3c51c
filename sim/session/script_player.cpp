#include "sim/session/script_player.hpp"

#include "sim/base/input_error.hpp"
#include "sim/base/text.hpp"
#include "sim/sources/script/perform.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv {
namespace {

void judge(script::Expect::Kind kind, Session& session, Expectation& outcome) {
  using Kind = script::Expect::Kind;
  const std::string& expected = outcome.expected;
  if (kind == Kind::Text) {
    const Nibbles lit = session.settle().lit;
    outcome.actual = session.glass()->text(lit);
    outcome.passed = session.glass()->shows(lit, expected);
  } else if (kind == Kind::Lit) {
    outcome.actual = to_hex(session.part(), session.settle().lit);
    outcome.passed = outcome.actual.starts_with(expected) &&
                     outcome.actual.find_first_not_of('0', expected.size()) == std::string::npos;
  } else if (kind == Kind::Ram) {
    outcome.actual = to_hex(session.part(), session.engine().state().ram);
    outcome.passed = outcome.actual.starts_with(expected);
  } else if (const Transfer* transfer = session.last_transfer()) {
    outcome.actual = kind == Kind::Acks ? transfer->acks() : hex_bytes(transfer->read_by_host());
    outcome.passed = outcome.actual == expected;
  }
}

}  // namespace

void play_statement(const InputFile& file, const script::Statement& statement, Session& session) {
  script::perform(statement.action, session.bus(), session.engine());
  if (const auto* expect = std::get_if<script::Expect>(&statement.action)) {
    Expectation outcome{file.name(), statement.line, 0, std::string(to_string(expect->kind)),
                        expect->value};
    judge(expect->kind, session, outcome);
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
