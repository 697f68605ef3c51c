#include "sim/tools/hardware/send/board_port.hpp"

#include <fmt/core.h>

#include "sim/base/input_error.hpp"

namespace segdrv {
namespace {

class BoardPort final : public ChipPort {
 public:
  BoardPort(BoardLink board, const PartSpec& part, bool external)
      : board_(std::move(board)), part_(part), external_(external) {
    if (!external) {
      board_.require_part(part);
    } else if (board_.part().bus.framing != part.bus.framing ||
               board_.part().bus.in_bytes() != part.bus.in_bytes()) {
      board_.fail(
          fmt::format("the board was built for {}, which has another bus than {}; flash a "
                      "bitstream for {}",
                      board_.part().name, part.name, part.name));
    }
    board_.take();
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
    if (external_ && pulses_read_clock(part_, action) && !board_.reads_on_header()) {
      return part_.bus.named("this bitstream has no $READ pin; see --segs of scripts/bitstream");
    }
    return std::nullopt;
  }

  Answers play(const script::BusTransfer& transfer) override {
    if (external_ && !std::exchange(driving_, true)) board_.drive_header();
    Answers answers = answers_in(part_.bus, transfer, board_.play(steps_of(part_.bus, transfer)));
    // A line that is stuck low would pass for a chip that acknowledges everything.
    if (answers.garbled) {
      board_.fail(
          fmt::format("the board sent {:02x}, but its data pin carried {:02x}; look for "
                      "a short, a missing pull-up or a chip without its supply",
                      answers.garbled->sent, answers.garbled->seen));
    }
    return answers;
  }

  void wait(Time duration) override { board_.wait(duration); }

 private:
  BoardLink board_;
  const PartSpec& part_;
  bool external_;
  bool driving_ = false;
};

}  // namespace

std::unique_ptr<ChipPort> open_board_port(BoardLink board, const PartSpec& part, bool external) {
  return std::make_unique<BoardPort>(std::move(board), part, external);
}

}  // namespace segdrv
