#include "tests/sources/capture/replay.hpp"

#include <algorithm>

#include "sim/base/text.hpp"
#include "sim/bus/monitor.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

std::string spell(const Transfer& transfer) {
  std::vector<std::string> messages;
  for (const BusMessage& message : transfer.messages) {
    std::vector<std::string> words;
    for (const BusByte& byte : message.bytes) {
      const bool is_plain = !transfer.has_acks || (byte.answered && byte.line_ack);
      words.push_back(hex_bytes({&byte.line, 1}) + (is_plain ? "" : byte.answered ? "-" : "?"));
    }
    if (!message.loose_bits.empty()) words.push_back("bits " + message.loose_bits);
    messages.push_back(join(words, " "));
  }
  return join(messages);
}

class Recorder : public BusListener {
 public:
  explicit Recorder(Replay& replay) : replay_(replay) {}
  void on_transfer(const Transfer& transfer) override {
    replay_.transfers += (replay_.starts.empty() ? "" : "; ") + spell(transfer);
    replay_.starts.push_back(transfer.start);
  }

 private:
  Replay& replay_;
};

Replay replay_with(const std::string& bytes, const std::string& part, const CaptureOptions& options,
                   Time start, Pins before) {
  const InputFile file = InputFile::from_memory("f", bytes);
  REQUIRE(is_capture(file));
  Capture capture(file, part_named(part), options);
  Replay result;
  Recorder recorder(result);
  result.end = capture.replay(
      start, before, [&](Time time, Pins pins) { result.drives.emplace_back(time, pins); });
  result.info = capture.info();
  result.notes = join(result.info.notes, "\n");

  Monitor monitor(part_named(part));
  monitor.add_listener(recorder);
  monitor.begin_capture();
  monitor.on_inputs(0, before);
  Time last = start;
  bool in_order = true;
  for (const auto& [time, inputs] : result.drives) {
    in_order = in_order && std::exchange(last, time) <= time;
    monitor.on_inputs(time, inputs);
  }
  CHECK((in_order && last <= result.end));
  monitor.finish(result.end + kMillisecond);
  return result;
}

}  // namespace

Replay replay(const std::string& bytes, const std::string& part, const std::string& map, Time start,
              Pins before) {
  return replay_with(bytes, part, {map}, start, before);
}

Replay replay_at(const std::string& rate, const std::string& bytes) {
  return replay_with(bytes, kI2cPart, {.sample_rate = rate}, kReady, {});
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace segdrv::test
