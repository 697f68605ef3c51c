// BU9795AGUW: 3-wire, SEG2 to SEG32.
// SEGn is seg_o[3*n+:3], its level in sixths. docs/rtl.md describes the ports.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_bu9795aguw #(
    parameter CLK_HZ = 24_000_000
) (
    input  wire         clk_i,
    input  wire         oscin_i,
    input  wire         inhb_i,
    input  wire         csb_i,
    input  wire         scl_i,
    input  wire         sd_i,
    output wire [ 11:0] com_o,
    output wire [ 98:6] seg_o,
    output wire [  1:0] power_o
`ifdef SEGDRV_RESET_PORT
    , input wire        rst_i
`endif
);

  wire rst, tick, unused_frame, unused_scan_tick, unused_sda_pull;
  wire [3:0] unused_led_pull;
  wire [11:0] unused_palette;
  wire [34:0] unused_select;

  segdrv_timebase #(
      .CLK_HZ(CLK_HZ)
  ) u_timebase (
      .clk_i  (clk_i),
`ifdef SEGDRV_RESET_PORT
      .rst_i  (rst_i),
`endif
      .test2_i(1'b0),
      .rst_o  (rst),
      .tick_o (tick)
  );

  segdrv_core #(
      .CLK_HZ        (CLK_HZ),
      .THREE_WIRE    (1),
      .TWO_BYTE      (0),
      .ADDRESSES     (35),
      .FIRST_SEG     (2),
      .SEG_COUNT     (31),
      .HAS_INHB      (1),
      .HAS_READS     (0),
      .HAS_SLOW_BLINK(0)
  ) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst),
      .tick_i     (tick),
      .scl_i      (scl_i),
      .sda_i      (sd_i),
      .csb_i      (csb_i),
      .oscin_i    (oscin_i),
      .inhb_i     (inhb_i),
      .sda_pull_o (unused_sda_pull),
      .led_pull_o (unused_led_pull),
      .com_o      (com_o),
      .seg_o      (seg_o),
      .select_o   (unused_select),
      .palette_o  (unused_palette),
      .power_o    (power_o),
      .frame_o    (unused_frame),
      .scan_tick_o(unused_scan_tick)
  );

endmodule

`default_nettype wire
