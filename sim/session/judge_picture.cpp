#include "sim/session/judge_picture.hpp"

namespace segdrv {
namespace {

bool is_picture(const PartSpec& part, const Pixels& lit, const std::string& digits) {
  const std::string actual = to_hex(part, lit);
  return actual.starts_with(digits) && actual.find_first_not_of('0', digits.size()) == actual.npos;
}

}  // namespace

void judge_picture(const script::Expect& expect, const Pixels& lit, const Session& session,
                   Expectation& outcome) {
  using Kind = script::Expect::Kind;
  const Glass* glass = session.glass();
  outcome.blinking = session.is_blinking();
  if (expect.kind == Kind::Icon) {
    outcome.actual = expect.icon() + (glass->icon(lit, expect.icon()) ? " on" : " off");
    outcome.passed = outcome.actual == expect.value;
    return;
  }
  const Blanks blanks = expect.kind == Kind::Digits ? Blanks::Kept : Blanks::Dropped;
  const auto is_wanted = [&](const Pixels& picture) {
    return expect.kind == Kind::Lit ? is_picture(session.part(), picture, expect.value)
                                    : glass->shows(picture, expect.value, blanks);
  };
  outcome.actual =
      expect.kind == Kind::Lit ? to_hex(session.part(), lit) : glass->text(lit, blanks);
  outcome.passed = is_wanted(lit);
  if (!outcome.passed) outcome.slip = session.checker().slip_that_hides(is_wanted, session.now());
}

}  // namespace segdrv
