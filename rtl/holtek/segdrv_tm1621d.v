// TM1621D: SEG9 to SEG22, and no RD, OSCI, IRQ or BZ.
// SEGn is seg_o[3*n+:3], its level in sixths. docs/holtek.md describes the ports.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_tm1621d #(
    parameter CLK_HZ = 24_000_000
) (
    input  wire         clk_i,
    input  wire         cs_i,
    input  wire         wr_i,
    input  wire         data_i,
    output wire [ 11:0] com_o,
    output wire [68:27] seg_o
`ifdef SEGDRV_RESET_PORT
    , input wire        rst_i
`endif
);

  wire rst, tick, unused_frame, unused_scan_tick;
  wire unused_data, unused_data_oe, unused_irq_pull;
  wire [1:0] unused_bz;
  wire [11:0] unused_palette;
  wire [17:0] unused_select;

  segdrv_timebase #(
      .CLK_HZ (CLK_HZ),
      .TICK_HZ(32_768)
  ) u_timebase (
      .clk_i  (clk_i),
`ifdef SEGDRV_RESET_PORT
      .rst_i  (rst_i),
`endif
      .test2_i(1'b0),
      .rst_o  (rst),
      .tick_o (tick)
  );

  segdrv_holtek_core #(
      .CLK_HZ   (CLK_HZ),
      .FIRST_SEG(9),
      .SEG_COUNT(14),
      .HAS_READS(0),
      .HAS_OSCI (0),
      .HAS_TIMER(0)
  ) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst),
      .tick_i     (tick),
      .cs_i       (cs_i),
      .wr_i       (wr_i),
      .rd_i       (1'b1),
      .data_i     (data_i),
      .osci_i     (1'b0),
      .data_o     (unused_data),
      .data_oe_o  (unused_data_oe),
      .irq_pull_o (unused_irq_pull),
      .bz_o       (unused_bz),
      .com_o      (com_o),
      .seg_o      (seg_o),
      .select_o   (unused_select),
      .palette_o  (unused_palette),
      .frame_o    (unused_frame),
      .scan_tick_o(unused_scan_tick)
  );

endmodule

`default_nettype wire
