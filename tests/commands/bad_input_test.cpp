// Bad usage and bad input end with exit status 2 and a cause, and lose nothing.
#include <filesystem>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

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
      {"", "a.seg:1: no part is named"}};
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

}  // namespace
}  // namespace segdrv::test
