// The blink timer: a lit half, then an equal dark half, counted in ticks.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_blink #(
    parameter HAS_SLOW_BLINK = 0
) (
    input  wire       clk_i,
    input  wire       restart_i,
    input  wire       tick_i,
    input  wire [2:0] code_i,
    output wire       dark_o
);

  localparam BITS = HAS_SLOW_BLINK != 0 ? 17 : 16;
  localparam SECOND = 40_960;
  localparam [BITS-1:0] FIRST = 1;

  // Ticks in half a period; 0 for a code that does not blink.
  function integer half_period(input [2:0] code);
    half_period = code == 3'd1 ? SECOND :
                  code == 3'd2 ? SECOND / 2 :
                  code == 3'd3 ? SECOND / 4 :
                  code == 3'd4 ? SECOND * 3 / 2 :
                  code == 3'd5 ? SECOND * 5 / 2 : 0;
  endfunction

  reg [BITS-1:0] count_q;
  reg dark_q;

  // Counting up, the first value that has all of the limit's ones is the limit.
  wire done = (half_period(code_i) & ~{{(32 - BITS) {1'b0}}, count_q}) == 0;
  wire blinking = half_period(code_i) != 0;

  always @(posedge clk_i) begin
    if (restart_i || (tick_i && done)) count_q <= FIRST;
    else if (tick_i) count_q <= count_q + 1'b1;

    if (restart_i) dark_q <= 1'b0;
    else if (tick_i && done) dark_q <= !dark_q && blinking;
  end

  assign dark_o = dark_q;

endmodule

`default_nettype wire
