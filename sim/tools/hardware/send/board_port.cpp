#include "sim/tools/hardware/send/board_port.hpp"

#include <fmt/core.h>

#include <span>

#include "sim/base/input_error.hpp"

namespace segdrv {
namespace {

constexpr int kByteBits = 8;

// These are not taken from the model's bus, since a real chip may answer otherwise.
std::vector<BusStep> steps_of(const script::Message& message, Bus bus) {
  std::vector<BusStep> steps{{BusStep::Kind::Begin}};
  const auto add_byte = [&](int byte, bool ninth) {
    for (int bit = kByteBits - 1; bit >= 0; --bit)
      steps.push_back({.sent = (byte >> bit & 1) != 0});
    if (bus == Bus::I2c) steps.push_back({.sent = ninth});
  };
  for (const std::uint8_t byte : message.bytes) add_byte(byte, true);
  for (int left = message.read_count; left > 0; --left) add_byte(0xff, left == 1);
  for (const bool bit : message.loose_bits) steps.push_back({.sent = bit});
  return steps;
}

class BoardPort final : public ChipPort {
 public:
  BoardPort(BoardLink board, const Part& part, bool external)
      : board_(std::move(board)), part_(part), external_(external) {
    if (!external) {
      board_.require_part(part);
    } else if (board_.part().bus != part.bus) {
      board_.fail(
          fmt::format("the board was built for {}, which has another bus than {}; flash a "
                      "bitstream for {}",
                      board_.part().name, part.name, part.name));
    }
    board_.take();
    if (external && !board_.features().drives_header) {
      board_.fail("this bitstream is too old to drive the header; build and flash it again");
    }
  }
  BoardPort(const BoardPort&) = delete;
  BoardPort& operator=(const BoardPort&) = delete;

  ~BoardPort() override {
    try {
      if (driving_) board_.take();  // Lets go of the header.
    } catch (const InputError&) {
      // The board has gone, and its pins with it.
    }
  }

  std::optional<std::string> why_not(const script::Action& action) override {
    if (const char* cause = why_not_on_a_chip(part_, action)) return cause;
    return std::nullopt;
  }

  Answers play(const script::BusTransfer& transfer) override {
    if (external_ && !std::exchange(driving_, true)) board_.drive_header();
    Answers answers;
    for (const script::Message& message : transfer.messages) {
      const std::vector<BusStep> steps = board_.play(steps_of(message, part_.bus));
      take_answers(message, std::span(steps).subspan(1), answers);
    }
    board_.play({{BusStep::Kind::End}});
    return answers;
  }

  void wait(Time duration) override { board_.wait(duration); }

 private:
  void take_answers(const script::Message& message, std::span<const BusStep> bits,
                    Answers& answers) const {
    const bool i2c = part_.bus == Bus::I2c;
    const std::size_t stride = kByteBits + (i2c ? 1 : 0);
    const auto byte_at = [&](std::size_t index) {
      int byte = 0;
      for (const BusStep& bit : bits.subspan(index * stride, kByteBits))
        byte = byte << 1 | bit.seen;
      return static_cast<std::uint8_t>(byte);
    };
    const auto acknowledged = [&](std::size_t index) {
      return !bits[index * stride + kByteBits].seen;
    };
    for (std::size_t n = 0; n < message.bytes.size(); ++n) {
      // A line that is stuck low would pass for a chip that acknowledges everything.
      if (byte_at(n) != message.bytes[n]) {
        board_.fail(
            fmt::format("the board sent {:02x}, but its data pin carried {:02x}; look for "
                        "a short, a missing pull-up or a chip without its supply",
                        message.bytes[n], byte_at(n)));
      }
      if (i2c) answers.acks += acknowledged(n) ? 'A' : 'N';
    }
    for (int n = 0; n < message.read_count && acknowledged(0); ++n) {
      answers.read.push_back(byte_at(message.bytes.size() + n));
    }
  }

  BoardLink board_;
  const Part& part_;
  bool external_;
  bool driving_ = false;
};

}  // namespace

std::unique_ptr<ChipPort> open_board_port(BoardLink board, const Part& part, bool external) {
  return std::make_unique<BoardPort>(std::move(board), part, external);
}

}  // namespace segdrv
