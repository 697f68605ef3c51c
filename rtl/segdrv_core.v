// Any of the parts, chosen by parameters. docs/rtl.md describes the ports, docs/timing.md their
// timing.
//
//   bus target -> commands -> settings -------> scan -> levels -> COM, SEG
//                     |                          ^ ^
//                     +-----> address -> RAM ----+ +-- blink

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_core #(
    // A sized value, such as 6'd12 or 1'b1, is meant to widen.
    // verilator lint_save
    // verilator lint_off WIDTH
    parameter integer CLK_HZ         = 24_000_000,
    parameter integer THREE_WIRE     = 0,   // The bus: 0 for I2C.
    parameter integer TWO_BYTE       = 0,   // The command set. With it come the duties and LEDs.
    parameter integer ADDRESSES      = 20,  // The address wraps here. Above 32, ICSET has bit 5.
    parameter integer FIRST_SEG      = 0,
    parameter integer SEG_COUNT      = 20,
    parameter integer HAS_INHB       = 0,
    parameter integer HAS_READS      = 0,
    parameter integer HAS_SLOW_BLINK = 0,
    parameter integer SDA_HOLD_NS    = 0    // I2C: SDA may move this long before SCL falls.
    // verilator lint_restore
) (
    input  wire                   clk_i,
    input  wire                   rst_i,       // Power-on reset, synchronous.
    input  wire                   tick_i,      // High for one clock at 40.96 kHz, synchronous.
    // The part's pins, asynchronous. Those that it lacks are ignored.
    input  wire                   scl_i,
    input  wire                   sda_i,       // SD on the 3-wire bus.
    input  wire                   csb_i,
    input  wire                   oscin_i,
    input  wire                   inhb_i,
    output wire                   sda_pull_o,  // 1 pulls SDA low.
    output wire [            3:0] led_pull_o,  // 1 pulls the pin low. LED1 is bit 0.
    // Three bits for each line, the lowest-numbered first: its level in sixths of the swing.
    output wire [           11:0] com_o,
    output wire [3*SEG_COUNT-1:0] seg_o,
    // The same levels in a form that makes for smaller pads: a bit for each line, {SEG, COM}, picks
    // from {SEG if 1, SEG if 0, COM if 1, COM if 0}.
    output wire [  SEG_COUNT+3:0] select_o,
    output wire [           11:0] palette_o,
    output wire [            1:0] power_o,     // Save 1, save 2, normal, high.
    output wire                   frame_o,     // High in the first half-slot of each frame.
    output wire                   scan_tick_o  // The tick in use: tick_i, or a rise of OSCIN.
);

  // Verilog-2005 has no $error. A module that does not exist stops every tool, with its name.
  generate
    // A watch crystal passes. A rate given in MHz does not.
    if (CLK_HZ < 32_000) begin : g_slow_clock
      segdrv_error_clk_hz_is_too_low u_error ();
    end
    if (CLK_HZ > 1_000_000_000) begin : g_fast_clock
      segdrv_error_clk_hz_is_too_high u_error ();
    end
    // A START at 400 kHz lasts 600 ns, and must outlast the hold.
    if (SDA_HOLD_NS < 0 || SDA_HOLD_NS >= 600) begin : g_bad_hold
      segdrv_error_sda_hold_ns_must_be_0_to_599 u_error ();
    end
    if (FIRST_SEG < 0 || SEG_COUNT < 1 || FIRST_SEG + SEG_COUNT > ADDRESSES) begin : g_bad_range
      segdrv_error_seg_lines_must_lie_within_addresses u_error ();
    end
    if (ADDRESSES > (TWO_BYTE != 0 ? 32 : 62)) begin : g_bad_addresses
      segdrv_error_too_many_addresses u_error ();
    end
    if (HAS_READS != 0 && (THREE_WIRE != 0 || TWO_BYTE != 0)) begin : g_bad_reads
      segdrv_error_reads_need_i2c_and_one_byte_commands u_error ();
    end
  endgenerate

  // Bus

  wire selected, nibble_received, byte_received, nibble_sent, send_bit;
  wire [7:0] data;
  wire [2:0] send_index;

  generate
    if (THREE_WIRE != 0) begin : g_three_wire
      segdrv_three_wire_target u_target (
          .clk_i     (clk_i),
          .rst_i     (rst_i),
          .csb_i     (csb_i),
          .scl_i     (scl_i),
          .sd_i      (sda_i),
          .selected_o(selected),
          .nibble_o  (nibble_received),
          .byte_o    (byte_received),
          .data_o    (data)
      );
      assign {sda_pull_o, send_index, nibble_sent} = 5'd0;
      wire unused_send_bit = send_bit;
    end else begin : g_i2c
      segdrv_i2c_target #(
          .CLK_HZ     (CLK_HZ),
          .HAS_READS  (HAS_READS),
          .SDA_HOLD_NS(SDA_HOLD_NS)
      ) u_target (
          .clk_i        (clk_i),
          .rst_i        (rst_i),
          .scl_i        (scl_i),
          .sda_i        (sda_i),
          .sda_pull_o   (sda_pull_o),
          .selected_o   (selected),
          .nibble_o     (nibble_received),
          .byte_o       (byte_received),
          .data_o       (data),
          .send_index_o (send_index),
          .send_bit_i   (send_bit),
          .nibble_sent_o(nibble_sent)
      );
      wire unused_csb = csb_i;
    end
  endgenerate

  // Commands and settings

  wire display_data, reset, set_address, blink_dark;
  wire display_on, half_bias, frame_inversion, all_on, all_off, external_clock;
  wire [5:0] new_address;
  wire [2:0] blink;
  wire [1:0] duty, rate;

  generate
    if (TWO_BYTE != 0) begin : g_two_byte
      segdrv_two_byte_commands u_commands (
          .clk_i            (clk_i),
          .rst_i            (rst_i),
          .selected_i       (selected),
          .byte_i           (byte_received),
          .data_i           (data),
          .display_data_o   (display_data),
          .reset_o          (reset),
          .set_address_o    (set_address),
          .new_address_o    (new_address[4:0]),
          .display_on_o     (display_on),
          .frame_inversion_o(frame_inversion),
          .duty_o           (duty),
          .rate_o           (rate),
          .power_o          (power_o),
          .all_on_o         (all_on),
          .all_off_o        (all_off),
          .led_o            (led_pull_o)
      );
      assign {new_address[5], half_bias, external_clock, blink, blink_dark} = 7'd0;
    end else begin : g_one_byte
      wire new_blink;

      segdrv_one_byte_commands #(
          .HAS_ADDRESS_BIT5(ADDRESSES > 32),
          .HAS_SLOW_BLINK  (HAS_SLOW_BLINK)
      ) u_commands (
          .clk_i            (clk_i),
          .rst_i            (rst_i),
          .selected_i       (selected),
          .byte_i           (byte_received),
          .data_i           (data),
          .display_data_o   (display_data),
          .reset_o          (reset),
          .set_address_o    (set_address),
          .new_address_o    (new_address),
          .new_blink_o      (new_blink),
          .display_on_o     (display_on),
          .half_bias_o      (half_bias),
          .frame_inversion_o(frame_inversion),
          .rate_o           (rate),
          .power_o          (power_o),
          .blink_o          (blink),
          .all_on_o         (all_on),
          .all_off_o        (all_off),
          .external_clock_o (external_clock)
      );

      segdrv_blink #(
          .HAS_SLOW_BLINK(HAS_SLOW_BLINK)
      ) u_blink (
          .clk_i    (clk_i),
          .restart_i(reset || new_blink),
          .tick_i   (scan_tick_o),
          .code_i   (blink),
          .dark_o   (blink_dark)
      );
      assign {duty, led_pull_o} = 6'd0;
    end
  endgenerate

  // RAM and reads

  wire write = nibble_received && display_data;
  wire read_pixel;
  wire [5:0] address;
  wire [1:0] register, next_row;
  wire [SEG_COUNT-1:0] next_pixels;

  segdrv_address #(
      .ADDRESSES(ADDRESSES),
      .HAS_READS(HAS_READS)
  ) u_address (
      .clk_i        (clk_i),
      .rst_i        (reset),
      .set_i        (set_address),
      .new_address_i(new_address),
      .for_read_i   (data[7]),
      .written_i    (write),
      .sent_i       (nibble_sent),
      .address_o    (address),
      .register_o   (register)
  );

  segdrv_ram #(
      .FIRST_SEG(FIRST_SEG),
      .SEG_COUNT(SEG_COUNT)
  ) u_ram (
      .clk_i       (clk_i),
      .rst_i       (rst_i),
      .address_i   (address),
      .write_i     (write),
      .nibble_i    (data[3:0]),
      .read_row_i  (send_index[1:0]),
      .read_pixel_o(read_pixel),
      .row_i       (next_row),
      .pixels_o    (next_pixels)
  );

  wire [7:0] register_24h = {2'b00, half_bias, external_clock, 1'b0, blink};
  wire [7:0] register_25h = {rate, power_o, frame_inversion, display_on, all_on, all_off};

  assign send_bit = register[0] ? register_24h[~send_index] :
                    register[1] ? register_25h[~send_index] : read_pixel;

  // Display

  wire [1:0] oscin;
  wire inhb;

  segdrv_sync #(
      .SAMPLES(2)
  ) u_oscin (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (oscin_i),
      .samples_o(oscin)
  );

  segdrv_sync u_inhb (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (inhb_i),
      .samples_o(inhb)
  );

  assign scan_tick_o = external_clock ? oscin == 2'b01 : tick_i;

  wire running, polarity_b, frame_half_bias, frame_static, frame_all_on, frame_all_off;

  segdrv_scan #(
      .TWO_BYTE (TWO_BYTE),
      .SEG_COUNT(SEG_COUNT)
  ) u_scan (
      .clk_i            (clk_i),
      .rst_i            (rst_i),
      .tick_i           (scan_tick_o),
      .display_on_i     (display_on),
      .half_bias_i      (half_bias),
      .frame_inversion_i(frame_inversion),
      .duty_i           (duty),
      .rate_i           (rate),
      .all_on_i         (all_on),
      .all_off_i        (all_off || blink_dark),
      .next_row_o       (next_row),
      .next_pixels_i    (next_pixels),
      .running_o        (running),
      .frame_o          (frame_o),
      .polarity_b_o     (polarity_b),
      .rows_o           (select_o[3:0]),
      .pixels_o         (select_o[SEG_COUNT+3:4]),
      .half_bias_o      (frame_half_bias),
      .static_o         (frame_static),
      .all_on_o         (frame_all_on),
      .all_off_o        (frame_all_off)
  );

  segdrv_levels #(
      .SEG_COUNT(SEG_COUNT)
  ) u_levels (
      .enable_i    (running && (HAS_INHB == 0 || inhb)),
      .polarity_b_i(polarity_b),
      .half_bias_i (frame_half_bias),
      .static_i    (frame_static),
      .all_on_i    (frame_all_on),
      .all_off_i   (frame_all_off),
      .rows_i      (select_o[3:0]),
      .pixels_i    (select_o[SEG_COUNT+3:4]),
      .palette_o   (palette_o),
      .com_o       (com_o),
      .seg_o       (seg_o)
  );

endmodule

`default_nettype wire
