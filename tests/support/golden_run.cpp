#include "tests/support/golden_run.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <map>
#include <sstream>
#include <stdexcept>

#include "sim/observers/glass/catalogue.hpp"
#include "sim/session/script_player.hpp"

namespace segdrv::test {
namespace {

SessionOptions golden_options(const Part& part, const std::string& glass, Supply supply) {
  SessionOptions options{.engine = {EngineKind::Golden}, .supply = supply};
  if (!glass.empty()) options.glass = load_glass(glass, part).glass;
  return options;
}

/// Pin changes in any order. Those at one time make one statement.
class Edges {
 public:
  void add(int time, std::string_view pin, bool level) {
    changes_[time] += fmt::format(" {}={:d}", pin, level);
  }

  [[nodiscard]] std::string script(int end) const {
    std::string text;
    int now = 0;
    for (const auto& [time, pins] : changes_) {
      text += fmt::format("wait {}ns\npins{}\n", time - now, pins);
      now = time;
    }
    return text + fmt::format("wait {}ns\n", end - now);
  }

 private:
  std::map<int, std::string> changes_;
};

class I2cDrawer {
 public:
  explicit I2cDrawer(const I2cWave& wave) : wave_(wave) {}

  void start() {
    if (open_) pulse(true, true, wave_.start_setup);
    edges_.add(now_, "sda", false);
    now_ += wave_.start_hold;
    open_ = true;
    host_drove_ = true;
  }

  void stop() {
    pulse(false, true, wave_.stop_setup);
    edges_.add(now_, "sda", true);
    now_ += wave_.bus_free;
    open_ = false;
  }

  // A line is let go by whoever drove the last bit, and pulled by whoever drives this one.
  void pulse(bool level, bool host_drives, int high) {
    const bool hosts_edge = level ? host_drove_ : host_drives;
    edges_.add(now_, "scl", false);
    edges_.add(now_ + (hosts_edge ? wave_.hold : wave_.target_delay), "sda", level);
    edges_.add(now_ + wave_.low, "scl", true);
    now_ += wave_.low + high;
    host_drove_ = host_drives;
  }

  [[nodiscard]] std::string script() const { return edges_.script(now_); }

 private:
  I2cWave wave_;
  Edges edges_;
  int now_ = 5000;
  bool open_ = false;
  bool host_drove_ = true;
};

}  // namespace

GoldenRun::GoldenRun(std::string_view part, const std::string& glass, Supply supply)
    : session(*find_part(part), golden_options(*find_part(part), glass, supply)) {
  session.add_listener(*this);
}

GoldenRun& GoldenRun::play(std::string script) {
  std::ranges::replace(script, ';', '\n');
  play_script(InputFile::from_memory("test.seg", std::move(script)), session);
  return *this;
}

GoldenRun& GoldenRun::as_capture(CaptureTraits traits) {
  session.begin_capture(traits);
  return *this;
}

GoldenRun& GoldenRun::finish() {
  session.finish();
  result = session.result();
  return *this;
}

std::string GoldenRun::codes() const {
  std::string text;
  for (const Warning& each : result.warnings) text += (text.empty() ? "" : " ") + each.code;
  return text;
}

Warning GoldenRun::warning(std::string_view code) const {
  if (std::ranges::count(result.warnings, code, &Warning::code) != 1) {
    throw std::runtime_error(fmt::format("not one {} among: {}", code, codes()));
  }
  return *std::ranges::find(result.warnings, code, &Warning::code);
}

std::string repeated(std::string_view byte, int count) {
  std::string text;
  for (; count > 0; --count) text += fmt::format(" {}", byte);
  return text;
}

std::string initialization(std::string_view part) {
  const Part& row = *find_part(part);
  const char* head = row.bus == Bus::I2c                   ? "i2c 7c ea 00"
                     : row.commands == CommandSet::OneByte ? "spi ea 00"
                                                           : "spi 92 83 00 a0";
  return head + repeated("00", (row.addresses + 1) / 2) + ";";
}

std::string I2cWave::script(const std::string& words) const {
  I2cDrawer drawer(*this);
  std::istringstream stream(words);
  for (std::string word; stream >> word;) {
    if (word == "S") {
      drawer.start();
    } else if (word == "P") {
      drawer.stop();
    } else {
      const bool read = word.front() == 'r';
      const int byte = std::stoi(word.substr(read ? 1 : 0, 2), nullptr, 16);
      for (int bit = 7; bit >= 0; --bit) drawer.pulse((byte >> bit & 1) != 0, !read, high);
      drawer.pulse(word.back() == '-', read, high);
    }
  }
  return drawer.script();
}

std::string ThreeWireWave::script(int byte) const {
  Edges edges;
  edges.add(0, "scl", false);
  int now = 5000;
  for (int window = 0; window < 2; ++window) {
    edges.add(now, "csb", false);
    int rise = now + csb_setup - low - high;
    for (int bit = 7; bit >= 0; --bit) {
      rise += low + high;
      edges.add(rise - setup, "sd", (byte >> bit & 1) != 0);
      edges.add(rise, "scl", true);
      edges.add(rise + high, "scl", false);
    }
    edges.add(rise + csb_hold, "csb", true);
    now = rise + csb_hold + csb_high;
  }
  return edges.script(now + 5000);
}

}  // namespace segdrv::test
