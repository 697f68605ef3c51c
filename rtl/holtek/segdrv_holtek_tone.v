// The buzzer pair: an eighth or a sixteenth of the system clock, and its inverse.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_tone (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       tick_i,
    input  wire       sounding_i,
    input  wire       tone_2k_i,
    output wire [1:0] bz_o
);

  reg [3:0] count_q;

  always @(posedge clk_i) begin
    if (rst_i) count_q <= 4'd0;
    else if (tick_i && sounding_i) count_q <= count_q + 4'd1;
  end

  assign bz_o = !sounding_i ? 2'b00 : (tone_2k_i ? count_q[3] : count_q[2]) ? 2'b01 : 2'b10;

endmodule

`default_nettype wire
