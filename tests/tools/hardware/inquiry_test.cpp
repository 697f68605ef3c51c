// The experiments on a port of the test's own, which takes no real time.
#include "sim/tools/hardware/rulings/inquiry.hpp"

#include <sstream>

#include "sim/base/input_error.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

using Verdict = rulings::Finding::Verdict;

// Acknowledges so many transfers, and then falls silent.
class CountingPort final : public ChipPort {
 public:
  explicit CountingPort(int answered) : answered_(answered) {}

  std::optional<std::string> why_not(const script::Action& /*action*/) override { return {}; }
  Answers play(const script::BusTransfer& transfer) override {
    lines.push_back(script::to_line(transfer));
    return {.acks = std::ssize(lines) <= answered_ ? "A" : "N"};
  }
  void wait(Time /*duration*/) override {}

  std::vector<std::string> lines;

 private:
  int answered_;
};

// The wiring check, and one ruling.
struct Interview {
  Interview(const char* chip, const std::string& name, const std::string& typed, int answered = 99)
      : port(answered) {
    const PartSpec& part = part_named(chip);
    catalogue = rulings::catalogue_of(part);
    std::erase_if(catalogue.rulings, [&](const auto& ruling) {
      return ruling.name != "wiring" && ruling.name != name;
    });
    std::istringstream replies(typed);
    findings = rulings::inquire(part, catalogue, port, replies, prompts);
  }
  rulings::Finding finding(int index = 0) {
    return findings.of.at(&catalogue.rulings.at(1).experiments.at(index));
  }

  CountingPort port;
  rulings::Catalogue catalogue;
  std::ostringstream prompts;
  rulings::Findings findings;
};

constexpr const char* kWired = "all lit\npartly lit\n";

TEST_CASE("a person's answer is judged against the readings") {
  const auto [typed, verdict, remark] = GENERATE(table<const char*, Verdict, const char*>({
      {"1\n", Verdict::Agrees, "it is forgotten"},
      {"7\nyes\n again\r\n2\n", Verdict::Differs, "the next transfer brings its parameter"},
      {"other it flickers\n", Verdict::Differs, "no reading foresaw this"},
      {"\n", Verdict::NotJudged, "it was skipped"},
      {"skip\n", Verdict::NotJudged, "it was skipped"},
      {"", Verdict::NotJudged, "nobody answered"},
  }));
  Interview interview("bu97941fv", "lone-opcode", std::string(kWired) + typed);
  CHECK(interview.finding().verdict == verdict);
  CHECK(interview.finding().remark == remark);
  CHECK(interview.port.lines.back() == "spi 92");
  CHECK(std::ranges::count(interview.port.lines, "spi 82") == (typed[0] == '7' ? 2 : 1));
}

TEST_CASE("a glass that stays dark bears out no ruling") {
  Interview interview("bu9796afs", "part-nibble", "all dark\nall dark\nall dark\n");
  CHECK(interview.finding().verdict == Verdict::NotJudged);
  CHECK(interview.finding().remark == "the wiring check did not pass");
}

TEST_CASE("a chip that was unplugged must light the glass again") {
  const auto [last_answer, verdict] = GENERATE(table<std::string, Verdict>({
      {"all lit\n", Verdict::Agrees},
      {"all dark\n", Verdict::NotJudged},
      {"", Verdict::NotJudged},
  }));
  Interview interview("bu9795akv", "power-on-ram", kWired + ("\nall dark\n" + last_answer));
  CHECK(interview.finding().verdict == verdict);
}

TEST_CASE("a chip that has fallen silent bears out no ruling") {
  CHECK_THROWS_AS(Interview("bu9796afs", "read-address", "", 0), InputError);
  // The opening reset, the first picture with its reset, and the experiment's own reset.
  Interview interview("bu9796afs", "read-address", "", 6);
  CHECK(interview.port.lines.at(6) == "i2c 7d read 1");
  CHECK(interview.finding().verdict == Verdict::NotJudged);
  CHECK_THAT(interview.findings.failure, ContainsSubstring("does not acknowledge"));
}

TEST_CASE("an experiment is left out if the port would not make its waveform") {
  CHECK(Interview("bu97941fv", "last-rise", kWired).finding().remark ==
        "the port has no SPI mode 3");
}

TEST_CASE("the person moves INHb, and is told to put it back") {
  // Taken for a skip, a stray word would leave INHb low for the experiments that follow.
  const std::string stray = GENERATE("", "ok\n");
  Interview interview("bu9795aguw", "inhibit", kWired + stray + "\n\nall lit\n\nthe lowest\n\n");
  CHECK(interview.finding(0).verdict == Verdict::Agrees);
  CHECK(interview.finding(1).verdict == Verdict::Agrees);
  const std::string prompts = interview.prompts.str();
  CHECK(prompts.rfind("Tie INHb to VDD") > prompts.rfind("Tie INHb to VSS"));
}

}  // namespace
}  // namespace segdrv::test
