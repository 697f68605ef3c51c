// Any part of the HT1621 family, chosen by parameters. docs/holtek.md describes it to the clock.
//
//   Variant          FIRST_SEG  SEG_COUNT  HAS_READS  HAS_OSCI  HAS_TIMER
//   HT1621B, TM1621  0          32         1          1         1
//   TM1621D          9          14         0          0         0
//
// Pins: CS, WR, RD, DATA and OSCI in; DATA, IRQ, the two BZ, COM0 to COM3 and the SEG lines out.
//
// Not modelled: the RC oscillator and the power-on reset, for which tick_i and rst_i stand; the
// crystal's amplifier and OSCO; the pull-ups; VLCD and the bias voltages, so COM and SEG are
// levels; the limits of the bus's timing; and the TEST mode.
//
//   window -+-> commands -> settings -+-> clock -> timer, tone
//           |                         |     v
//           |                         +-> scan -> levels -> COM, SEG
//           |                               ^
//           +-> address -> RAM -------------+-> reader -> DATA

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_core #(
    // A sized value, such as 6'd12 or 1'b1, is meant to widen.
    // verilator lint_save
    // verilator lint_off WIDTH
    parameter integer CLK_HZ    = 24_000_000,  // Only checked: nothing here depends on it.
    parameter integer FIRST_SEG = 0,
    parameter integer SEG_COUNT = 32,
    parameter integer HAS_READS = 1,
    parameter integer HAS_OSCI  = 1,
    parameter integer HAS_TIMER = 1            // With it come IRQ and the tone.
    // verilator lint_restore
) (
    input  wire                   clk_i,
    input  wire                   rst_i,       // Power-on reset, synchronous.
    input  wire                   tick_i,      // High for one clock at 32.768 kHz, synchronous.
    // The part's pins, asynchronous. Those that it lacks are ignored.
    input  wire                   cs_i,        // Active low.
    input  wire                   wr_i,
    input  wire                   rd_i,
    input  wire                   data_i,
    input  wire                   osci_i,
    output wire                   data_o,      // 1 while data_oe_o is 0.
    output wire                   data_oe_o,
    output wire                   irq_pull_o,  // 1 pulls IRQ low.
    output wire [            1:0] bz_o,        // BZ in bit 0, and its inverse pin in bit 1.
    // Three bits for each line, the lowest-numbered first: its level in sixths of the swing.
    output wire [           11:0] com_o,
    output wire [3*SEG_COUNT-1:0] seg_o,
    // The same levels in a form that makes for smaller pads: a bit for each line, {SEG, COM}, picks
    // from {SEG if 1, SEG if 0, COM if 1, COM if 0}.
    output wire [  SEG_COUNT+3:0] select_o,
    output wire [           11:0] palette_o,
    output wire                   frame_o,     // High in the first half-slot of each frame.
    output wire                   scan_tick_o  // The tick in use: tick_i, or one made from OSCI.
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
    if (FIRST_SEG < 0 || SEG_COUNT < 1 || FIRST_SEG + SEG_COUNT > 32) begin : g_bad_range
      segdrv_error_seg_lines_must_lie_within_addresses u_error ();
    end
  endgenerate

  // Pins. Of two samples, the older is in bit 1.

  wire cs, data;
  wire [1:0] wr, rd, osci;

  segdrv_sync u_cs (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (cs_i),
      .samples_o(cs)
  );

  segdrv_sync u_data (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (data_i),
      .samples_o(data)
  );

  segdrv_sync #(
      .SAMPLES(2)
  ) u_wr (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (wr_i),
      .samples_o(wr)
  );

  segdrv_sync #(
      .SAMPLES(2)
  ) u_rd (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (HAS_READS == 0 || rd_i),
      .samples_o(rd)
  );

  segdrv_sync #(
      .SAMPLES(2)
  ) u_osci (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (HAS_OSCI == 0 || osci_i),
      .samples_o(osci)
  );

  // Bus

  wire wr_rise = wr == 2'b01;
  wire command, set_address, write, in_write, in_read;
  wire [8:0] bits;

  segdrv_holtek_window #(
      .HAS_READS(HAS_READS)
  ) u_window (
      .clk_i     (clk_i),
      .cs_i      (cs),
      .bit_i     (wr_rise),
      .data_i    (data),
      .command_o (command),
      .address_o (set_address),
      .nibble_o  (write),
      .bits_o    (bits),
      .in_write_o(in_write),
      .in_read_o (in_read)
  );

  // Commands and settings

  wire switch_off, clear_timer, clear_watchdog;
  wire system_on, lcd_on, third_bias, irq_on, tone_on, tone_2k;
  wire [1:0] clock_source, commons_code, timer_mode;
  wire [2:0] timer_rate;

  segdrv_holtek_commands #(
      .HAS_OSCI (HAS_OSCI),
      .HAS_TIMER(HAS_TIMER)
  ) u_commands (
      .clk_i           (clk_i),
      .rst_i           (rst_i),
      .command_i       (command),
      .code_i          (bits[8:1]),
      .switch_off_o    (switch_off),
      .clear_timer_o   (clear_timer),
      .clear_watchdog_o(clear_watchdog),
      .system_on_o     (system_on),
      .lcd_on_o        (lcd_on),
      .clock_source_o  (clock_source),
      .third_bias_o    (third_bias),
      .commons_code_o  (commons_code),
      .timer_mode_o    (timer_mode),
      .timer_rate_o    (timer_rate),
      .irq_on_o        (irq_on),
      .tone_on_o       (tone_on),
      .tone_2k_o       (tone_2k)
  );

  // RAM and reads

  wire read = HAS_READS != 0 && rd == 2'b10 && !cs && !wr_rise && (in_write || in_read);
  wire read_pixel;
  wire [4:0] address;
  wire [1:0] read_row, next_row;
  wire [SEG_COUNT-1:0] next_pixels;

  segdrv_holtek_address u_address (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .set_i        (set_address),
      .new_address_i(bits[4:0]),
      .step_i       (write || (read && in_read && read_row == 2'd3)),
      .address_o    (address)
  );

  segdrv_ram #(
      .FIRST_SEG(FIRST_SEG),
      .SEG_COUNT(SEG_COUNT)
  ) u_ram (
      .clk_i       (clk_i),
      .rst_i       (rst_i),
      .address_i   ({1'b0, address}),
      .write_i     (write),
      .nibble_i    (bits[3:0]),
      .read_row_i  (read_row),
      .read_pixel_o(read_pixel),
      .row_i       (next_row),
      .pixels_o    (next_pixels)
  );

  segdrv_holtek_reader u_reader (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .cs_i     (cs),
      .wr_edge_i(wr[1] != wr[0]),
      .read_i   (read),
      .written_i(write),
      .row_o    (read_row),
      .pixel_i  (read_pixel),
      .data_o   (data_o),
      .data_oe_o(data_oe_o)
  );

  // Clock, timer and tone

  wire irq;

  segdrv_holtek_clock u_clock (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .source_i   (clock_source),
      .rc_tick_i  (tick_i),
      .osci_rise_i(HAS_OSCI != 0 && osci == 2'b01),
      .tick_o     (scan_tick_o)
  );

  segdrv_holtek_timer u_timer (
      .clk_i           (clk_i),
      .rst_i           (rst_i),
      .tick_i          (scan_tick_o && system_on),
      .clear_i         (clear_timer),
      .clear_watchdog_i(clear_watchdog),
      .mode_i          (timer_mode),
      .rate_i          (timer_rate),
      .irq_o           (irq)
  );

  assign irq_pull_o = HAS_TIMER != 0 && system_on && irq_on && irq;

  segdrv_holtek_tone u_tone (
      .clk_i     (clk_i),
      .rst_i     (rst_i),
      .tick_i    (scan_tick_o),
      .sounding_i(HAS_TIMER != 0 && system_on && tone_on),
      .tone_2k_i (tone_2k),
      .bz_o      (bz_o)
  );

  // Display

  wire running, second_half, frame_half_bias;

  segdrv_holtek_scan #(
      .SEG_COUNT(SEG_COUNT)
  ) u_scan (
      .clk_i         (clk_i),
      .stop_i        (rst_i || switch_off),
      .tick_i        (scan_tick_o && system_on && lcd_on),
      .third_bias_i  (third_bias),
      .commons_code_i(commons_code),
      .next_row_o    (next_row),
      .next_pixels_i (next_pixels),
      .running_o     (running),
      .frame_o       (frame_o),
      .second_o      (second_half),
      .rows_o        (select_o[3:0]),
      .pixels_o      (select_o[SEG_COUNT+3:4]),
      .half_bias_o   (frame_half_bias)
  );

  // At 1/2 bias a dark SEG line follows the selected COM line, as it does in static drive.
  segdrv_levels #(
      .SEG_COUNT(SEG_COUNT)
  ) u_levels (
      .enable_i    (running),
      .polarity_b_i(second_half),
      .half_bias_i (frame_half_bias),
      .static_i    (frame_half_bias),
      .all_on_i    (1'b0),
      .all_off_i   (1'b0),
      .rows_i      (select_o[3:0]),
      .pixels_i    (select_o[SEG_COUNT+3:4]),
      .palette_o   (palette_o),
      .com_o       (com_o),
      .seg_o       (seg_o)
  );

endmodule

`default_nettype wire
