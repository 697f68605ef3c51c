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
  localparam STEP_BITS = 11;  // A step is 2,048 ticks, which is 50 ms.
  localparam [BITS-1:0] FIRST = 1;

  // Steps in half a period; 0 for a code that does not blink.
  wire [5:0] half_period = code_i == 3'd1 ? 6'd20 :
                           code_i == 3'd2 ? 6'd10 :
                           code_i == 3'd3 ? 6'd5 :
                           code_i == 3'd4 ? 6'd30 :
                           code_i == 3'd5 ? 6'd50 : 6'd0;

  reg [BITS-1:0] count_q;
  reg dark_q;

  always @(posedge clk_i) begin
    if (restart_i) begin
      count_q <= FIRST;
      dark_q  <= 1'b0;
    end else if (tick_i) begin
      // Counting up, the first value that has all of the limit's ones is the limit.
      if (&(count_q[BITS-1:STEP_BITS] | ~half_period[BITS-STEP_BITS-1:0])) begin
        count_q <= FIRST;
        dark_q  <= !dark_q && half_period != 6'd0;
      end else begin
        count_q <= count_q + 1'b1;
      end
    end
  end

  assign dark_o = dark_q;

endmodule

`default_nettype wire
