// Stands in for a part's two analogue helpers: the power-on reset and the RC oscillator. It relies
// on initial values, as an FPGA gives them, or else on rst_i.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_timebase #(
    parameter CLK_HZ  = 24_000_000,
    parameter TICK_HZ = 40_960
) (
    input  wire clk_i,
    input  wire test2_i,  // High disables the reset.
    output wire rst_o,
    output wire tick_o    // TICK_HZ, to the nearest whole number of clocks.
`ifdef SEGDRV_RESET_PORT
    , input wire rst_i    // Synchronous. Resets whatever TEST2 is.
`endif
);

  // A division by zero would hide the error below behind others.
  localparam LAST_COUNT = TICK_HZ > 0 ? (CLK_HZ + TICK_HZ / 2) / TICK_HZ - 1 : 1;
  localparam BITS = $clog2(LAST_COUNT + 1);

  generate
    if (TICK_HZ < 1) begin : g_bad_tick
      segdrv_error_tick_hz_is_too_low u_error ();
    end
    if (CLK_HZ < 2 * TICK_HZ) begin : g_bad_clock
      segdrv_error_clk_hz_is_too_low u_error ();
    end
    if (CLK_HZ > 1_000_000_000) begin : g_fast_clock
      segdrv_error_clk_hz_is_too_high u_error ();
    end
  endgenerate

  reg [BITS-1:0] count_q = {BITS{1'b0}};
  reg tick_q = 1'b0;

  // Reset lasts two edges: the first may come too soon after configuration to reach everything.
  reg [1:0] powered_q = 2'b00;

  // Counting up, the first value that has all of the limit's ones is the limit.
  wire done = &(count_q | ~LAST_COUNT[BITS-1:0]);

  always @(posedge clk_i) begin
    count_q   <= done ? {BITS{1'b0}} : count_q + 1'b1;
    tick_q    <= done;
    powered_q <= {powered_q[0], 1'b1};
`ifdef SEGDRV_RESET_PORT
    if (rst_i) {count_q, tick_q, powered_q} <= {(BITS + 3) {1'b0}};
`endif
  end

`ifdef SEGDRV_RESET_PORT
  assign rst_o  = rst_i || (!powered_q[1] && !test2_i);
`else
  assign rst_o  = !powered_q[1] && !test2_i;
`endif
  assign tick_o = tick_q;

endmodule

`default_nettype wire
