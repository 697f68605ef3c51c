// The ports of segdrv_holtek_probe.v, and what they mean.
#pragma once

#include "sim/devices/verilated/probed_core.hpp"
#include "sim/families/holtek/holtek.hpp"

namespace segdrv::holtek {

struct Ports {
  template <class Probe>
  static void drive(Probe& model, Pins inputs) {
    model.cs_i = inputs.select();
    model.wr_i = inputs.clock();
    model.rd_i = inputs[Pin::ReadClock];
    model.data_i = inputs.data();
    model.osci_i = inputs.oscillator();
  }

  static void unpack(std::uint64_t pins, OutputPins& outputs) {
    outputs.frame = (pins & 1) != 0;
    outputs.sda_pull = (pins & 2) == 0;
    outputs.others = pins >> 2 & 0xf;
    for (int com = 0; com < kComs; ++com) outputs.com[com] = pins >> (6 + 3 * com) & 7;
  }

  static Status status(const PartSpec& part, std::uint32_t registers, const Ram& ram,
                       const OutputPins& /*outputs*/) {
    constexpr int kAddressShift = 15;
    return {mode_of(datasheet(part), settings_of(registers)),
            static_cast<int>(registers >> kAddressShift), ram};
  }
};

template <class Probe>
using ProbedCore = verilated::ProbedCore<Probe, Ports>;

}  // namespace segdrv::holtek
