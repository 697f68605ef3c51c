// Cores of many shapes under random traffic. segdrv_bind.sv puts a checker into each.
//   +flip=N   inverts bit N of the outputs for one clock, on their way to one more checker
//   +no_clock, +no_reset, +held_in_reset, +no_traffic   leave the checkers nothing to compare
//   +no_tick   stops the oscillators, so that nothing is scanned

module random_core #(
    parameter int CLK_HZ         = 24_000_000,
    parameter int THREE_WIRE     = 0,
    parameter int TWO_BYTE       = 0,
    parameter int ADDRESSES      = 20,
    parameter int FIRST_SEG      = 0,
    parameter int SEG_COUNT      = ADDRESSES,
    parameter int HAS_INHB       = 0,
    parameter int HAS_READS      = 0,
    parameter int HAS_SLOW_BLINK = 0,
    parameter int SDA_HOLD_NS    = 0
) (
    input wire clk_i,
    input wire rst_i
);

  bit tick_i, oscin_i, inhb_i;
  wire scl_i, csb_i, sda, sda_pull_o, frame_o, scan_tick_o;
  // With a longer hold, SDA comes late by chance. Some STARTs then outlast only the default hold.
  localparam int HOLD_CLOCKS = CLK_HZ / 1_000_000 * SDA_HOLD_NS / 1000;
  bit [30:0] earlier_sda = '1;
  bit [4:0] lateness = 0;
  wire [31:0] sda_history = {earlier_sda, sda};
  always @(posedge clk_i) earlier_sda <= sda_history[30:0];
  wire sda_i = sda_history[lateness] && !sda_pull_o;
  wire [3:0] led_pull_o;
  wire [11:0] com_o, palette_o;
  wire [3*SEG_COUNT-1:0] seg_o;
  wire [SEG_COUNT+3:0] select_o;
  wire [1:0] power_o;

  segdrv_core #(CLK_HZ, THREE_WIRE, TWO_BYTE, ADDRESSES, FIRST_SEG, SEG_COUNT, HAS_INHB, HAS_READS,
                HAS_SLOW_BLINK, SDA_HOLD_NS) core (.*);

  // As fast as the I2C filters of this clock rate allow.
  master #(THREE_WIRE != 0, THREE_WIRE != 0 ? 1 : CLK_HZ / 5_000_000 + 4 + HOLD_CLOCKS) host (
      .clk_i, .sda_i, .scl_o(scl_i), .sda_o(sda), .csb_o(csb_i));

  bit ticks = !$test$plusargs("no_tick");
  always @(negedge clk_i) {tick_i, oscin_i, inhb_i} <= {$urandom % 4 != 0, 1'($urandom), $urandom % 50 != 0} & {ticks, ticks, 1'b1};

  function automatic string command();
    bit [7:0] any = 8'($urandom);
    if (TWO_BYTE != 0) return $sformatf("%h %h ", 8'h81 + 8'($urandom % 5), any);
    return $sformatf("%h ", any | 8'h80);
  endfunction

  initial begin
    string hex, seen;
    while (!$test$plusargs("no_traffic")) begin
      lateness = 5'($urandom % (HOLD_CLOCKS + 1));
      hex = "";
      if (THREE_WIRE == 0) hex = "7c ";
      hex = {hex, command()};
      if (TWO_BYTE != 0) hex = {hex, $sformatf("81 %h 83 %h a0 ", 8'($urandom) | 8'h08, 8'($urandom))};
      else hex = {hex, $sformatf("c8 fc %h %h ", 8'he8 | 8'($urandom) & 8'h05, 8'($urandom) & 8'h9f)};
      repeat ($urandom % 5) hex = {hex, $sformatf("%h ", 8'($urandom))};
      host.send(hex, seen);
      if (THREE_WIRE == 0 && $urandom % 2 == 0) begin
        host.send($sformatf("7c %h", 8'h80 | 8'($urandom % 32)), seen);
        host.send("7d ff ff", seen);
      end
    end
  end

endmodule

module cores;

  bit clk_i = 0, rst_i = 0;
  int clocks = 60_000;
  int flip = -1;
  bit [283:0] fault = 0;

  random_core #(.CLK_HZ(8_000_000), .ADDRESSES(62), .HAS_READS(1), .HAS_SLOW_BLINK(1)) widest (.*);
  random_core #(.CLK_HZ(4_000_000), .ADDRESSES(50), .FIRST_SEG(40), .SEG_COUNT(7), .HAS_READS(1)) high (.*);
  random_core #(.CLK_HZ(100_000_000), .ADDRESSES(13), .FIRST_SEG(3), .SEG_COUNT(1)) narrow (.*);
  random_core #(.CLK_HZ(12_000_000), .TWO_BYTE(1), .ADDRESSES(32), .HAS_INHB(1)) two_byte (.*);
  random_core #(.CLK_HZ(16_000_000), .SDA_HOLD_NS(500)) long_hold (.*);
  random_core #(.THREE_WIRE(1), .ADDRESSES(41), .FIRST_SEG(30), .SEG_COUNT(11), .HAS_INHB(1)) three_wire (.*);

  segdrv_checker #(.CLK_HZ(8_000_000), .ADDRESSES(62), .SEG_COUNT(62), .HAS_READS(1), .HAS_SLOW_BLINK(1)) flipped (
      .clk_i, .rst_i,
      .tick_i    (widest.tick_i),
      .scl_i     (widest.scl_i),
      .sda_i     (widest.sda_i),
      .csb_i     (widest.csb_i),
      .oscin_i   (widest.oscin_i),
      .inhb_i    (widest.inhb_i),
      .sda_pull_o(widest.sda_pull_o ^ fault[0]),
      .frame_o   (widest.frame_o ^ fault[1]),
      .power_o   (widest.power_o ^ fault[3:2]),
      .led_pull_o(widest.led_pull_o ^ fault[7:4]),
      .com_o     (widest.com_o ^ fault[19:8]),
      .palette_o (widest.palette_o ^ fault[31:20]),
      .select_o  (widest.select_o ^ fault[97:32]),
      .seg_o     (widest.seg_o ^ fault[283:98])
  );

  initial begin
    if ($value$plusargs("clocks=%d", clocks) != 0) $display("%0d clocks", clocks);
    if ($value$plusargs("flip=%d", flip) != 0) $display("flipping bit %0d", flip);
    for (int n = 1; n <= clocks; n++) begin
      // The core runs before its first reset, and is reset again later.
      rst_i = $test$plusargs("held_in_reset") || (n % 40_000 == 5 && !$test$plusargs("no_reset"));
      fault = n == 2001 && flip >= 0 ? 284'd1 << flip : 0;
      #1 clk_i = !$test$plusargs("no_clock");
      #1 clk_i = 0;
    end
    $finish;
  end

endmodule
