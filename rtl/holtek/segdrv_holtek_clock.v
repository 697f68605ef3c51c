// Makes the system clock's ticks from the chosen source: RC, each rise of OSCI for XTAL, or every
// eighth for EXT.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_clock (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire [1:0] source_i,
    input  wire       rc_tick_i,
    input  wire       osci_rise_i,
    output wire       tick_o
);

  localparam [1:0] RC = 2'd2, EXT = 2'd3;

  reg [2:0] prescaler_q;

  always @(posedge clk_i) begin
    if (rst_i) prescaler_q <= 3'd0;
    else if (osci_rise_i && source_i == EXT) prescaler_q <= prescaler_q + 3'd1;
  end

  assign tick_o = source_i == RC ? rc_tick_i : osci_rise_i && (source_i != EXT || &prescaler_q);

endmodule

`default_nettype wire
