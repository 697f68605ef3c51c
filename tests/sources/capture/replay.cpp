#include "tests/sources/capture/replay.hpp"

#include <algorithm>

#include "sim/base/text.hpp"
#include "sim/observers/trace/tracer.hpp"
#include "tests/support/catch.hpp"

namespace segdrv::test {
namespace {

class Recorder : public PinSink {
 public:
  explicit Recorder(Replay& replay) : replay_(replay) {}
  void drive(Time time, const Inputs& inputs) override {
    replay_.drives.emplace_back(time, inputs);
  }
  void run_until(Time time) override { replay_.end = time; }

 private:
  Replay& replay_;
};

std::string spell(const Transfer& transfer) {
  std::vector<std::string> messages;
  for (const BusMessage& message : transfer.messages) {
    std::vector<std::string> words;
    for (const BusByte& byte : message.bytes) {
      const bool is_plain = transfer.bus == Bus::ThreeWire || (byte.answered && byte.line_ack);
      words.push_back(hex_bytes({&byte.line, 1}) + (is_plain ? "" : byte.answered ? "-" : "?"));
    }
    if (!message.loose_bits.empty()) words.push_back("bits " + message.loose_bits);
    messages.push_back(join(words, " "));
  }
  return join(messages);
}

}  // namespace

Replay replay(const std::string& bytes, const std::string& part, const std::string& map, Time start,
              const Inputs& before) {
  const InputFile file = InputFile::from_memory("f", bytes);
  REQUIRE(is_capture(file));
  Capture capture(file, *find_part(part), {map});
  Replay result;
  Recorder recorder(result);
  capture.replay(recorder, start, before);
  result.info = capture.info();
  result.notes = join(result.info.notes, "\n");

  std::vector<std::string> transfers;
  Tracer tracer(*find_part(part), [&](const Transfer& transfer) {
    transfers.push_back(spell(transfer));
    result.starts.push_back(transfer.start);
  });
  tracer.set_listen_only(true);
  tracer.on_inputs(0, before);
  Time last = start;
  bool in_order = true;
  for (const auto& [time, inputs] : result.drives) {
    in_order = in_order && std::exchange(last, time) <= time;
    tracer.on_inputs(time, inputs);
  }
  CHECK((in_order && last <= result.end));
  tracer.finish(result.end + kMillisecond);
  result.transfers = join(transfers, "; ");
  return result;
}

std::string replaced(std::string text, const std::string& from, const std::string& to) {
  for (auto at = text.find(from); at != text.npos; at = text.find(from, at + to.size())) {
    text.replace(at, from.size(), to);
  }
  return text;
}

}  // namespace segdrv::test
