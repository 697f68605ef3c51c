// One pin for each electrode, pulse-width modulated to its level. An RC filter does the rest.
//
// A sixth of the swing is worth eight clocks, and the rest of the period sets the contrast:
//
//   phase    0   1   2   3   4   5   6   7
//   clocks  <=8  8   8   8   8   8   8  <=8
//   level 0 ---.___________________________
//   level 2 -----------.___________________
//   level 6 ---------------------------.___
//
// The voltage is thus linear in the level, so inverting the levels inverts each pixel's voltage
// exactly. Below full contrast every pin has the same two edges in each period, so a pin that
// rises more slowly than it falls adds no DC either.

// fpga/ has a link to this file, and a design may list both.
`ifndef SEGDRV_PADS_V
`define SEGDRV_PADS_V

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_pads #(
    parameter SEG_PINS = 8,
    parameter CONTRAST = 91  // The swing, in per cent of the bank's voltage: 75 to 100.
) (
    input wire clk_i,
    input wire locked_i,  // Low parks the pins even with no clock.
    input wire park_i,

    // From the core.
    input wire [SEG_PINS+3:0] select_i,
    input wire [        11:0] palette_i,

    output reg [SEG_PINS+3:0] pins_o  // {SEG, COM}
`ifdef SEGDRV_RESET_PORT
    , input wire rst_i  // Synchronous.
`endif
);

  // Outside this range the period overflows the counter, or cuts a level short and so adds DC.
  generate
    if (CONTRAST < 75 || CONTRAST > 100) begin : g_bad_contrast
      segdrv_error_contrast_must_be_75_to_100 u_error ();
    end
  endgenerate

  // A division by zero would hide that error behind others.
  localparam PERIOD = CONTRAST > 0 ? (48 * 100 + CONTRAST / 2) / CONTRAST : 48;
  localparam FIRST = 8 - (PERIOD - 48) / 2;
  localparam LAST = FIRST + PERIOD - 1;

  reg [5:0] count_q = 6'd0;
  always @(posedge clk_i) begin
    count_q <= count_q == LAST[5:0] ? FIRST[5:0] : count_q + 6'd1;
`ifdef SEGDRV_RESET_PORT
    // Level 0 is low here, which hides select_i while the core leaves it unknown.
    if (rst_i) count_q <= LAST[5:0];
`endif
  end

  // The pins share a wave for each level of the palette, so a pin costs one logic cell.
  wire [3:0] wave;
  genvar i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_wave
      assign wave[i] = !park_i && palette_i[3*i+:3] >= count_q[5:3];
    end
  endgenerate

  wire [SEG_PINS+3:0] if_selected = {{SEG_PINS{wave[3]}}, {4{wave[1]}}};
  wire [SEG_PINS+3:0] otherwise = {{SEG_PINS{wave[2]}}, {4{wave[0]}}};

  initial pins_o = 0;
  always @(posedge clk_i or negedge locked_i) begin
    if (!locked_i) pins_o <= 0;
`ifdef SEGDRV_RESET_PORT
    else if (rst_i) pins_o <= 0;
`endif
    else pins_o <= select_i & if_selected | ~select_i & otherwise;
  end

endmodule

`default_nettype wire

`endif
