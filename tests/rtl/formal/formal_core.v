// The core of the part that the macros describe, with the inner signals that properties speak of.

`default_nettype none

module formal_core (
    input  wire                     clk_i,
    input  wire                     rst_i,
    input  wire                     tick_i,
    input  wire                     scl_i,
    input  wire                     sda_i,
    input  wire                     csb_i,
    input  wire                     oscin_i,
    input  wire                     inhb_i,
    output wire                     sda_pull_o,
    output wire [3*`SEG_COUNT+11:0] levels_o,     // {SEG, COM}
    output wire [   `SEG_COUNT+3:0] select_o,
    output wire [             11:0] palette_o,
    output wire                     frame_o,
    output wire                     scan_tick_o,
    output wire [              5:0] address_o,
    output wire [              1:0] register_o,
    output wire [ 4*`SEG_COUNT-1:0] ram_o,        // The row of COM0 on top.
    output wire [              9:0] drive_o,      // All that shapes the waveform, but for the RAM.
    output wire                     inhibited_o,
    output wire [              2:0] i2c_events_o,
    output wire                     running_o,
    output wire                     new_half_o,
    output wire                     new_slot_o,
    output wire [              1:0] next_row_o,
    output wire                     write_o,
    output wire [              3:0] data_o,
    output wire [              3:0] timing_o,     // Duty and rate, as taken for this frame.
    output wire [              9:0] count_o,
    output wire                     is_reset_o,   // Settings and address have their reset values.
    output wire                     changed_o     // Some register changed at the last edge.
);

  // Written by scripts/prove from the netlist, so that no register can be left out: defines
  // REGISTERS and REGISTER_BITS, and lets Yosys follow the names that begin with `u_core.`.
  `include "netlist.vh"

  wire [3:0] led_pull;
  wire [1:0] power;

  segdrv_core #(`PARAMETERS) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .tick_i     (tick_i),
      .scl_i      (scl_i),
      .sda_i      (sda_i),
      .csb_i      (csb_i),
      .oscin_i    (oscin_i),
      .inhb_i     (inhb_i),
      .com_o      (levels_o[11:0]),
      .seg_o      (levels_o[3*`SEG_COUNT+11:12]),
      .sda_pull_o (sda_pull_o),
      .led_pull_o (led_pull),
      .select_o   (select_o),
      .palette_o  (palette_o),
      .power_o    (power),
      .frame_o    (frame_o),
      .scan_tick_o(scan_tick_o)
  );

  generate
    if (`THREE_WIRE == 0) begin : g_i2c
      assign i2c_events_o = {
        u_core.g_i2c.u_target.fall, u_core.g_i2c.u_target.condition, u_core.g_i2c.u_target.sda
      };
    end else begin : g_three_wire
      assign i2c_events_o = 3'd0;
    end
  endgenerate

  assign ram_o = {
    u_core.u_ram.com0_q, u_core.u_ram.com1_q, u_core.u_ram.com2_q, u_core.u_ram.com3_q
  };
  assign write_o = u_core.write;
  assign data_o = u_core.data[3:0];
  assign new_slot_o = u_core.u_scan.new_slot;
  assign next_row_o = u_core.next_row;
  assign running_o = u_core.running;
  assign new_half_o = u_core.u_scan.new_half;
  assign timing_o = {u_core.u_scan.duty_q, u_core.u_scan.rate_q};
  assign count_o = {{(`TWO_BYTE != 0 ? 0 : 3) {1'b0}}, u_core.u_scan.count_q};
  assign address_o = u_core.address;
  assign register_o = u_core.register;
  assign inhibited_o = `HAS_INHB != 0 && !u_core.inhb;
  assign drive_o = {
    u_core.blink_dark,
    u_core.all_on,
    u_core.all_off,
    u_core.half_bias,
    u_core.display_on,
    u_core.frame_inversion,
    u_core.duty,
    u_core.rate
  };

  // A two-byte part resets to frame inversion, rate 2 and power save 1; the others to normal power.
  assign is_reset_o = {drive_o[8:0], power} == (`TWO_BYTE != 0 ? {9'b0000_1_00_10, 2'd0} : 11'd2) &&
      {u_core.blink, u_core.external_clock, led_pull} == 8'd0 &&
      {address_o, register_o} == 8'd0 && (u_core.new_address >> 5) == 6'd0;

  reg [`REGISTER_BITS-1:0] registers_q;
  always @(posedge clk_i) registers_q <= `REGISTERS;
  assign changed_o = registers_q != `REGISTERS;

endmodule

`default_nettype wire
