// With RAM and settings steady, each pixel's DC over two frames is zero.
//
// A watch begins with any frame, on any line. From then on the line follows the datasheets' wave,
// and that wave averages 3 over two frames; formal_half_slot.v shows that its half-slots are
// equally long. Every COM and every SEG line averages 3, so their difference averages 0.

`default_nettype none

module formal_balance (
    input wire       clk_i,
    input wire       enable_i,
    input wire       rst_i,
    input wire       watch_i,       // The prover's choice.
    // The scan
    input wire       running_i,
    input wire       new_half_i,
    input wire [3:0] timing_i,      // Duty and rate, as taken for this frame.
    input wire       frame_i,
    input wire       polarity_b_i,
    input wire       inhibited_i,
    input wire [9:0] drive_i,
    // The line
    input wire       is_com_i,
    input wire [1:0] com_i,
    input wire [3:0] nibble_i,
    input wire [2:0] level_i
);

  wire blink_dark, all_on, all_off, half_bias, display_on, frame_inversion, is_static, third_duty;
  assign {blink_dark, all_on, all_off, half_bias} = drive_i[9:6];
  assign {display_on, frame_inversion, is_static, third_duty} = drive_i[5:2];

  wire [2:0] last_half = is_static ? 3'd1 : third_duty ? 3'd5 : 3'd7;

  // The rows in which a COM line is selected, or a SEG line lit.
  wire [3:0] selected = is_static ? 4'hf : third_duty && com_i == 2'd3 ? 4'h2 : 4'h1 << com_i;
  wire [3:0] lit = all_off || blink_dark ? 4'h0 : all_on ? 4'hf : nibble_i;

  // The line's level in each half-slot of two frames, the first of which begins in polarity A.
  wire [2:0] idle = half_bias ? 3'd3 : 3'd4;
  wire [2:0] off = is_static ? 3'd0 : half_bias ? 3'd3 : 3'd2;
  wire [63:0] wave;

  genvar i;
  generate
    for (i = 0; i < 16; i = i + 1) begin : g_half
      wire [2:0] a = is_com_i ? (selected[i%8/2] ? 3'd0 : idle) : lit[i%8/2] ? 3'd6 : off;
      wire b = frame_inversion ? i >= 8 : i % 2 == 1;
      assign wave[4*i+:4] = {1'b0, b ? 3'd6 - a : a};
    end
  endgenerate

  reg watching_q = 1'b0;
  reg frame_q, odd_q;
  reg [13:0] steady_q;
  reg [2:0] half_q;

  wire steady = {drive_i, nibble_i} == steady_q && display_on && !inhibited_i;
  wire watching = steady && (watching_q || (watch_i && enable_i && frame_i && !frame_q));
  wire [2:0] half = watching_q ? half_q : 3'd0;
  wire odd = watching_q ? odd_q : polarity_b_i;
  wire frame_ends = new_half_i && half == last_half;

  always @(posedge clk_i) begin
    frame_q    <= frame_i || !enable_i;
    steady_q   <= {drive_i, nibble_i};
    watching_q <= watching && !rst_i;
    half_q     <= frame_ends ? 3'd0 : half + {2'd0, new_half_i};
    odd_q      <= odd ^ frame_ends;
  end

  formal_property line_follows_wave (
      .clk_i   (clk_i),
      .enable_i(watching),
      .holds_i (running_i && timing_i == drive_i[3:0] && frame_i == (half == 3'd0) &&
                {61'd0, level_i} == ((wave >> {odd, half, 2'b00}) & 64'hf)),
      .cover_i (frame_ends && odd && frame_inversion && nibble_i != 4'd0)
  );

  reg [6:0] sum;
  integer k;

  always @* begin
    sum = 7'd0;
    for (k = 0; k < 16; k = k + 1) sum = sum + (k[2:0] <= last_half ? {3'd0, wave[4*k+:4]} : 7'd0);
  end

  formal_property wave_averages_three (
      .clk_i   (clk_i),
      .enable_i(watching),
      .holds_i (sum == 7'd3 * 7'd2 * ({4'd0, last_half} + 7'd1)),
      .cover_i (frame_inversion && nibble_i != 4'd0)
  );

endmodule

`default_nettype wire
