// The two-byte command set, and the settings that it holds.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_two_byte_commands (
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
    output wire [4:0] new_address_o,
    // Settings
    output reg        display_on_o,
    output wire       frame_inversion_o,
    output reg  [1:0] duty_o,
    output reg  [1:0] rate_o,
    output reg  [1:0] power_o,
    output reg        all_on_o,
    output reg        all_off_o,
    output reg  [3:0] led_o
);

  localparam [7:0] MODESET = 8'h81, DISCTL = 8'h82, ADSET = 8'h83, LEDCTL = 8'h85;
  localparam [7:0] APOFF = 8'h90, APON = 8'h91, SWRST = 8'h92, NORON = 8'h93, RAMWR = 8'ha0;

  // The low bits tell apart the opcodes that take a parameter, and none of those has 0 there.
  localparam [2:0] NONE = 3'd0;
  reg  [2:0] pending_q;
  reg        display_data_q;
  reg        line_inversion_q;

  wire       opcode = byte_i && !display_data_q && pending_q == NONE;
  wire has_parameter = data_i == MODESET || data_i == DISCTL || data_i == ADSET || data_i == LEDCTL;

  always @(posedge clk_i) begin
    if (!selected_i) begin
      pending_q      <= NONE;
      display_data_q <= 1'b0;
    end else if (byte_i) begin
      pending_q <= opcode && has_parameter ? data_i[2:0] : NONE;
      if (opcode) display_data_q <= data_i == RAMWR;
    end
  end

  wire modeset = byte_i && pending_q == MODESET[2:0];
  wire disctl = byte_i && pending_q == DISCTL[2:0];
  wire adset = byte_i && pending_q == ADSET[2:0];
  wire ledctl = byte_i && pending_q == LEDCTL[2:0];
  wire all_pixels = opcode && (data_i == APON || data_i == APOFF || data_i == NORON);

  always @(posedge clk_i) begin
    if (reset_o) begin
      {display_on_o, line_inversion_q, power_o} <= 4'h0;
      {duty_o, rate_o}                          <= 4'h2;
      led_o                                     <= 4'h0;
      {all_on_o, all_off_o}                     <= 2'b00;
    end else begin
      if (modeset) {display_on_o, line_inversion_q, power_o} <= data_i[3:0];
      if (disctl) {duty_o, rate_o} <= data_i[3:0];
      if (ledctl) led_o <= data_i[3:0];
      if (all_pixels) begin
        all_on_o  <= data_i[1:0] == APON[1:0];
        all_off_o <= data_i[1:0] == APOFF[1:0];
      end
    end
  end

  assign display_data_o    = display_data_q;
  assign reset_o           = rst_i || (opcode && data_i == SWRST);
  assign set_address_o     = adset;
  assign new_address_o     = data_i[4:0];
  assign frame_inversion_o = !line_inversion_q;

endmodule

`default_nettype wire
