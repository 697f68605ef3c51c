#pragma once

#include "sim/devices/verilated/model.hpp"
#include "tests/fpga/board.hpp"

namespace segdrv::test {

template <class Model>
class VerilatedBoard final : public Board {
 public:
  BoardOutputs drive(const BoardInputs& inputs) override {
    model_.locked_i = inputs.locked;
    model_.button_i = !inputs.pressed;
    model_.hurry_i = inputs.hurry;
    model_.fault_i = inputs.ram_fault;
    model_.rx_i = inputs.rx;
    model_.scl_i = inputs.header.clock();
    model_.sda_i = inputs.header.data();
    model_.csb_i = inputs.header.select();
    model_.rd_i = inputs.rd;
    model_.inhb_i = inputs.header.inhibit();
    model_.oscin_i = inputs.header.oscillator();
    model_.eval();
    return outputs();
  }

  BoardOutputs clock() override {
    model_.clock_i = 1;
    model_.eval();
    model_.clock_i = 0;
    model_.eval();
    return outputs();
  }

 private:
  [[nodiscard]] BoardOutputs outputs() const {
    return {.electrodes = model_.s_o << kComs | model_.com_o,
            .leds = static_cast<std::uint8_t>(~model_.led_o & 0xf),
            .scl = model_.scl_o != 0,
            .sda = model_.sda_o != 0,
            .csb = model_.csb_o != 0,
            .rd = model_.rd_o != 0,
            .irq = model_.irq_o != 0,
            .bz = model_.bz_o != 0,
            .bzn = model_.bzn_o != 0,
            .tx = model_.tx_o != 0,
            .running = model_.running_lit_o != 0,
            .parked = model_.parked_lit_o != 0};
  }

  verilated::LoneContext context_;
  Model model_{&context_};
};

}  // namespace segdrv::test
