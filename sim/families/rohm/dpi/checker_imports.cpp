// The functions that segdrv_checker.sv imports.
#include <algorithm>

#include "sim/families/rohm/dpi/core_checker.hpp"

namespace segdrv::dpi {

#pragma GCC visibility push(default)
extern "C" {

void* segdrv_dpi_checker_new(const char* path, int clk_hz, int three_wire, int two_byte,
                             int addresses, int first_seg, int seg_count, int has_inhb,
                             int has_reads, int has_slow_blink, int sda_hold_ns, Bit may_idle) {
  return add_instance(path, [&] {
    return std::make_unique<CoreChecker>(
        CoreParameters{clk_hz, three_wire != 0, two_byte != 0, addresses, first_seg, seg_count,
                       has_inhb != 0, has_reads != 0, has_slow_blink != 0, sda_hold_ns},
        may_idle != 0);
  });
}

/// Returns whether all is well.
Bit segdrv_dpi_checker_clock(void* handle, Bit rst, Bit tick, Bit scl, Bit sda, Bit csb, Bit oscin,
                             Bit inhb, Bit sda_pull, int led_pull, int com,
                             const std::uint32_t* seg, const std::uint32_t* select, int palette,
                             int power, Bit frame) {
  return attempt<CoreChecker>(handle, [&](CoreChecker& checker) {
    CorePorts ports{.com = static_cast<std::uint32_t>(com),
                    .palette = static_cast<std::uint32_t>(palette),
                    .led_pull = static_cast<std::uint8_t>(led_pull),
                    .power = static_cast<std::uint8_t>(power),
                    .sda_pull = sda_pull != 0,
                    .frame = frame != 0};
    std::copy_n(seg, ports.seg.size(), ports.seg.begin());
    std::copy_n(select, ports.select.size(), ports.select.begin());
    checker.clock({scl != 0, sda != 0, csb != 0, oscin != 0, inhb != 0, rst != 0}, tick != 0,
                  ports);
  });
}

}  // extern "C"
#pragma GCC visibility pop

}  // namespace segdrv::dpi
