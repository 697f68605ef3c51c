// While the scan runs, each half-slot lasts the number of ticks that the datasheet's divider gives.

`default_nettype none

module formal_half_slot (
    input wire       clk_i,
    input wire       enable_i,
    input wire       tick_i,
    input wire       running_i,
    input wire       new_half_i,
    input wire [1:0] duty_i,      // As taken for this frame.
    input wire [1:0] rate_i,
    input wire [9:0] count_i      // The core's counter; naming it lets induction succeed.
);

  localparam [39:0] ONE_BYTE = {10'd96, 10'd81, 10'd72, 10'd64};
  localparam [39:0] QUARTER = {10'd100, 10'd80, 10'd60, 10'd40};
  localparam [39:0] THIRD = {10'd131, 10'd105, 10'd79, 10'd52};
  localparam [39:0] STATIC = {10'd640, 10'd428, 10'd320, 10'd160};

  wire [39:0] by_duty = duty_i[1] ? STATIC : duty_i[0] ? THIRD : QUARTER;
  wire [39:0] lengths = `TWO_BYTE != 0 ? by_duty : ONE_BYTE;
  wire [19:0] pair = rate_i[1] ? lengths[39:20] : lengths[19:0];
  wire [9:0] length = rate_i[0] ? pair[19:10] : pair[9:0];

  reg [9:0] ticks_q;
  always @(posedge clk_i) ticks_q <= new_half_i ? 10'd1 : ticks_q + {9'd0, tick_i};

  formal_property lasts_its_ticks (
      .clk_i   (clk_i),
      .enable_i(enable_i && running_i),
      .holds_i (new_half_i == (tick_i && ticks_q == length) &&
                ticks_q <= length && ticks_q == count_i),
      .cover_i (new_half_i)
  );

endmodule

`default_nettype wire
