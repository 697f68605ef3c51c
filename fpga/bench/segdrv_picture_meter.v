// Finds the pixels that get the full swing, from the pads' outputs alone, over two whole frames.
//
// A pixel has voltage while its COM and SEG pins differ. In 128 clocks, at any contrast, they differ
// for 96 or more at the full swing, and for at most 80 at half of it. The meter gives each pixel
// such a window in turn, and is round them all within the shortest slot of the internal clock.
`default_nettype none

module segdrv_picture_meter #(
    parameter LINES = 20
) (
    input wire clk_i,
    input wire reset_i,
    input wire tick_i,

    input wire             frame_i,
    input wire [      3:0] com_i,
    input wire [LINES-1:0] seg_i,

    input  wire       start_i,
    output reg        busy_o,
    input  wire       next_i,    // Moves nibble_o on to the next line.
    output wire [3:0] nibble_o   // The first line's once busy_o has fallen, with COM0 in bit 3.
);

  localparam [7:0] LIT_FROM = 8'd88;
  localparam LAST_LINE = LINES - 1;

  // Frames

  reg [1:0] starts_q;  // Frame starts still to come. The first brings the settings to the scan.
  reg [10:0] ticks_q;
  reg [1:0] frame_q;
  wire waiting = &starts_q;
  wire frame_starts = frame_q == 2'b01;
  wire no_scan = &ticks_q[10:9];  // 37 ms or more, which is longer than any frame.

  always @(posedge clk_i) begin
    frame_q <= {frame_q[0], frame_i};

    if (start_i || frame_starts || no_scan) ticks_q <= 11'd0;
    else if (tick_i) ticks_q <= ticks_q + 11'd1;

    if (reset_i) starts_q <= 2'd0;
    else if (start_i) starts_q <= 2'd3;
    else if (no_scan) starts_q <= {1'b0, waiting};
    else if (frame_starts && starts_q != 2'd0) starts_q <= starts_q - 2'd1;
  end

  // Pixels

  reg [5:0] line_q;
  reg [1:0] row_q;
  reg [6:0] clock_q;
  reg [7:0] apart_q;  // It starts so that reaching LIT_FROM sets its top bit.
  reg com_q, seg_q, shift_q;
  reg [3:0] rows_q;
  reg [4*LINES-1:0] picture_q;  // A ring, with the line being measured at its bottom.

  wire [63:0] segs = {{(64 - LINES) {1'b0}}, seg_i};
  wire line_ends = &{row_q, clock_q};
  wire round_ends = line_ends && line_q == LAST_LINE[5:0];

  always @(posedge clk_i) begin
    {com_q, seg_q} <= {com_i[row_q], segs[line_q]};

    if (waiting || !busy_o || round_ends) {line_q, row_q, clock_q} <= 15'd0;
    else {line_q, row_q, clock_q} <= {line_q, row_q, clock_q} + 15'd1;

    if (clock_q == 7'd0) apart_q <= 8'd128 - LIT_FROM;
    else if (com_q != seg_q) apart_q <= apart_q + 8'd1;
    if (&clock_q) rows_q <= {rows_q[2:0], apart_q[7] && starts_q != 2'd0};

    shift_q <= line_ends || next_i && !busy_o;
    if (waiting) picture_q <= {(4 * LINES) {1'b0}};
    else if (shift_q) picture_q <= {nibble_o | rows_q, picture_q[4*LINES-1:4]};

    if (reset_i) busy_o <= 1'b0;
    else if (start_i) busy_o <= 1'b1;
    else if (round_ends && starts_q == 2'd0) busy_o <= 1'b0;
  end

  assign nibble_o = picture_q[3:0];

endmodule

`default_nettype wire
