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
    // Every output in one word, so that a change is quick to find. ports.cpp takes it apart.
    output wire [127:0] pins_o,
    // A row of RAM each, by address.
    output wire [ 63:0] com0_o,
    output wire [ 63:0] com1_o,
    output wire [ 63:0] com2_o,
    output wire [ 63:0] com3_o,
    output wire [ 19:0] registers_o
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

  assign pins_o = {{(108 - 3 * SEG_COUNT) {1'b0}}, seg, com, led_pull, power, sda_pull, frame};

  assign com0_o = {{(64 - SEG_COUNT) {1'b0}}, u_core.u_ram.com0_q} << FIRST_SEG;
  assign com1_o = {{(64 - SEG_COUNT) {1'b0}}, u_core.u_ram.com1_q} << FIRST_SEG;
  assign com2_o = {{(64 - SEG_COUNT) {1'b0}}, u_core.u_ram.com2_q} << FIRST_SEG;
  assign com3_o = {{(64 - SEG_COUNT) {1'b0}}, u_core.u_ram.com3_q} << FIRST_SEG;

  // The registers follow the RAM in the datasheet's numbering.
  wire [5:0] register_address = ADDRESSES[5:0] + {5'd0, u_core.register[1]};

  assign registers_o = {
    u_core.register != 2'b00 ? register_address : u_core.address,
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

endmodule

`default_nettype wire
