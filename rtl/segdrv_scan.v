// Steps through half-slots, rows and frames. It takes the settings as a frame starts and a row of
// RAM as its slot starts, so that no change can unbalance a frame.
//
//   row_q      |   0   |   1   |   2   |   3   |   0   |
//   second_q   ____/~~~\___/~~~\___/~~~\___/~~~\___/~~~\
//   frame_o    /~~~\___________________________/~~~\____

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_scan #(
    parameter TWO_BYTE  = 0,
    parameter SEG_COUNT = 20
) (
    input  wire                 clk_i,
    input  wire                 rst_i,
    input  wire                 tick_i,
    // Settings
    input  wire                 display_on_i,
    input  wire                 half_bias_i,
    input  wire                 frame_inversion_i,
    input  wire [          1:0] duty_i,             // 0 is 1/4, 1 is 1/3, 2 and 3 are static.
    input  wire [          1:0] rate_i,
    input  wire                 all_on_i,
    input  wire                 all_off_i,
    // RAM
    output wire [          1:0] next_row_o,
    input  wire [SEG_COUNT-1:0] next_pixels_i,
    // The present half-slot
    output wire                 running_o,
    output reg                  frame_o,
    output wire                 polarity_b_o,
    output wire [          3:0] rows_o,             // The selected COM lines.
    output reg  [SEG_COUNT-1:0] pixels_o,
    output reg                  half_bias_o,
    output wire                 static_o,
    output reg                  all_on_o,
    output reg                  all_off_o
);

  localparam BITS = TWO_BYTE != 0 ? 10 : 7;
  localparam [BITS-1:0] FIRST = 1;

  // The datasheets' frame dividers, spread over the half-slots of a frame. Those of the two-byte
  // parts divide 20.48 kHz, so that each of their counts is two ticks.
  function integer half_slot_ticks(input [1:0] code, input [1:0] rate);
    half_slot_ticks = TWO_BYTE == 0 ? by_rate(rate, 512 / 8, 576 / 8, 648 / 8, 768 / 8) :
                      code == 2'd0  ? by_rate(rate, 160 / 4, 240 / 4, 320 / 4, 400 / 4) :
                      code == 2'd1  ? by_rate(rate, 156 / 3, 237 / 3, 315 / 3, 393 / 3) :
                                      by_rate(rate, 160, 320, 428, 640);
  endfunction

  function integer by_rate(input [1:0] rate, input integer r0, r1, r2, r3);
    by_rate = rate[1] ? (rate[0] ? r3 : r2) : (rate[0] ? r1 : r0);
  endfunction

  reg [BITS-1:0] count_q;
  reg [1:0] row_q, duty_q, rate_q;
  reg second_q;  // The second half of the slot.
  reg running_q, display_on_q, frame_inversion_q;
  reg odd_frame_q;  // Counts only frames with frame inversion.

  wire [1:0] duty = TWO_BYTE != 0 ? duty_q : 2'd0;
  wire third_duty = duty == 2'd1;
  wire last_row = !running_q || static_o || row_q == (third_duty ? 2'd2 : 2'd3);

  // Counting up, the first value that has all of the limit's ones is the limit.
  wire done = (half_slot_ticks(duty, rate_q) & ~{{(32 - BITS) {1'b0}}, count_q}) == 0;

  // At rest a frame is set up afresh on every clock, ready for the tick that lets it run.
  wire new_half = !running_q || (tick_i && done);
  wire new_slot = new_half && (!running_q || second_q);

  // A one-byte part drives one more frame, a dark one, after the display is turned off.
  wire runs_on = display_on_i || (TWO_BYTE == 0 && display_on_q);

  always @(posedge clk_i) if (new_slot) pixels_o <= next_pixels_i;

  always @(posedge clk_i) begin
    if (new_half) begin
      count_q  <= FIRST;
      second_q <= !new_slot;
      // Decoded from row_q and second_q it would glitch, because they change together.
      frame_o  <= 1'b0;
    end else if (tick_i) begin
      count_q <= count_q + 1'b1;
    end

    if (new_slot) begin
      row_q <= next_row_o;

      if (last_row) begin  // A new frame
        half_bias_o       <= half_bias_i;
        frame_inversion_q <= frame_inversion_i;
        duty_q            <= duty_i;
        rate_q            <= rate_i;
        all_on_o          <= all_on_i;
        all_off_o         <= all_off_i || !display_on_i;

        if (tick_i) begin
          running_q    <= runs_on;
          frame_o      <= runs_on;
          display_on_q <= display_on_i;
          odd_frame_q  <= odd_frame_q ^ (running_q && frame_inversion_q);
        end
      end
    end

    if (rst_i) {running_q, frame_o, display_on_q, odd_frame_q} <= 4'b0000;
  end

  assign next_row_o = last_row ? 2'd0 : row_q + 2'd1;
  assign running_o = running_q;
  assign polarity_b_o = frame_inversion_q ? odd_frame_q : second_q;
  assign static_o = duty[1];

  // Static duty copies COM0 to all. 1/3 duty copies COM1 to COM3.
  assign rows_o = static_o ? 4'b1111 : third_duty && row_q == 2'd1 ? 4'b1010 : 4'b0001 << row_q;

endmodule

`default_nettype wire
