// Bad usage and bad input end with exit status 2 and a cause, and lose nothing.
#include <filesystem>
#include <sstream>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using Words = std::vector<std::string>;

void check_refused(const Outcome& outcome, const std::string& cause) {
  CHECK(outcome.status == 2);
  CHECK(outcome.out.empty());
  CHECK_THAT(outcome.err, ContainsSubstring(cause));
}

TEST_CASE("bad usage is refused") {
  const std::pair<std::vector<std::string>, std::string> rows[] = {
      {{}, "Usage"},
      {{"dance"}, "dance"},
      {{"run"}, "FILE"},
      {{"run", "absent.seg"}, "absent.seg: "},
      {{"run", "-", "--chip", "bu1"}, "--chip: unknown part 'bu1'"},
      {{"run", "-", "--glass", "window"}, "--glass: "},
      {{"run", "-", "--engine", "steam"}, "--engine: unknown engine 'steam'"},
      {{"run", "-", "--vdd", "high"}, "--vdd"},
      {{"run", "-", "--vlcd", "nan"}, "--vlcd"},
      {{"run", "-", "--map", "scl=D0"}, "--map: "},
      {{"run", "-", "--before", "-"}, "only once"},
      {{"run", "-", "--svg", "--json"}, "--svg: the value is missing before --json"},
      {{"run", "-", "--svg", "-"}, "/dev/stdout"},
      {{"run", "-", "--html", ""}, "--html: the value is empty"},
      {{"verify", "--junit", "--json"}, "--junit: the value is missing"},
      {{"run", "-", "--svg", "/absent/glass.svg"}, "/absent/glass.svg: "}};
  for (const auto& [arguments, cause] : rows) {
    check_refused(run_segdrv(arguments, "chip bu9796afs\n"), cause);
  }
}

TEST_CASE("a bad script is refused before any of it runs or is written") {
  const std::pair<std::string, std::string> rows[] = {
      {"chip bu9796afs\ni2c 7c ea\nspi ea\n", "a.seg:3: bu9796afs is an I2C part"},
      {"chip bu9796afs\nglass window\n", "a.seg:2: "},
      {"chip bu9796amuv\n\nglass cgdk2\n", "a.seg:3: "},
      {"glass teatime\nglass cgdk2\n", "a.seg:2: a script has one glass"},
      {"# no part\ni2c 7c ea\n", "a.seg:2: no part is named"},
      {"", "a.seg:1: there is nothing"}};
  for (const auto& [script, cause] : rows) {
    ScratchFolder folder;
    const std::string kept = folder.write("kept.svg", "as it was");
    check_refused(run_segdrv({"run", folder.write("a.seg", script), "--json", "--svg", kept,
                              "--vcd", folder.path("new.vcd")}),
                  cause);
    CHECK(folder.list() == std::vector<std::string>{"a.seg", "kept.svg"});
    CHECK(folder.read("kept.svg") == "as it was");
  }
}

TEST_CASE("no report is left if a later one cannot be written") {
  ScratchFolder folder;
  check_refused(run_segdrv({"run", "-", "--svg", folder.path("a.svg"), "--junit", "/dev/full"},
                           "chip bu9796afs\n"),
                "/dev/full: cannot write");
  CHECK(folder.list().empty());
}

TEST_CASE("no control character of a user's reaches the terminal") {
  const std::string escape = "\x1b[2J";
  ScratchFolder folder;
  const std::string script = folder.write(
      escape + "\nPASS.seg", "chip bu9796afs\nglass gdc04212\nexpect text \"" + escape + "\"\n");
  const std::vector<std::string> rows[] = {
      {"run", script}, {"run", script, "--quiet"},         {"run", escape},
      {escape},        {"run", script, "--glass", escape}, {"run", script, "--vdd", escape}};
  for (const auto& arguments : rows) {
    const Outcome outcome = run_segdrv(arguments);
    CHECK_THAT(outcome.out + outcome.err, ContainsSubstring("\\x1b[2J") &&
                                              !ContainsSubstring("\x1b") &&
                                              !ContainsSubstring("\nPASS"));
  }
}

TEST_CASE("a run that ends dark says so, and is not plain green") {
  ScratchFolder folder;
  const Outcome dark =
      run_segdrv({"run", "-", "--html", folder.path("a.html")}, "chip bu9796afs\ni2c 7c ea c8\n");
  CHECK_THAT(dark.out,
             ContainsSubstring("\nPASS bu9796afs: 1 transfer, 1 warning; the glass ends dark;") &&
                 !ContainsSubstring("0.000 lit"));
  CHECK(folder.read("a.html").find(R"(id="verdict" class="warning")") != std::string::npos);
  CHECK_THAT(run_segdrv({"run", "-", "--quiet"}, "chip bu9796afs\ni2c 7c c8 00 ff\n").out,
             !ContainsSubstring("dark"));
}

TEST_CASE("no report overwrites an input or another report") {
  const std::string option = GENERATE("--svg", "--vcd", "--html", "--junit", "--write-script");
  ScratchFolder folder;
  const std::string text = "chip bu9796afs\nglass mine.toml\n";
  const std::string script = folder.write("a.seg", text);
  const std::string glass = folder.write("mine.toml", "extends = \"teatime\"\n");
  std::filesystem::create_symlink(script, folder.path("link"));

  for (const std::string& input : {script, glass, folder.path("link")}) {
    check_refused(run_segdrv({"run", script, option, input}), "would overwrite an input");
  }
  const std::string other = option == "--svg" ? "--vcd" : "--svg";
  check_refused(run_segdrv({"run", script, option, folder.path("x"), other, folder.path("./x")}),
                "share one file");
  CHECK(folder.read("a.seg") == text);
  CHECK(folder.list() == std::vector<std::string>{"a.seg", "link", "mine.toml"});
}

TEST_CASE("no option of any command takes an empty value") {
  const Words command =
      GENERATE(Words{"run"}, Words{"exec"}, Words{"verify"}, Words{"send"}, Words{"rulings"},
               Words{"glass", "learn"}, Words{"glass", "patterns"}, Words{"glass", "solve"},
               Words{"glass", "export"});
  const auto run_with = [&](const Words& more) {
    Words words = command;
    words.insert(words.end(), more.begin(), more.end());
    return run_segdrv(words);
  };
  // The completion script lists those that take a value.
  const std::string script = run_segdrv({"help", "--bash"}).out;
  const std::string key = "with_value='";
  const std::size_t from = script.find(key, script.find(command.back() + "')")) + key.size();
  std::istringstream options(script.substr(from, script.find('\'', from) - from));
  int count = 0;
  for (std::string option; options >> option; ++count) {
    CAPTURE(command, option);
    check_refused(run_with({option, ""}), "the value is empty");
    if (option.starts_with("--"))
      check_refused(run_with({option + "=", "1"}), option + ": the value is empty");
  }
  CHECK(count >= 2);
}

TEST_CASE("a file's name may not be empty, but an argument of exec's command may") {
  check_refused(run_segdrv({"run", ""}), "FILE: the value is empty");
  check_refused(run_segdrv({"glass", "export", " ", "--chip", "bu9796afs"}), "the value is empty");
  CHECK_THAT(run_segdrv({"exec", "--chip", "bu9796afs", "--", "echo", "a", "", "--b="}).out,
             ContainsSubstring("a  --b=\n"));
}

TEST_CASE("no output replaces a file that an input names") {
  ScratchFolder folder;
  const std::string traffic = "i2c 7c ea c8 00 06 7d 4f c6\nexpect text 12:34\n";
  const std::string script = folder.write("a.seg", "glass top.toml\n" + traffic);
  const std::string plain = folder.write("plain.seg", traffic);
  // The runs below never use this glass, so its fault does not stop them.
  folder.write("top.toml", "extends = \"base.toml\"\nartwork = \"top.svg\"\n");
  folder.write("base.toml", "extends = \"absent.toml\"\nartwork = \"base.svg\"\n");
  for (const char* name : {"top.svg", "base.svg"}) folder.write(name, "<svg/>");
  std::filesystem::create_symlink("top.toml", folder.path("soft"));
  std::filesystem::create_hard_link(folder.path("base.toml"), folder.path("hard"));

  for (const char* name :
       {"a.seg", "top.toml", "base.toml", "top.svg", "base.svg", "soft", "hard"}) {
    const std::string before = folder.read(name);
    for (Words words : {Words{"glass", "learn", script, "-o"},
                        Words{"glass", "learn", plain, "--before", script, "-o"},
                        Words{"run", script, "--glass", "gdc04212", "--svg"},
                        Words{"run", plain, "--before", script, "--glass", "gdc04212", "--html"}}) {
      words.insert(words.end(), {folder.path(name), "--chip", "bu9796afs"});
      check_refused(run_segdrv(words), "would overwrite an input");
    }
    CHECK(folder.read(name) == before);
  }
}

TEST_CASE("no success is printed before a file fails to be written") {
  const auto [words, input] = GENERATE(table<Words, std::string>({
      {{"glass", "solve", "-", "-o"},
       "1:\n2: x\n3:\n4: x\n5: x\n6: x\n7:\n8:\n9:\n10: x\n11:\n12: x\n"},
      {{"glass", "learn", "-", "-o"}, "i2c 7c ea c8 00 06\nexpect text 1\n"},
      {{"glass", "learn", "-", "--json", "-o"}, "i2c 7c ea c8 00 06\nexpect text 1\n"},
      {{"glass", "patterns", "--html"}, ""},
      {{"verify", "--cycles", "10k", "--junit"}, ""},
  }));
  Words all = words;
  all.insert(all.end(), {"/dev/full", "--chip", "bu9796afs"});
  check_refused(run_segdrv(all, input), "/dev/full: cannot write");
}

}  // namespace
}  // namespace segdrv::test
