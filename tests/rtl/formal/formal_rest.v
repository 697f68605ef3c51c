// With still inputs and no tick, the core rests as docs/timing.md says, from any state.

`default_nettype none

module formal_rest (
    input wire       clk_i,
    input wire       rst_i,
    input wire       scl_i,
    input wire       sda_i,
    input wire [2:0] other_pins_i,
    input wire       tick_i,
    input wire       driving_i,  // Some COM line is above 0.
    input wire       changed_i
);

  localparam [3:0] AFTER_ANY = `THREE_WIRE != 0 ? 5 : 6;
  localparam [3:0] AFTER_SCL = `THREE_WIRE != 0 ? 5 : 8;
  localparam [3:0] AFTER_SDA = `THREE_WIRE != 0 ? 5 : 12;

  // Edges since a change, up to 15. The edge that first samples it is number one.
  reg [3:0] since_any_q = 4'd0, since_scl_q = 4'd0, since_sda_q = 4'd0;
  reg [1:0] ticked_q = 2'b00;
  reg [2:0] other_pins_q;
  reg rst_q, scl_q, sda_q, driving_q;

  wire scl_changes = {rst_i, scl_i} != {rst_q, scl_q};
  wire sda_changes = {rst_i, sda_i} != {rst_q, sda_q};
  wire any_changes = scl_changes || sda_changes || other_pins_i != other_pins_q;

  always @(posedge clk_i) begin
    {rst_q, scl_q, sda_q, other_pins_q} <= {rst_i, scl_i, sda_i, other_pins_i};
    driving_q <= driving_i;
    ticked_q <= {ticked_q[0], tick_i};
    since_any_q <= any_changes ? 4'd1 : since_any_q + {3'd0, since_any_q != 4'd15};
    since_scl_q <= scl_changes ? 4'd1 : since_scl_q + {3'd0, since_scl_q != 4'd15};
    since_sda_q <= sda_changes ? 4'd1 : since_sda_q + {3'd0, since_sda_q != 4'd15};
  end

  // A register changed well after the inputs did.
  reg busy_q = 1'b0;
  always @(posedge clk_i) begin
    busy_q <= !any_changes && (busy_q || (since_any_q > 4'd2 && ticked_q == 2'b00 && changed_i));
  end

  wire settled = since_any_q > AFTER_ANY && (scl_q ? since_sda_q > AFTER_SDA : since_scl_q > AFTER_SCL);

  wire tick_is_over = !ticked_q[0] && (!ticked_q[1] || driving_q);

  formal_property comes_to_rest (
      .clk_i   (clk_i),
      .enable_i(settled && tick_is_over),
      .holds_i (!changed_i),
      .cover_i (busy_q)
  );

endmodule

`default_nettype wire
