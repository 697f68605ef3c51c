#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"

namespace segdrv::test {
namespace {

using Words = std::vector<std::string>;

TEST_CASE("a mistyped word gets a suggestion") {
  const auto [words, input, says] = GENERATE(table<Words, std::string, std::string>({
      {{"rnu", "x.seg"}, "", "unknown command 'rnu'; did you mean 'run'?"},
      {{"glass", "lern"}, "", "unknown command 'lern'; did you mean 'learn'?"},
      {{"learn", "x.seg"}, "", "unknown command 'learn'; did you mean 'glass learn'?"},
      {{"glass"}, "", "`segdrv glass` needs one of learn, patterns, solve, export"},
      {{"help", "verfy"}, "", "did you mean 'verify'?"},
      {{"frobnicate"}, "", "unknown command 'frobnicate'; see `segdrv --help`"},
      {{"run", "-", "--glas", "teatime"}, "", "unknown option '--glas'; did you mean '--glass'?"},
      {{"run", "--vdd", "-1", "--stirct"}, "", "did you mean '--strict'?"},
      {{"run", "-", "--write=x"}, "", "did you mean '--write-script'?"},
      {{"run", "-", "--chip", "bu9769afs"}, "wait 1ms", "the nearest is bu9796afs"},
      {{"run", "-"}, "chip bu9796afs\nexepct lit 0", "Did you mean 'expect'?"},
      {{"run", "-"}, "chip bu9796afs\nexpect txet 0", "Did you mean 'text'?"},
  }));
  const Outcome outcome = run_segdrv(words, input);
  CHECK(outcome.status == 2);
  CHECK_THAT(outcome.err, ContainsSubstring(says));
}

TEST_CASE("each command's help has an example, and its options are in the manual page") {
  const std::string manual = run_segdrv({"help", "--man"}).out;
  for (Words words : std::vector<Words>{{"run"},
                                        {"exec"},
                                        {"verify"},
                                        {"send"},
                                        {"rulings"},
                                        {"glass", "learn"},
                                        {"glass", "patterns"},
                                        {"glass", "solve"},
                                        {"glass", "export"}}) {
    words.emplace_back("--help");
    const std::string help = run_segdrv(words).out;
    CHECK_THAT(help, ContainsSubstring("Examples:\n  segdrv " + words.front()));
    words.pop_back();
    words.insert(words.begin(), "help");
    CHECK(run_segdrv(words).out == help);

    for (std::size_t at = 0; (at = help.find("\n  --", at)) != std::string::npos; ++at) {
      const std::size_t name = at + 5;
      CHECK_THAT(manual, ContainsSubstring(
                             "\\-\\-" + help.substr(name, help.find_first_of(" -", name) - name)));
    }
  }
}

}  // namespace
}  // namespace segdrv::test
