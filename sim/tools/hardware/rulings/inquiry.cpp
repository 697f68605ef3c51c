#include "sim/tools/hardware/rulings/inquiry.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <istream>
#include <ostream>

#include "sim/base/input_error.hpp"
#include "sim/base/numbers.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/sources/script/script.hpp"

namespace segdrv::rulings {
namespace {

using Verdict = Finding::Verdict;

constexpr const char* kNoAnswer = "nobody answered";

Finding not_judged(std::string why) { return {.remark = std::move(why)}; }

Finding judge(const Experiment& experiment, const std::string& outcome) {
  const auto reading = std::ranges::find(experiment.readings, outcome, &Reading::outcome);
  if (reading == experiment.readings.end()) {
    return {Verdict::Differs, outcome, "no reading foresaw this"};
  }
  const bool agrees = reading == experiment.readings.begin();
  return {agrees ? Verdict::Agrees : Verdict::Differs, outcome, reading->meaning};
}

std::vector<script::Action> actions_of(const std::string& script) {
  std::vector<script::Action> actions;
  script::for_each_statement(
      InputFile::from_memory("experiment", script),
      [&](const script::Statement& statement) { actions.push_back(statement.action); });
  return actions;
}

class Inquiry {
 public:
  Inquiry(const PartSpec& part, const Catalogue& catalogue, ChipPort& port, std::istream& replies,
          std::ostream& prompts)
      : part_(part),
        rest_(actions_of(catalogue.rest).front()),
        wiring_(catalogue.rulings.front()),
        port_(port),
        replies_(replies),
        prompts_(prompts) {}

  Findings run(const std::vector<Ruling>& rulings) {
    if (const auto cause = port_.why_not(rest_)) throw InputError(*cause);
    rest();
    Findings findings;
    for (const Ruling& ruling : rulings) {
      for (const Experiment& experiment : ruling.experiments) {
        Finding& finding = findings.of[&experiment] = not_judged("the port failed");
        try {
          if (findings.failure.empty()) finding = try_and_confirm(ruling, experiment);
        } catch (const InputError& error) {
          findings.failure = error.what();
        }
        if (&ruling == &wiring_ && finding.verdict != Verdict::Agrees) wired_ = false;
      }
    }
    return findings;
  }

 private:
  // A chip that was plugged back badly stays dark, which may be just what the clone does.
  Finding try_and_confirm(const Ruling& ruling, const Experiment& experiment) {
    Finding finding = try_out(ruling, experiment);
    if (!experiment.unplugs_chip || finding.verdict == Verdict::NotJudged) return finding;
    wired_ = try_out(wiring_, wiring_.experiments.front()).verdict == Verdict::Agrees;
    return wired_ ? finding : not_judged("the wiring check did not pass afterwards");
  }

  Finding try_out(const Ruling& ruling, const Experiment& experiment) {
    const std::vector<script::Action> actions = actions_of(experiment.script);
    for (const script::Action& action : actions) {
      if (is_one_of<script::SetPins, script::Oscin>(action)) continue;  // The person does these.
      if (const auto cause = port_.why_not(action)) return not_judged(*cause);
      if (is_pace(action) && !port_.obeys(action)) return not_judged("the port has no SPI mode 3");
    }
    if (experiment.needs_person()) {
      if (!replies_) return not_judged(kNoAnswer);
      if (!wired_) return not_judged("the wiring check did not pass");
      prompts_ << fmt::format("\n{}: {}\n", ruling.name, ruling.rule);
    }
    std::optional<Finding> finding;
    while (!finding) {
      finding = observe(experiment, actions);
      rest();
      if (inhibited_) move_inhb(true);
    }
    return *finding;
  }

  // Nothing if the person wants to see it again.
  std::optional<Finding> observe(const Experiment& experiment,
                                 const std::vector<script::Action>& actions) {
    if (!experiment.preparation.empty() && !have_done(experiment.preparation)) {
      return not_judged("it was skipped");
    }
    Answers answers;
    for (const script::Action& action : actions) {
      if (const auto* transfer = std::get_if<script::BusTransfer>(&action)) {
        answers = port_.play(*transfer);
        const bool awaited = experiment.question == kAcknowledge && &action == &actions.back();
        if (answers.has_nack() && !awaited) {
          return Finding{Verdict::Differs, "NACK", "the clone acknowledges " + to_line(action)};
        }
      } else if (const auto* wait = std::get_if<script::Wait>(&action)) {
        port_.wait(wait->duration);
      } else if (const auto* pins = std::get_if<script::SetPins>(&action)) {
        if (!move_inhb(pins->assignments.front().level)) return not_judged("it was skipped");
      } else if (const auto* clock = std::get_if<script::Oscin>(&action)) {
        const auto task = fmt::format("Feed {} kHz into $OSCILLATOR.", clock->hz / 1e3);
        if (!have_done(part_.bus.named(task))) return not_judged("it was skipped");
      } else {
        port_.set_pace(action);
      }
    }
    if (experiment.needs_person()) return ask(experiment);
    if (experiment.question == kReadBack) {
      return judge(experiment, spell_read(part_.bus, answers.read));
    }
    return judge(experiment, answers.has_nack() ? "NACK" : "ACK");
  }

  // The choices are sorted, so that their order does not give the clone's away.
  std::optional<Finding> ask(const Experiment& experiment) {
    std::vector<std::string> choices;
    choices.reserve(experiment.readings.size());
    for (const Reading& reading : experiment.readings) choices.push_back(reading.outcome);
    std::ranges::sort(choices);
    prompts_ << experiment.question.text << '\n';
    for (std::size_t n = 0; n < choices.size(); ++n) {
      prompts_ << fmt::format("  {}  {}\n", n + 1, choices[n]);
    }
    while (true) {
      const std::string reply =
          reply_to("Give its number, 'other' and what you saw, 'again', or nothing to skip:");
      const std::size_t number = parse_whole<std::size_t>(reply).value_or(0);
      if (reply.empty() || reply == "skip")
        return not_judged(replies_ ? "it was skipped" : kNoAnswer);
      if (reply == "again") return std::nullopt;
      if (number >= 1 && number <= choices.size()) return judge(experiment, choices[number - 1]);
      if (std::ranges::count(choices, reply) > 0) return judge(experiment, reply);
      constexpr std::string_view kOther = "other ";
      if (reply.starts_with(kOther))
        return judge(experiment, printable(reply.substr(kOther.size())));
    }
  }

  bool move_inhb(bool level) {
    const bool done =
        have_done(part_.bus.named(level ? "Tie $INHIBIT to VDD again." : "Tie $INHIBIT to VSS."));
    inhibited_ = done != level;
    // With the pin in doubt, no later picture would mean anything.
    if (level && !done) wired_ = inhibited_ = false;
    return done;
  }

  bool have_done(const std::string& task) {
    while (true) {
      const std::string reply = reply_to(task + " Then press Enter, or type 'skip':");
      if (reply.empty()) return !replies_.fail();
      if (reply == "skip") return false;
    }
  }

  std::string reply_to(const std::string& prompt) {
    prompts_ << prompt << ' ' << std::flush;
    std::string line;
    if (!std::getline(replies_, line)) prompts_ << '\n';
    return std::string(trim(line));
  }

  // It also shows that the chip was still there, so that a NACK before it meant something.
  void rest() {
    if (port_.play(std::get<script::BusTransfer>(rest_)).has_nack()) {
      throw InputError(
          fmt::format("the chip does not acknowledge {} at address {:02X}h; check its supply, SCL, "
                      "SDA and the pull-ups",
                      part_.has_software_reset ? "a software reset" : "a command",
                      part_.bus.address.value_or(0)));
    }
  }

  const PartSpec& part_;
  script::Action rest_;
  const Ruling& wiring_;
  ChipPort& port_;
  std::istream& replies_;
  std::ostream& prompts_;
  bool wired_ = true;
  bool inhibited_ = false;
};

}  // namespace

Findings inquire(const PartSpec& part, const Catalogue& catalogue, ChipPort& port,
                 std::istream& replies, std::ostream& prompts) {
  return Inquiry(part, catalogue, port, replies, prompts).run(catalogue.rulings);
}

}  // namespace segdrv::rulings
