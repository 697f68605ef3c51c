#include "tests/tools/hardware/observe.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "sim/base/text.hpp"
#include "sim/observers/trace/describe.hpp"
#include "sim/session/script_player.hpp"
#include "sim/sources/script/script.hpp"
#include "sim/tools/hardware/rulings/questions.hpp"

namespace segdrv::test {
namespace {

bool is_at_rail(Level level) { return level == 0 || level == kFullSwing; }

class Scope final : private Observer, private RunListener {
 public:
  Scope(const PartSpec& part, const std::string& script)
      : part_(part), session_(part, {{EngineKind::Golden}}) {
    session_.bus().add_observer(*this);
    session_.add_listener(*this);
    const InputFile file = InputFile::from_memory("experiment", script);
    script::check(file, part, nullptr);
    play_script(file, session_);
    session_.catch_up();
  }

  std::string look(const rulings::Question& question) {
    const Trace::Answers answers = session_.trace().answers();
    if (question == rulings::kAcknowledge)
      return answers.acks.find('N') == std::string::npos ? "ACK" : "NACK";
    if (question == rulings::kReadBack) return spell_read(part_.bus, answers.read);
    if (question == rulings::kIrq) return irq_after(250) + ", then " + irq_after(750);
    if (question == rulings::kRelease) return release();
    const Measurement settled = session_.settle();
    if (question == rulings::kGlass) return glass(settled.lit);
    if (question == rulings::kGlassMeanwhile)
      return darkenings().empty() ? "stayed lit" : "went dark for a time";
    if (question == rulings::kScan) return scan(settled);
    if (question == rulings::kRestLevel) return rest_level();
    if (question == rulings::kWaveform) return waveform(settled.com_waveform[0]);
    if (question == rulings::kRateChange) return rate_change();
    if (question == rulings::kWhenLit) return when_lit();
    if (question == rulings::kStartDelay)
      return frames_after().at(0).time - last_transfer_ < kMillisecond ? "under 1 ms" : "over 1 ms";
    if (question == rulings::kClosingFrames) return closing_frames();
    if (question == rulings::kPolarities) return polarities();
    if (question == rulings::kFrameRate) return frame_rate(settled.frame_hz);
    if (question == rulings::kSegLevels)
      return levels_of([&](const OutputPins& pins) { return pins.seg[part_.first_seg]; });
    if (question == rulings::kLastComLevels)
      return levels_of([](const OutputPins& pins) { return pins.com[3]; });
    if (question == rulings::kBuzzer) return tone();
    return frames_in_blink(settled.frame_hz);
  }

 private:
  struct Sample {
    Time time = 0;
    OutputPins pins;
  };

  void on_outputs(Time time, const OutputPins& pins) override {
    if (pins.frame && !samples_.back().pins.frame) frames_.push_back({time, pins});
    samples_.push_back({time, pins});
  }
  void on_inputs(Time time, Pins pins) override {
    const Pins moved = pins ^ std::exchange(inputs_, pins);
    if (moved[Pin::ReadClock]) host_moved_on_.reset();
    if ((moved.clock() || moved.select()) && !host_moved_on_) host_moved_on_ = time;
  }
  void on_picture(const Picture& picture) override { pictures_.push_back(picture); }
  // A command acts with its last bit, so the mark is set just before that.
  void on_transfer(const Transfer& transfer) override {
    last_transfer_ = transfer.messages.back().bytes.empty()
                         ? transfer.start
                         : transfer.messages.back().bytes.back().time - 2 * transfer.bit_period;
  }

  std::string glass(const Pixels& lit) {
    const std::size_t before = pictures_.size();
    session_.bus().wait(6 * kSecond);
    if (pictures_.size() > before) return "blinking";
    return lit == Pixels{} ? "all dark" : lit == part_.all_pixels() ? "all lit" : "partly lit";
  }

  [[nodiscard]] std::vector<Time> darkenings() const {
    std::vector<Time> times;
    for (const Picture& picture : pictures_) {
      if (picture.lit == Pixels{}) times.push_back(picture.time);
    }
    return times;
  }

  [[nodiscard]] std::string scan(const Measurement& settled) const {
    if (settled.frame_hz > 0) return "keep scanning";
    return settled.dc_max > 0 ? "stand still, with DC on the glass"
                              : "rest, level with every other pin";
  }

  // Over a frame's time, since a running COM0 passes through every level.
  [[nodiscard]] std::string rest_level() {
    std::set<Level> levels;
    for (const Sample& sample : watch(kSlowestFrame)) levels.insert(sample.pins.com[0]);
    if (levels.size() > 1) return "no rest";
    return levels.contains(0)            ? "the lowest"
           : levels.contains(kFullSwing) ? "the highest"
                                         : "between them";
  }

  static std::string waveform(const std::string& levels) {
    return fmt::format("{}", fmt::join(levels.substr(0, levels.size() / 2), " "));
  }

  [[nodiscard]] std::vector<Sample> frames_after() const {
    return {std::ranges::upper_bound(frames_, last_transfer_, {}, &Sample::time), frames_.end()};
  }

  [[nodiscard]] std::string rate_change() const {
    const std::size_t later = frames_.size() - frames_after().size();
    const auto length = [&](std::size_t n) {
      return to_seconds(frames_.at(n + 1).time - frames_.at(n).time);
    };
    const double ratio = length(later) / length(later - 3);
    return ratio > 1.1 ? "fell" : ratio < 0.9 ? "rose" : "stayed the same";
  }

  [[nodiscard]] std::string when_lit() const {
    const auto lit = std::ranges::find_if(samples_, [&](const Sample& sample) {
      return sample.time > last_transfer_ && is_at_rail(sample.pins.seg[part_.first_seg]);
    });
    if (lit == samples_.end()) return "never";
    const auto row = [](const OutputPins& pins) {
      return std::ranges::find_if(pins.com, is_at_rail) - pins.com.begin();
    };
    if (row(lit->pins) == row(std::prev(lit)->pins)) return "within a slot";
    return row(lit->pins) == 0 ? "as the next frame began" : "as the next slot began";
  }

  [[nodiscard]] std::string closing_frames() const {
    const std::vector<Sample> frames = frames_after();
    if (frames.size() != 1) return frames.empty() ? "none" : "several";
    return is_at_rail(frames[0].pins.seg[part_.first_seg]) ? "one, lit" : "one, dark";
  }

  [[nodiscard]] std::string polarities() const {
    const auto polarity = [](const Sample& frame) { return frame.pins.com[0]; };
    return std::ranges::adjacent_find(frames_, {}, polarity) == frames_.end() ? "always"
                                                                              : "not always";
  }

  std::string frames_in_blink(double frame_hz) {
    session_.bus().wait(6 * kSecond);
    const std::vector<Time> times = darkenings();
    const double period = to_seconds(times.at(10) - times.at(0)) / 10;
    return fmt::format("about {}", std::lround(period * frame_hz));
  }

  // The datasheet lets the oscillator be a quarter fast or slow.
  static std::string frame_rate(double hz) {
    for (const int usual : {32, 64, 128}) {
      if (std::abs(hz / usual - 1) <= 0.25)
        return fmt::format("{} to {}", usual * 3 / 4, usual * 5 / 4);
    }
    return "another rate";
  }

  /// What the pins do in that time from now.
  std::span<const Sample> watch(Time duration) {
    const std::size_t first = samples_.size() - 1;
    session_.bus().wait(duration);
    return std::span(samples_).subspan(first);
  }

  std::string levels_of(const std::function<int(const OutputPins&)>& pin) {
    std::set<int> levels;
    for (const Sample& sample : watch(kSlowestFrame)) levels.insert(pin(sample.pins));
    return fmt::format("{}", fmt::join(levels, " "));
  }

  std::string irq_after(int milliseconds) {
    const Time when = last_transfer_ + milliseconds * kMillisecond;
    session_.bus().wait(std::max<Time>(when - session_.bus().now(), 0));
    const auto next = std::ranges::upper_bound(samples_, when, {}, &Sample::time);
    return next != samples_.begin() && part_.output(std::prev(next)->pins, "irq_pull") == 1
               ? "low"
               : "high";
  }

  std::string tone() {
    int edges = 0;
    std::optional<int> level = part_.output(session_.engine().outputs(), "bz");
    for (const Sample& sample : watch(10 * kMillisecond)) {
      const std::optional<int> now = part_.output(sample.pins, "bz");
      if (std::exchange(level, now) != now) ++edges;
    }
    return edges == 0 ? "nothing" : fmt::format("about {} kHz", std::lround(edges / 20.0));
  }

  [[nodiscard]] std::string release() const {
    const auto pulled = std::find_if(samples_.rbegin(), samples_.rend(),
                                     [](const Sample& sample) { return sample.pins.sda_pull; });
    return pulled.base()->time >= host_moved_on_ ? "when WR or CS next moved" : "before that";
  }

  const PartSpec& part_;
  Session session_;
  Pins inputs_;
  std::optional<Time> host_moved_on_;  ///< After the last edge of the read clock.
  std::vector<Sample> samples_{Sample{}};
  std::vector<Sample> frames_;  ///< The first half-slot of each.
  std::vector<Picture> pictures_;
  Time last_transfer_ = 0;
};

}  // namespace

std::string observe(const PartSpec& part, const std::string& script,
                    const rulings::Question& question) {
  return Scope(part, script).look(question);
}

}  // namespace segdrv::test
