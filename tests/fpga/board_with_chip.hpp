#pragma once

#include "sim/devices/core.hpp"
#include "sim/part/catalogue.hpp"
#include "tests/fpga/board.hpp"

namespace segdrv::test {

/// A golden model is wired to the board's header, in the place of a real chip.
class BoardWithChip final : public Board {
 public:
  BoardWithChip(std::unique_ptr<Board> board, Model& chip)
      : board_(std::move(board)), chip_(chip) {}
  BoardWithChip(const char* built_for, Model& chip)
      : BoardWithChip(make_board(part_named(built_for)), chip) {}

  BoardOutputs drive(const BoardInputs& inputs) override {
    inputs_ = inputs;
    inputs_.header.set(Pin::Data, !chip_.outputs().sda_pull);
    return board_->drive(inputs_);
  }

  BoardOutputs clock() override {
    const BoardOutputs pins = board_->clock();
    chip_.run(Pins()
                  .with(Pin::Clock, pins.scl)
                  .with(Pin::Data, pins.sda)
                  .with(Pin::Select, pins.csb)
                  .with(Pin::ReadClock, pins.rd),
              Ticks::None, 1);
    if (inputs_.header.data() == chip_.outputs().sda_pull) drive(inputs_);
    return pins;
  }

 private:
  std::unique_ptr<Board> board_;
  Model& chip_;
  BoardInputs inputs_;
};

}  // namespace segdrv::test
