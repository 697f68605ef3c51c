// Steps through half-slots, rows and frames. It takes the settings as a frame starts and a row of
// RAM as its slot starts, so that no change can unbalance a frame. With three commons:
//
//   row_q      |   0   |   1   |   2   |   0   |
//   second_o   ____/~~~\___/~~~\___/~~~\___/~~~\
//   frame_o    /~~~\___________________/~~~\____

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_scan #(
    parameter SEG_COUNT = 32
) (
    input  wire                 clk_i,
    input  wire                 stop_i,
    input  wire                 tick_i,          // Only while the display is on.
    // Settings
    input  wire                 third_bias_i,
    input  wire [          1:0] commons_code_i,
    // RAM
    output wire [          1:0] next_row_o,
    input  wire [SEG_COUNT-1:0] next_pixels_i,
    // The present half-slot
    output wire                 running_o,
    output reg                  frame_o,
    output wire                 second_o,
    output reg  [          3:0] rows_o,          // The selected COM line.
    output reg  [SEG_COUNT-1:0] pixels_o,
    output reg                  half_bias_o
);

  reg [6:0] count_q;  // Ticks into the slot.
  reg [1:0] row_q, last_row_q;

  always @(posedge clk_i) begin
    if (stop_i) begin
      // As at the end of a frame, so that the next tick starts one.
      {count_q, row_q, last_row_q} <= {11{1'b1}};
      {frame_o, rows_o, pixels_o}  <= {(SEG_COUNT + 5) {1'b0}};
    end else if (tick_i) begin
      count_q <= count_q + 7'd1;
      // Decoded from row_q and count_q it would glitch, because they change together.
      if (&count_q[5:0]) frame_o <= 1'b0;

      if (&count_q) begin  // A new slot
        row_q    <= next_row_o;
        rows_o   <= 4'b0001 << next_row_o;
        pixels_o <= next_pixels_i;

        if (row_q == last_row_q) begin  // A new frame
          frame_o     <= 1'b1;
          half_bias_o <= !third_bias_i;
          last_row_q  <= commons_code_i[1] ? 2'd3 : commons_code_i[0] ? 2'd2 : 2'd1;
        end
      end
    end
  end

  assign next_row_o = row_q == last_row_q ? 2'd0 : row_q + 2'd1;
  assign running_o = rows_o != 4'd0;
  assign second_o = count_q[6];

endmodule

`default_nettype wire
