// segdrv_core as the simulator sees it: ports of the same width for every part, and the registers
// behind the commands.

`default_nettype none

// verilator coverage_off
module segdrv_probe #(
    parameter CLK_HZ         = 24_000_000,
    parameter THREE_WIRE     = 0,
    parameter TWO_BYTE       = 0,
    parameter ADDRESSES      = 20,
    parameter FIRST_SEG      = 0,
    parameter SEG_COUNT      = 20,
    parameter HAS_INHB       = 0,
    parameter HAS_READS      = 0,
    parameter HAS_SLOW_BLINK = 0
) (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         tick_i,
    input  wire         scl_i,
    input  wire         sda_i,
    input  wire         csb_i,
    input  wire         oscin_i,
    input  wire         inhb_i,
    // The outputs, which ports.cpp takes apart. Each bit of the SEG levels has a word of its own,
    // as in segdrv_levels.v, so that Verilator finds nothing to shuffle.
    output wire [ 19:0] pins_o,
    output wire [ 63:0] seg0_o,
    output wire [ 63:0] seg1_o,
    output wire [ 63:0] seg2_o,
    // The rest follow the core only while this is high, so that they cost nothing on each clock.
    input  wire         peek_i,
    // A row of RAM each, by address.
    output reg  [ 63:0] com0_o,
    output reg  [ 63:0] com1_o,
    output reg  [ 63:0] com2_o,
    output reg  [ 63:0] com3_o,
    output reg  [ 19:0] registers_o
);

  wire [3*SEG_COUNT-1:0] seg;
  wire [SEG_COUNT+3:0] unused_select;
  wire [11:0] com, unused_palette;
  wire [3:0] led_pull;
  wire [1:0] power;
  wire sda_pull, frame, unused_scan_tick;

  segdrv_core #(
      .CLK_HZ        (CLK_HZ),
      .THREE_WIRE    (THREE_WIRE),
      .TWO_BYTE      (TWO_BYTE),
      .ADDRESSES     (ADDRESSES),
      .FIRST_SEG     (FIRST_SEG),
      .SEG_COUNT     (SEG_COUNT),
      .HAS_INHB      (HAS_INHB),
      .HAS_READS     (HAS_READS),
      .HAS_SLOW_BLINK(HAS_SLOW_BLINK)
  ) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .tick_i     (tick_i),
      .scl_i      (scl_i),
      .sda_i      (sda_i),
      .csb_i      (csb_i),
      .oscin_i    (oscin_i),
      .inhb_i     (inhb_i),
      .sda_pull_o (sda_pull),
      .led_pull_o (led_pull),
      .com_o      (com),
      .seg_o      (seg),
      .select_o   (unused_select),
      .palette_o  (unused_palette),
      .power_o    (power),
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
  assign pins_o = {com, led_pull, power, sda_pull, frame};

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
        // The registers follow the RAM in the datasheet's numbering.
        u_core.register != 2'b00 ? ADDRESSES[5:0] + {5'd0, u_core.register[1]} : u_core.address,
        u_core.new_address[5],
        u_core.external_clock,
        u_core.all_off,
        u_core.all_on,
        u_core.blink,
        u_core.rate,
        u_core.frame_inversion,
        u_core.duty,
        u_core.half_bias,
        u_core.display_on
      };
    end
  end
`endif

endmodule

`default_nettype wire
