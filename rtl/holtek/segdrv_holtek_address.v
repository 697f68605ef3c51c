// The address counter. It has five bits, so 00h follows both 1Fh and 3Fh.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_address (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       set_i,
    input  wire [4:0] new_address_i,
    input  wire       step_i,
    output reg  [4:0] address_o
);

  always @(posedge clk_i) begin
    if (rst_i) address_o <= 5'd0;
    else if (set_i) address_o <= new_address_i;
    else if (step_i) address_o <= address_o + 5'd1;
  end

endmodule

`default_nettype wire
