// The ports of segdrv_probe.v, and what they mean.
#pragma once

#include "sim/devices/verilated/probed_core.hpp"
#include "sim/families/rohm/rohm.hpp"

namespace segdrv::rohm {

struct Ports {
  template <class Probe>
  static void drive(Probe& model, Pins inputs) {
    model.scl_i = inputs.clock();
    model.sda_i = inputs.data();
    model.csb_i = inputs.select();
    model.oscin_i = inputs.oscillator();
    model.inhb_i = inputs.inhibit();
  }

  static void unpack(std::uint64_t pins, OutputPins& outputs);
  static Status status(const PartSpec& part, std::uint32_t registers, const Ram& ram,
                       const OutputPins& pins);
};

template <class Probe>
using ProbedCore = verilated::ProbedCore<Probe, Ports>;

}  // namespace segdrv::rohm
