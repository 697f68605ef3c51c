// Gives each COM and SEG line its level, in sixths of the swing. At any time the COM lines take
// two levels and so do the SEG lines. These four are worked out once, and each line picks one.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_levels #(
    parameter SEG_COUNT = 20
) (
    input  wire                   enable_i,
    input  wire                   polarity_b_i,
    input  wire                   half_bias_i,
    input  wire                   static_i,
    input  wire                   all_on_i,
    input  wire                   all_off_i,
    input  wire [            3:0] rows_i,
    input  wire [  SEG_COUNT-1:0] pixels_i,
    output wire [           11:0] palette_o,
    output wire [           11:0] com_o,
    output wire [3*SEG_COUNT-1:0] seg_o
);

  localparam [SEG_COUNT-1:0] NONE = 0;

  wire [2:0] selected = polarity_b_i ? 3'd6 : 3'd0;
  wire [2:0] idle = half_bias_i ? 3'd3 : polarity_b_i ? 3'd2 : 3'd4;
  wire [2:0] on = polarity_b_i ? 3'd0 : 3'd6;
  wire [2:0] off = static_i ? selected : half_bias_i ? 3'd3 : polarity_b_i ? 3'd4 : 3'd2;

  wire [2:0] for_one = all_off_i ? off : on;
  wire [2:0] for_zero = all_on_i ? for_one : off;

  assign palette_o = enable_i ? {for_one, for_zero, selected, idle} : 12'd0;

  genvar b, i;
  generate
    for (i = 0; i < 4; i = i + 1) begin : g_com
      assign com_o[3*i+:3] = rows_i[i] ? palette_o[5:3] : palette_o[2:0];
    end

    // One bit of the level for all SEG lines at a time, which a simulator does in a few steps.
    for (b = 0; b < 3; b = b + 1) begin : g_bit
      wire [SEG_COUNT-1:0] segs = (palette_o[9+b] ? pixels_i : NONE) |
                                  (palette_o[6+b] ? ~pixels_i : NONE);
      for (i = 0; i < SEG_COUNT; i = i + 1) begin : g_seg
        assign seg_o[3*i+b] = segs[i];
      end
    end
  endgenerate

endmodule

`default_nettype wire
