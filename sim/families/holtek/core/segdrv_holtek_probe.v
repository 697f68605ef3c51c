// segdrv_holtek_core as the simulator sees it: ports of the same width for every part, and the
// registers behind the commands.

`default_nettype none

// verilator coverage_off
module segdrv_holtek_probe #(
    parameter CLK_HZ    = 24_000_000,
    parameter FIRST_SEG = 0,
    parameter SEG_COUNT = 32,
    parameter HAS_READS = 1,
    parameter HAS_OSCI  = 1,
    parameter HAS_TIMER = 1
) (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        tick_i,
    input  wire        cs_i,
    input  wire        wr_i,
    input  wire        rd_i,
    input  wire        data_i,
    input  wire        osci_i,
    // 17:6 com_o, 5:4 bz_o, 3 irq_pull_o, 2 data_oe_o, 1 data_o, 0 frame_o.
    output wire [17:0] pins_o,
    // Bits 0, 1 and 2 of the SEG levels, with FIRST_SEG in bit 0 of each. Each has a word of its
    // own, as in segdrv_levels.v, so that Verilator finds nothing to shuffle.
    output wire [63:0] seg0_o,
    output wire [63:0] seg1_o,
    output wire [63:0] seg2_o,
    // The rest follow the core only while this is high, so that they cost nothing on each clock.
    input  wire        peek_i,
    // A row of RAM each, with address n in bit n.
    output reg  [63:0] com0_o,
    output reg  [63:0] com1_o,
    output reg  [63:0] com2_o,
    output reg  [63:0] com3_o,
    // 19:15 address, 14 tone_2k, 13 tone_on, 12 irq_on, 11:9 timer_rate, 8:7 timer_mode,
    // 6:5 commons_code, 4 third_bias, 3:2 clock_source, 1 lcd_on, 0 system_on.
    output reg  [19:0] registers_o
);

  wire [3*SEG_COUNT-1:0] seg;
  wire [SEG_COUNT+3:0] unused_select;
  wire [11:0] com, unused_palette;
  wire [1:0] bz;
  wire data, data_oe, irq_pull, frame, unused_scan_tick;

  segdrv_holtek_core #(
      .CLK_HZ   (CLK_HZ),
      .FIRST_SEG(FIRST_SEG),
      .SEG_COUNT(SEG_COUNT),
      .HAS_READS(HAS_READS),
      .HAS_OSCI (HAS_OSCI),
      .HAS_TIMER(HAS_TIMER)
  ) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .tick_i     (tick_i),
      .cs_i       (cs_i),
      .wr_i       (wr_i),
      .rd_i       (rd_i),
      .data_i     (data_i),
      .osci_i     (osci_i),
      .data_o     (data),
      .data_oe_o  (data_oe),
      .irq_pull_o (irq_pull),
      .bz_o       (bz),
      .com_o      (com),
      .seg_o      (seg),
      .select_o   (unused_select),
      .palette_o  (unused_palette),
      .frame_o    (frame),
      .scan_tick_o(unused_scan_tick)
  );

  genvar b, i;
  generate
    for (b = 0; b < 3; b = b + 1) begin : g_bit
      wire [SEG_COUNT-1:0] segs;
      for (i = 0; i < SEG_COUNT; i = i + 1) begin : g_seg
        assign segs[i] = seg[3*i+b];
      end
    end
  endgenerate

  assign seg0_o = {{(64 - SEG_COUNT) {1'b0}}, g_bit[0].segs};
  assign seg1_o = {{(64 - SEG_COUNT) {1'b0}}, g_bit[1].segs};
  assign seg2_o = {{(64 - SEG_COUNT) {1'b0}}, g_bit[2].segs};
  assign pins_o = {com, bz, irq_pull, data_oe, data, frame};

  // Yosys, which makes the mutants, cannot look inside an instance.
`ifdef VERILATOR
  function [63:0] by_address(input [SEG_COUNT-1:0] row);
    by_address = {{(64 - SEG_COUNT) {1'b0}}, row} << FIRST_SEG;
  endfunction

  // verilator lint_off LATCH
  always @* begin
    if (peek_i) begin
      com0_o = by_address(u_core.u_ram.com0_q);
      com1_o = by_address(u_core.u_ram.com1_q);
      com2_o = by_address(u_core.u_ram.com2_q);
      com3_o = by_address(u_core.u_ram.com3_q);
      registers_o = {
        u_core.address,
        u_core.tone_2k,
        u_core.tone_on,
        u_core.irq_on,
        u_core.timer_rate,
        u_core.timer_mode,
        u_core.commons_code,
        u_core.third_bias,
        u_core.clock_source,
        u_core.lcd_on,
        u_core.system_on
      };
    end
  end
`endif

endmodule

`default_nettype wire
