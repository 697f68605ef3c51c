// With still inputs and no tick, the core rests as docs/holtek.md says, from any state.

`default_nettype none

module formal_rest (
    input wire       clk_i,
    input wire [5:0] inputs_i,
    input wire       tick_i,
    input wire       changed_i  // Some register changed at the last edge.
);

  localparam [2:0] LAST_EDGE = 3;

  // Edges since a change, up to 7. The edge that first samples it is number one.
  reg [2:0] since_q = 3'd0;
  reg [5:0] inputs_q;
  reg ticked_q, was_busy_q;

  always @(posedge clk_i) begin
    since_q    <= inputs_i != inputs_q ? 3'd1 : since_q + {2'd0, since_q != 3'd7};
    inputs_q   <= inputs_i;
    ticked_q   <= tick_i;
    was_busy_q <= changed_i && !ticked_q;
  end

  // The cover shows that no smaller bound would do.
  formal_property comes_to_rest (
      .clk_i   (clk_i),
      .enable_i(since_q > LAST_EDGE && !ticked_q),
      .holds_i (!changed_i),
      .cover_i (was_busy_q)
  );

endmodule

`default_nettype wire
