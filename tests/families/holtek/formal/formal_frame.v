// No whole frame puts DC on a pixel, whatever the host sends meanwhile: its half-slots are equally
// long, and the pixel's voltages in them add up to zero.

`default_nettype none

module formal_frame (
    input wire                     clk_i,
    input wire                     enable_i,
    input wire [              6:0] pixel_i,         // {SEG, COM}, taken as a frame starts.
    input wire                     tick_i,
    input wire                     display_on_i,
    input wire [              1:0] commons_code_i,
    input wire [              6:0] count_i,         // The core's own count of ticks.
    input wire                     frame_i,
    input wire [3*`SEG_COUNT+11:0] levels_i
);

  // The scan as docs/holtek.md has it.
  reg running_q;
  reg [5:0] ticks_q;
  reg [2:0] half_q, last_half_q;

  wire running = running_q && display_on_i;
  wire half_ends = running && tick_i && ticks_q == 6'd63;
  wire frame_ends = half_ends && half_q == last_half_q;
  wire frame_starts = frame_ends || (!running && tick_i);

  // The chosen pixel. A SEG line that the part lacks stands for its first.
  reg [6:0] pixel_q;
  wire [31:0] seg = {27'd0, pixel_q[6:2]} < `SEG_COUNT ? {27'd0, pixel_q[6:2]} : 32'd0;
  reg [2:0] com_level, seg_level;
  integer i;

  always @* begin
    {com_level, seg_level} = 6'd0;
    for (i = 0; i < 4; i = i + 1) if (pixel_q[1:0] == i[1:0]) com_level = levels_i[3*i+:3];
    for (i = 0; i < `SEG_COUNT; i = i + 1) if (seg == i) seg_level = levels_i[12+3*i+:3];
  end

  // Eight half-slots add up to at most 56 either way, so this cannot wrap to zero.
  reg  [5:0] sum_q;
  wire [5:0] sum = sum_q + {3'd0, com_level} - {3'd0, seg_level};

  reg [3*`SEG_COUNT+11:0] levels_q;
  reg may_change_q, was_lit_q;

  always @(posedge clk_i) begin
    running_q    <= display_on_i && (running || tick_i);
    levels_q     <= levels_i;
    may_change_q <= half_ends || frame_starts;
    if (tick_i) ticks_q <= ticks_q + 6'd1;
    if (half_ends) {half_q, sum_q} <= {half_q + 3'd1, sum};
    if (com_level == 3'd0 && seg_level == 3'd6) was_lit_q <= 1'b1;
    if (frame_starts) begin
      {ticks_q, half_q, sum_q, was_lit_q} <= 16'd0;
      last_half_q <= commons_code_i == 2'd0 ? 3'd3 : commons_code_i == 2'd1 ? 3'd5 : 3'd7;
      pixel_q <= pixel_i;
    end
  end

  // Each property also claims this, which spares the prover counting through a frame.
  wire in_step = count_i == (running ? {half_q[0], ticks_q} : 7'h7f);

  formal_property lasts_its_ticks (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (in_step && (!running || may_change_q || levels_i == levels_q)),
      .cover_i (half_ends)
  );

  // The selected COM line is the one at a rail.
  wire [2:0] its_com = levels_i[3*half_q[2:1]+:3];

  formal_property frame_visits_its_commons (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (in_step && frame_i == (running && half_q == 3'd0) &&
                (running ? its_com == (half_q[0] ? 3'd6 : 3'd0) : levels_i == 0)),
      .cover_i (frame_ends && last_half_q == 3'd5)
  );

  // The sum is back at zero after every slot, and so after the frame's last.
  wire balanced = (half_q[0] ? sum : sum_q) == 6'd0 && last_half_q[0];

  formal_property frame_has_no_dc (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (in_step && (!running || balanced)),
      .cover_i (frame_ends && was_lit_q)
  );

endmodule

`default_nettype wire
