// The one-byte command set, and the settings that it holds.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_one_byte_commands #(
    parameter HAS_ADDRESS_BIT5 = 0,
    parameter HAS_SLOW_BLINK   = 0
) (
    input  wire       clk_i,
    input  wire       rst_i,
    // From the bus target
    input  wire       selected_i,
    input  wire       byte_i,
    input  wire [7:0] data_i,
    // Actions
    output wire       display_data_o,  // What arrives now is for the RAM.
    output wire       reset_o,         // Power-on or software reset.
    output wire       set_address_o,
    output wire [5:0] new_address_o,
    output wire       new_blink_o,     // blink_o changes at this edge.
    // Settings
    output reg        display_on_o,
    output reg        half_bias_o,
    output reg        frame_inversion_o,
    output reg  [1:0] rate_o,
    output reg  [1:0] power_o,
    output reg  [2:0] blink_o,
    output reg        all_on_o,
    output reg        all_off_o,
    output reg        external_clock_o
);

  // The bits that follow bit 7 and tell the commands apart. The rest are their fields.
  localparam [1:0] ADSET = 2'b00, DISCTL = 2'b01, MODESET = 2'b10;
  localparam [3:0] ICSET = 4'b1101, BLKCTL = 4'b1110;
  localparam [4:0] APCTL = 5'b11111;

  localparam [1:0] POWER_NORMAL = 2'd2;

  reg        display_data_q;
  reg        address_bit5_q;

  wire       command = byte_i && !display_data_q;
  wire [2:0] blink = {HAS_SLOW_BLINK != 0 && data_i[2], data_i[1:0]};
  wire       address_bit5 = HAS_ADDRESS_BIT5 != 0 && data_i[2];

  // Bit 7 of any command says what follows it, even of a software reset or an undefined one.
  always @(posedge clk_i) begin
    if (!selected_i) display_data_q <= 1'b0;
    else if (command) display_data_q <= !data_i[7];
  end

  always @(posedge clk_i) begin
    if (reset_o) begin
      {rate_o, frame_inversion_o, power_o} <= {3'b000, POWER_NORMAL};
      {display_on_o, half_bias_o}          <= 2'b00;
      {address_bit5_q, external_clock_o}   <= 2'b00;
      blink_o                              <= 3'd0;
      {all_on_o, all_off_o}                <= 2'b00;
    end else if (command) begin
      if (data_i[6:5] == DISCTL) {rate_o, frame_inversion_o, power_o} <= data_i[4:0];
      if (data_i[6:5] == MODESET) {display_on_o, half_bias_o} <= data_i[3:2];
      if (data_i[6:3] == ICSET) {address_bit5_q, external_clock_o} <= {address_bit5, data_i[0]};
      if (data_i[6:3] == BLKCTL) blink_o <= blink;
      if (data_i[6:2] == APCTL) {all_on_o, all_off_o} <= data_i[1:0];
    end
  end

  assign display_data_o = display_data_q;
  assign reset_o        = rst_i || (command && data_i[6:3] == ICSET && data_i[1]);
  assign set_address_o  = command && data_i[6:5] == ADSET;
  assign new_address_o  = {address_bit5_q, data_i[4:0]};
  assign new_blink_o    = command && data_i[6:3] == BLKCTL && blink != blink_o;

endmodule

`default_nettype wire
