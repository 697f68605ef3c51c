// `segdrv exec` on probe.c and the shell. .ci/checks/exec adds Debian's tools.
#include <filesystem>
#include <nlohmann/json.hpp>

#include "tests/support/catch.hpp"
#include "tests/support/program.hpp"
#include "tests/support/scratch_folder.hpp"

namespace segdrv::test {
namespace {

using nlohmann::json;
using Words = std::vector<std::string>;

const std::string kProbe = PROBES "/exec_probe";
const std::string kStatic = PROBES "/exec_static";
const std::string kI2cPart = "bu9796afs";
const std::string kSpiPart = "bu9795aguw";
const std::string kReset = "printf '\\352' >/dev/spidev9999.0; ";

Outcome run_exec(const std::string& chip, const Words& command, Words options = {}) {
  options.insert(options.begin(), {"exec", "--chip", chip});
  options.emplace_back("--");
  options.insert(options.end(), command.begin(), command.end());
  return run_segdrv(options);
}

Outcome run_shell(const std::string& line, const Words& options = {}) {
  return run_exec(kSpiPart, {"sh", "-c", line, kStatic}, options);
}

json passing_report(const std::string& chip, const Words& command) {
  const Outcome outcome = run_exec(chip, command, {"--json"});
  CAPTURE(outcome.err);
  REQUIRE(outcome.status == 0);
  return json::parse(outcome.out);
}

Words column(const json& rows, const char* field) {
  Words values;
  for (const json& row : rows) values.push_back(row.at(field));
  return values;
}

Words sent_by(const std::string& chip, const std::string& scenario) {
  return column(passing_report(chip, {kProbe, scenario})["transfers"], "bytes");
}

void check_ends(const Outcome& outcome, int status, const std::string& text) {
  CHECK(outcome.status == status);
  CHECK_THAT(outcome.out + outcome.err, ContainsSubstring(text));
}

TEST_CASE("i2c-dev's faults have the kernel's codes, and bad calls send nothing") {
  CHECK(sent_by(kI2cPart, "i2c_faults") == Words{"00", "7d"});
}

TEST_CASE("read and I2C_RDWR return the part's RAM") {
  const json report = passing_report("bu9797fuv", {kProbe, "i2c_reads"});
  CHECK(column(report["transfers"], "read") == Words{"", "", "", "02 ab cd", "02 ab cd"});
}

TEST_CASE("a descriptor works however it is opened, copied or inherited") {
  CHECK(sent_by(kI2cPart, "descriptors") ==
        Words{"7c 01", "7c 02", "7c 03", "7c 04", "7c 05", "7c 06", "7c 07", "7c 08"});
}

TEST_CASE("i2c-dev takes a position and ignores it") {
  CHECK(sent_by("bu9797fuv", "positions") ==
        Words{"7c 01", "7c 02", "7c 03", "7c 04", "7d", "7d", "7d"});
}

TEST_CASE("flock on a node keeps its other users out") {
  CHECK(sent_by(kI2cPart, "locks") == Words{"7c 01", "7c 02"});
}

TEST_CASE("a transfer that outlasts I2C_TIMEOUT is cut short") {
  const Words sent = sent_by(kI2cPart, "i2c_timeout");
  REQUIRE(sent.size() == 3);
  CHECK(sent[0].size() < sent[1].size());
  CHECK(sent[1].size() < sent[2].size());
}

TEST_CASE("threads and children share a descriptor, and no transfer cuts into another") {
  CHECK(sent_by(kI2cPart, "threads") == Words(200, "7c 00 12 34"));
}

TEST_CASE("a sleep passes as the time asked for, and two at once do not add up") {
  const json transfers = passing_report(kI2cPart, {kProbe, "sleeps"})["transfers"];
  const auto gap = [&](int n) {
    return transfers.at(n + 1)["time_s"].get<double>() - transfers.at(n)["time_s"].get<double>();
  };
  CHECK(gap(0) < 60e-6);  // Eighteen bits at 400 kHz, a START and a STOP.
  CHECK(gap(1) - gap(0) == Approx(0.020).margin(1e-8));
  CHECK(gap(2) - gap(0) == Approx(0.030).margin(1e-8));
  CHECK(gap(3) - gap(0) == Approx(0.040).margin(1e-8));
  CHECK(gap(4) - gap(0) == Approx(0.300).margin(1e-8));
}

TEST_CASE("another thread's sleep does not stretch the pause between two transfers") {
  const Outcome outcome = run_exec(kI2cPart, {kProbe, "bystander"}, {"--json"});
  const json transfers = json::parse(outcome.out)["transfers"];
  REQUIRE(transfers.size() == 2);
  const double pause = transfers[1]["time_s"].get<double>() - transfers[0]["time_s"].get<double>();
  CHECK(pause <= std::stod(outcome.err) + 60e-6);
}

TEST_CASE("spidev follows cs_change, the word length and the bit order") {
  CHECK(sent_by(kSpiPart, "spi_framing") == Words{"01 02", "03 04", "05 67 89", "06", "00"});
}

TEST_CASE("spidev's faults have the kernel's codes, and bad calls send nothing") {
  const json report = passing_report(kSpiPart, {kProbe, "spi_faults"});
  CHECK(report["transfers"].empty());
  CHECK(column(report["warnings"], "code") == Words{"no-transfer"});
}

TEST_CASE("the SPI mode and speed reach the pins") {
  for (const auto& [chip, hz] : {std::pair("bu9795aguw", "2500000"), {"bu97941fv", "4000000"}}) {
    for (const char* mode : {"0", "3"}) {
      const Outcome outcome = run_exec(chip, {kProbe, mode, hz}, {"--json"});
      CHECK(column(json::parse(outcome.out)["transfers"], "bytes") == Words{"ea", "a4"});
      CHECK_THAT(outcome.out, !ContainsSubstring("\"timing\"") && !ContainsSubstring("spi-mode"));
    }
  }
  const auto strictly = [](const char* mode, const char* hz) {
    return run_exec(kSpiPart, {kProbe, mode, hz}, {"--strict"});
  };
  check_ends(strictly("0", "3000000"), 1, "warning timing");
  check_ends(strictly("1", "1000000"), 1, "warning spi-mode");
  check_ends(strictly("2", "1000000"), 1, "warning spi-mode");
  check_ends(strictly("4", "1000000"), 1, "warning never-addressed");   // SPI_CS_HIGH
  check_ends(strictly("64", "1000000"), 1, "warning never-addressed");  // SPI_NO_CS
}

TEST_CASE("a command that fails, is killed or is interrupted fails the run and its JUnit report") {
  ScratchFolder folder;
  check_ends(run_shell(kReset + "exit 3", {"--junit", folder.path("r.xml")}), 1, "exit status 3");
  CHECK_THAT(folder.read("r.xml"), ContainsSubstring("failures=\"1\""));
  check_ends(run_shell(kReset + "kill -9 $$"), 1, "killed by signal 9");
  check_ends(run_shell(kReset + "kill $PPID; exec sleep 100"), 1, "interrupted by signal 15");
}

TEST_CASE("a command that did not reach the part does not pass") {
  check_ends(run_shell("true"), 1, "never opened");
  check_ends(run_shell("(: >/dev/i2c-9999); true"), 1, "bu9795aguw is a 3-wire part");
  check_ends(run_exec(kI2cPart, {kStatic}), 2, "statically linked");
  check_ends(run_exec(kI2cPart, {"sh", "-c", "/usr/bin/printf x >/dev/i2c-9999"}), 1,
             "No such device or address");
}

TEST_CASE("a part that is reached through two nodes draws a warning, and --node picks one") {
  const std::string two = kReset + "printf '\\310' >/dev/spidev9998.1";
  check_ends(run_shell(two), 0,
             "The part heard what was sent on /dev/spidev9998.1 and on /dev/spidev9999.0");
  CHECK_THAT(run_shell(kReset + ": >/dev/spidev9998.1").out, !ContainsSubstring("several-nodes"));

  const json report = json::parse(run_shell(two, {"--node", "/dev/spidev9999.0", "--json"}).out);
  CHECK(column(report["transfers"], "bytes") == Words{"ea"});
  CHECK_THAT(report.dump(), ContainsSubstring("did not hear what was sent on /dev/spidev9998.1") &&
                                !ContainsSubstring("several-nodes"));

  check_ends(run_shell(kReset, {"--node", "/dev/spidev9999.1"}), 1,
             "it opened only /dev/spidev9999.0");
  for (const char* wrong : {"/dev/i2c-1", "spidev0.0", "/dev/spidev0", "/dev/"}) {
    check_ends(run_shell(kReset, {"--node", wrong}), 2, "its node is /dev/spidevB.C");
  }
}

TEST_CASE("no report replaces a file that the command line names") {
  ScratchFolder folder;
  const std::string plain = folder.write("program.sh", kReset);
  const std::string spaced = folder.write("my program.sh", kReset);
  const auto refuses = [](const std::string& path, const Words& command) {
    check_ends(run_exec(kSpiPart, command, {"--write-script", path}), 2, "overwrite");
  };
  refuses(plain, {"sh", folder.path("./program.sh")});
  refuses(plain, {"sh", "-c", "sh <" + plain + "; true"});
  refuses(plain, {"true", "-f" + plain});
  refuses(spaced, {"true", "--file=" + spaced});
  refuses(spaced, {"sh", "-c", "sh '" + spaced + "'"});
  refuses(folder.write("clock.js", kReset), {"true", folder.path("clock")});
  CHECK(folder.read("program.sh") == kReset);
  CHECK(run_exec(kSpiPart, {"sh", spaced}, {"--write-script", plain}).status == 0);
}

TEST_CASE("a child that is out of reach fails the run, unless it is trusted") {
  check_ends(run_shell(kReset + "\"$0\""), 1, "pass --trust exec_static");
  check_ends(run_shell(kReset + "\"$0\"", {"--trust", "other"}), 1, "is statically linked");
  check_ends(run_shell(kReset + "\"$0\"", {"--trust", "other", "--trust", "exec_static"}), 0,
             "is statically linked, and is trusted");
  check_ends(run_exec(kI2cPart, {kStatic}, {"--trust", "exec_static"}), 2, "statically linked");
}

TEST_CASE("a script is as far out of reach as its interpreter") {
  ScratchFolder folder;
  const std::string script = folder.write("script", "#! " + kStatic + " -x\n");
  std::filesystem::permissions(script, std::filesystem::perms::owner_all);
  const std::string cause = "exec_static, which is statically linked";
  check_ends(run_exec(kSpiPart, {script}), 2, cause);
  check_ends(run_exec(kSpiPart, {"sh", "-c", kReset + "\"$0\"", script}), 1, cause);
}

TEST_CASE("a child is seen however it is started") {
  const auto starting = [](const char* scenario) {
    return run_exec(kI2cPart, {"env", "CHILD=" + kStatic, kProbe, scenario});
  };
  check_ends(starting("by_descriptor"), 1, "is statically linked");
  check_ends(starting("by_bare_shell"), 1, "is statically linked");
  check_ends(starting("when_cut_off"), 1, "cut off from segdrv");
  check_ends(run_shell(kReset + "rm \"${LD_PRELOAD%%:*}\"; /bin/true"), 1, "cut off from segdrv");
}

TEST_CASE("the scripts of --before and --after play around the command") {
  ScratchFolder folder;
  const Words options{"--before", folder.write("before.seg", "power off\nwait 1s\npower on\n"),
                      "--after", folder.write("after.seg", "expect ram 0012\n")};
  const Outcome right = run_shell("printf '\\2\\22' >/dev/spidev9999.0", options);
  check_ends(right, 0, "1 expectation met");
  CHECK_THAT(right.out, !ContainsSubstring("too-early"));
  check_ends(run_shell(kReset, options), 1, "after.seg:1: expected ram");
  check_ends(run_shell(kReset, {"--after", options[3], "--svg", options[3]}), 2, "overwrite");
}

TEST_CASE("the command's output comes before the report, or with --json on standard error") {
  CHECK(run_shell(kReset + kReset + "echo hello").out.starts_with("hello\n"));
  const Outcome outcome = run_shell(kReset + "echo hello", {"--json"});
  CHECK(json::parse(outcome.out)["passed"] == true);
  CHECK(outcome.err == "hello\n");
}

TEST_CASE("arguments reach the command as they were given") {
  const Outcome outcome =
      run_exec(kSpiPart, {"printf", "<%s>", "[a,b]", "", "--json", "--", "run"});
  CHECK(outcome.out.starts_with("<[a,b]><><--json><--><run>"));
  check_ends(run_segdrv({"exec", "--chip", kSpiPart, "true"}), 2, "then --");
  check_ends(run_segdrv({"exec", "--chip", kSpiPart, "stray", "--", "true"}), 2, "not expected");
  check_ends(run_segdrv({"exec", "--", "true"}), 2, "--chip");
  check_ends(run_exec(kSpiPart, {"/no/such/program"}), 2, "no such file");
}

TEST_CASE("a child in the background is waited for, but not for ever") {
  const Outcome outcome = run_shell("(sleep 0.1; " + kReset + "sleep 100) &");
  check_ends(outcome, 0, "warning left-running");
  CHECK_THAT(outcome.out, ContainsSubstring("1 transfer"));
}

TEST_CASE("the channel is in a folder of the user's own, which goes with the run") {
  const Outcome outcome = run_shell("stat -c '%a %n' \"${LD_PRELOAD%%/segdrv-exec.so*}\"");
  REQUIRE(outcome.out.starts_with("700 /"));
  CHECK_FALSE(std::filesystem::exists(outcome.out.substr(4, outcome.out.find('\n') - 4)));
}

}  // namespace
}  // namespace segdrv::test
