// Notices that the scan has lost its clock: the external one is chosen and OSCIN is still. A real
// part then freezes with DC on the glass.

// fpga/ has a link to this file, and a design may list both.
`ifndef SEGDRV_WATCHDOG_V
`define SEGDRV_WATCHDOG_V

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_watchdog (
    input  wire clk_i,
    input  wire tick_i,       // The internal oscillator, which never stops.
    input  wire scan_tick_i,
    output wire stalled_o
`ifdef SEGDRV_RESET_PORT
    , input wire rst_i        // Synchronous.
`endif
);

  // Sixteen ticks are 0.39 ms, six periods of the slowest OSCIN that the datasheets allow.
  reg [4:0] missed_q = 5'd0;
  assign stalled_o = missed_q[4];

  always @(posedge clk_i) begin
    if (scan_tick_i) missed_q <= 5'd0;
    else if (tick_i && !stalled_o) missed_q <= missed_q + 5'd1;
`ifdef SEGDRV_RESET_PORT
    if (rst_i) missed_q <= 5'd0;
`endif
  end

endmodule

`default_nettype wire

`endif
