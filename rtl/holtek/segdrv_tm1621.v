// TM1621: SEG0 to SEG31, reads, OSCI, timer and tone.
// SEGn is seg_o[3*n+:3], its level in sixths. docs/holtek.md describes the ports.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_tm1621 #(
    parameter CLK_HZ = 24_000_000
) (
    input  wire        clk_i,
    input  wire        osci_i,
    input  wire        cs_i,
    input  wire        wr_i,
    input  wire        rd_i,
    input  wire        data_i,
    output wire        data_o,
    output wire        data_oe_o,
    output wire        irq_pull_o,
    output wire [ 1:0] bz_o,
    output wire [11:0] com_o,
    output wire [95:0] seg_o
`ifdef SEGDRV_RESET_PORT
    , input wire       rst_i
`endif
);

  wire rst, tick, unused_frame, unused_scan_tick;
  wire [11:0] unused_palette;
  wire [35:0] unused_select;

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
      .FIRST_SEG(0),
      .SEG_COUNT(32),
      .HAS_READS(1),
      .HAS_OSCI (1),
      .HAS_TIMER(1)
  ) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst),
      .tick_i     (tick),
      .cs_i       (cs_i),
      .wr_i       (wr_i),
      .rd_i       (rd_i),
      .data_i     (data_i),
      .osci_i     (osci_i),
      .data_o     (data_o),
      .data_oe_o  (data_oe_o),
      .irq_pull_o (irq_pull_o),
      .bz_o       (bz_o),
      .com_o      (com_o),
      .seg_o      (seg_o),
      .select_o   (unused_select),
      .palette_o  (unused_palette),
      .frame_o    (unused_frame),
      .scan_tick_o(unused_scan_tick)
  );

endmodule

`default_nettype wire
