#include "sim/tools/hardware/send/board_link.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <span>
#include <thread>
#include "sim/part/catalogue.hpp"

namespace segdrv {
namespace {

using std::chrono::milliseconds;

// The high nibble of a request, which its reply repeats.
enum class Request { Name = 8, Status, Take, Inhb, Begin, End, Bit, Nibble };

// The low nibbles of `Take` and of `Status`.
constexpr int kMeasureKey = 1;
constexpr int kTakeKey = 5;
constexpr int kHeaderKey = 6;
constexpr int kAskFeatures = 1;
constexpr int kAskMeasuring = 2;
constexpr int kAskNextLine = 3;
constexpr int kAskPinsLow = 4;
constexpr int kAskPinsHigh = 5;
// In the reply to `kAskFeatures`.
constexpr int kMeterAndHeader = 8 | 4;
constexpr int kReadPinOnHeader = 1;
// The low nibble of `Bit`, for a pulse of the read clock.
constexpr int kReadPulse = 4;

// A request takes 95 us on the wire, so these outlast the longest measurement, of 115 ms.
constexpr std::size_t kPollsAtOnce = 16;
constexpr int kMostPolls = 128;

constexpr char kRefused = '!';
constexpr int kNameLength = 16;

// Few enough that the replies fit the buffer of any USB serial adapter.
constexpr std::size_t kBatch = 128;
constexpr milliseconds kReplyPatience{2000};
// Longer than an adapter holds back a byte.
constexpr milliseconds kQuiet{50};
constexpr milliseconds kWatchPeriod{250};

constexpr const char* kNoSegdrv = "the device on this port does not answer as a segdrv board";

char encode(Request request, int value = 0) {
  return static_cast<char>(static_cast<int>(request) << 4 | value);
}

int kind_of(char byte) { return static_cast<unsigned char>(byte) >> 4; }

// The request for the first of `steps`, or for the first four if they are bits.
char encode(std::span<const BusStep> steps) {
  if (steps[0].kind == BusStep::Kind::Begin) return encode(Request::Begin);
  if (steps[0].kind == BusStep::Kind::End) return encode(Request::End);
  if (steps[0].kind == BusStep::Kind::Read) return encode(Request::Bit, kReadPulse);
  int nibble = 0;
  for (std::size_t n = 0; n < 4; ++n) {
    if (n == steps.size() || steps[n].kind != BusStep::Kind::Bit) {
      return encode(Request::Bit, steps[0].sent ? 8 : 0);
    }
    nibble = nibble << 1 | (steps[n].sent ? 1 : 0);
  }
  return encode(Request::Nibble, nibble);
}

int steps_in(char request) { return kind_of(request) == kind_of(encode(Request::Nibble)) ? 4 : 1; }

}  // namespace

BoardLink::BoardLink(std::string port) : port_(std::move(port)) {
  // An interrupted run may have left replies on their way, but never more than a batch.
  if (port_.read(kBatch + 1, kQuiet).size() > kBatch) port_.fail(kNoSegdrv);

  std::string requests;
  for (int place = kNameLength - 1; place >= 0; --place) requests += encode(Request::Name, place);
  port_.write(requests);
  std::string name = port_.read(requests.size(), kReplyPatience);
  if (name.empty()) {
    port_.fail(
        "no answer; is this the board's second serial port, and was the board flashed with the "
        "bench aids?");
  }
  const bool whole = name.size() == requests.size();
  std::erase(name, '\0');
  part_ = whole ? find_spec(name) : nullptr;
  if (part_ == nullptr) port_.fail(kNoSegdrv);
}

void BoardLink::require_part(const PartSpec& part) const {
  if (&part == part_) return;
  fail(
      fmt::format("the board was built for {0}, not {1}; flash a bitstream for {1}, or pass "
                  "--chip {0}",
                  part_->name, part.name));
}

void BoardLink::take() {
  // The first bitstreams take the second request for a plain one for their status.
  const std::string replies =
      command(std::string{encode(Request::Take, kTakeKey), encode(Request::Status, kAskFeatures)});
  if ((replies[1] & kMeterAndHeader) != kMeterAndHeader) {
    fail("this bitstream is too old for this program; build and flash it again");
  }
  reads_on_header_ = (replies[1] & kReadPinOnHeader) != 0;
}

void BoardLink::drive_header() { command(std::string{encode(Request::Take, kHeaderKey)}); }

Pixels BoardLink::measure_picture() {
  command(std::string{encode(Request::Take, kMeasureKey)});
  const std::string polls(kPollsAtOnce, encode(Request::Status, kAskMeasuring));
  for (int count = 0; (command(polls).back() & 1) != 0; ++count) {
    if (count == kMostPolls) fail("the board never finished measuring its picture");
  }
  Pixels lit{};
  int seg = part_->first_seg;
  for (const char reply :
       command(std::string(part_->seg_count, encode(Request::Status, kAskNextLine)))) {
    lit[seg++] = static_cast<std::uint8_t>(reply & 0xf);
  }
  return lit;
}

int BoardLink::seg_pins() {
  const std::string replies = command(
      std::string{encode(Request::Status, kAskPinsHigh), encode(Request::Status, kAskPinsLow)});
  return (replies[0] & 0xf) << 4 | (replies[1] & 0xf);
}

std::vector<BusStep> BoardLink::play(std::vector<BusStep> steps) {
  std::string requests;
  for (std::size_t next = 0; next < steps.size(); next += steps_in(requests.back())) {
    requests += encode(std::span<const BusStep>(steps).subspan(next));
  }
  auto step = steps.begin();
  for (const char reply : command(requests)) {
    for (int bit = steps_in(reply) - 1; bit >= 0; --bit, ++step) {
      if (step->kind != BusStep::Kind::Begin && step->kind != BusStep::Kind::End) {
        step->seen = (reply >> bit & 1) != 0;
      }
    }
  }
  return steps;
}

void BoardLink::set_inhb(bool level) { command(std::string{encode(Request::Inhb, level ? 1 : 0)}); }

bool BoardLink::is_stalled() { return (command(std::string{encode(Request::Status)})[0] & 1) != 0; }

void BoardLink::wait(Time duration) {
  using Clock = std::chrono::steady_clock;
  const Clock::time_point end = Clock::now() + std::chrono::nanoseconds(duration / kNanosecond);
  while (Clock::now() + kWatchPeriod < end) {
    std::this_thread::sleep_for(kWatchPeriod);
    is_stalled();
  }
  std::this_thread::sleep_until(end);
}

std::string BoardLink::command(std::string_view requests) {
  std::string replies;
  while (replies.size() < requests.size()) {
    const std::string_view batch = requests.substr(replies.size(), kBatch);
    port_.write(batch);
    const std::string answers = port_.read(batch.size(), kReplyPatience);
    if (answers.find(kRefused) != std::string::npos) {
      port_.fail("the board was reset, or a host on its header took the bus");
    }
    if (answers.size() < batch.size()) port_.fail("the board stopped answering");
    if (!std::ranges::equal(answers, batch, {}, kind_of, kind_of)) {
      port_.fail("the board's replies are garbled; is another program reading the port?");
    }
    replies += answers;
  }
  return replies;
}

}  // namespace segdrv
