// `segdrv glass learn` as a user runs it.
#include "sim/observers/glass/catalogue.hpp"
#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

// The teatime timer's bytes.
const std::string kTimer =
    "i2c 7c ea c8 00 f5 85 97 67\nwait 1s\n"
    "i2c 7c 00 63 f2 be 60\nwait 1s\n"
    "i2c 7c 00 63 f2 be 60 80\nwait 1s\n";

Outcome learn_from(ScratchFolder& folder, const std::string& script,
                   std::vector<std::string> options = {}) {
  options.insert(options.begin(), {"glass", "learn", folder.write("in.seg", script), "--chip",
                                   "bu9796afs", "-o", folder.path("out.toml")});
  return run_segdrv(options);
}

TEST_CASE("the thermometer's three readings decide little, and its glass says so") {
  const ScratchFolder folder;
  const std::string traffic = SEGDRV_SOURCE_DIR "/tests/traffic/cgdk2-stock.seg";
  const Outcome learned =
      run_segdrv({"glass", "learn", traffic, "--chip", "bu9797fuv", "-o", folder.path("out.toml")});
  CHECK(learned.status == 0);
  CHECK_THAT(learned.out,
             ContainsSubstring("in rows of 3 and 3") && ContainsSubstring("Undecided:"));

  const Outcome run = run_segdrv({"run", traffic, "--glass", folder.path("out.toml")});
  CHECK(run.status == 0);
  CHECK_THAT(run.out, ContainsSubstring("are undecided, so this glass may be wrong"));
  const Outcome exported =
      run_segdrv({"glass", "export", folder.path("out.toml"), "--chip", "bu9797fuv"});
  CHECK_THAT(exported.err, ContainsSubstring("undecided"));
  CHECK_THAT(exported.out, ContainsSubstring("undecided"));
}

TEST_CASE("a time takes the picture that stood then, and icons get their times") {
  ScratchFolder folder;
  const Outcome outcome = learn_from(
      folder, kTimer, {"--saw", "0.5s=HELO", "--saw", "1500ms=12:34", "--saw", "2.5s=12:34"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out,
             ContainsSubstring("3 pictures") && ContainsSubstring("icon1   SEG8 COM0   lit 2.0"));
}

TEST_CASE("a frame that a write landed in is no evidence") {
  // The write comes half-way through the frame from 1.0001 s, and shows on two of its rows.
  const std::string script =
      "i2c 7c ea c8 00 f5 85 97 67\nwait 1006ms\ni2c 7c 00 63 f2 be 60\nwait 1s\n";
  ScratchFolder folder;
  const Outcome outcome = learn_from(
      folder, script, {"--saw", "0.5s=HELO", "--saw", "1.008s=12:34", "--saw", "1.02s=12:34"});
  CHECK(outcome.status == 0);
  CHECK_THAT(outcome.out,
             ContainsSubstring("--saw 1.008s is left out") && ContainsSubstring("2 pictures"));
}

TEST_CASE("expect icon names an icon") {
  ScratchFolder folder;
  const std::string script =
      "glass out.toml\ni2c 7c ea c8 00 63 f2 be 60\nexpect text 12:34\nexpect icon bell off\n"
      "i2c 7c 00 63 f2 be 60 20\nexpect icon bell on\n";
  REQUIRE(learn_from(folder, script).status == 0);
  CHECK(run_segdrv({"run", folder.path("in.seg"), "--chip", "bu9796afs"}).status == 0);
  CHECK_THAT(folder.read("out.toml"), ContainsSubstring("8   = \"-       -       bell    -\""));
}

TEST_CASE("learn writes no file from a contradiction or from bad input") {
  using Options = std::vector<std::string>;
  const auto [extra, options, status,
              says] = GENERATE(table<std::string, Options, int, std::string>({
      {"expect text 12:34\nexpect text 12:35", {}, 1, "in.seg:8: \"12:35\" does not fit"},
      {"expect text 12:34\nexpect text 12:35", {"--json"}, 1, "\"explained\": false"},
      {"expect text 12:34\ni2c 7c c0\nexpect text 1", {}, 1, "the glass was dark then"},
      {"expect text 1\nexpect icon x1 on\nexpect icon x1 off", {}, 1, "in.seg:9: no pixel is dark"},
      {"", {}, 2, "no picture has a text"},
      {"expect text 1€", {}, 2, "in.seg:7: no digit can show '€'"},
      {"expect text 1\nexpect icon 1a on", {}, 2, "in.seg:8: '1a' cannot be the name of an icon"},
      {"spi 00", {}, 2, "in.seg:7: bu9796afs is an I2C part"},
      {"", {"--saw", "12:34"}, 2, "give a time and a text"},
      {"", {"--saw", "2=12"}, 2, "--saw 2:"},
      {"", {"--saw", "2500s=12"}, 2, "the traffic ends long before that"},
      {"", {"--saw", "other.sr:1s=12"}, 2, "is not one of the files"},
  }));
  ScratchFolder folder;
  const Outcome outcome = learn_from(folder, kTimer + extra, options);
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.out + outcome.err, ContainsSubstring(says));
  CHECK(folder.list() == Options{"in.seg"});
}

TEST_CASE("learn does not write over its input") {
  ScratchFolder folder;
  const std::string path = folder.write("in.seg", kTimer + "expect text 1");
  CHECK(run_segdrv({"glass", "learn", path, "--chip", "bu9796afs", "-o", path}).status == 2);
  CHECK(folder.read("in.seg") == kTimer + "expect text 1");
}

}  // namespace
}  // namespace segdrv::test
