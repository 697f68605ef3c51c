// Brings a pin into the clock domain and keeps its latest samples. A sample taken at one edge is
// in samples_o[0] after the next. Reset makes the pin look as if it had always been high.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_sync #(
    parameter SAMPLES = 1
) (
    input  wire               clk_i,
    input  wire               rst_i,
    input  wire               pin_i,
    output wire [SAMPLES-1:0] samples_o
);

  // Bit 0 may be metastable, so it feeds nothing but bit 1.
  reg [SAMPLES:0] chain_q;

  always @(posedge clk_i) begin
    if (rst_i) chain_q <= {(SAMPLES + 1) {1'b1}};
    else chain_q <= {chain_q[SAMPLES-1:0], pin_i};
  end

  assign samples_o = chain_q[SAMPLES:1];

endmodule

`default_nettype wire
