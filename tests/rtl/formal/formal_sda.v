// SDA is pulled only when the protocol allows, and never for more than nine clocks of SCL.

`default_nettype none

module formal_sda (
    input wire clk_i,
    input wire enable_i,
    input wire rst_i,
    input wire clocked_i,
    input wire ack_due_i,
    input wire sending_i,
    input wire sda_pull_i
);

  // The pull follows the rest of the part by one edge.
  reg clocked_q, ack_due_q, sending_q;

  always @(posedge clk_i) begin
    {clocked_q, ack_due_q, sending_q} <= rst_i ? 3'd0 : {clocked_i, ack_due_i, sending_i};
  end

  formal_property sda_follows_protocol (
      .clk_i   (clk_i),
      .enable_i(enable_i),
      .holds_i (sending_q || sda_pull_i == ack_due_q),
      .cover_i (`THREE_WIRE != 0 ? clocked_q : sda_pull_i && (`HAS_READS == 0 || sending_q))
  );

  // The longest pull is the acknowledge of 7Dh and then a byte of zeros.
  localparam [3:0] LONGEST = `HAS_READS != 0 ? 9 : 1;

  generate
    if (`THREE_WIRE == 0) begin : g_i2c
      reg [3:0] clocks_q;  // Since the pull began.
      always @(posedge clk_i) clocks_q <= sda_pull_i ? clocks_q + {3'd0, clocked_q} : 4'd0;

      formal_property sda_released_in_nine_clocks (
          .clk_i   (clk_i),
          .enable_i(enable_i),
          .holds_i (!sda_pull_i || clocks_q < LONGEST),
          .cover_i (clocks_q == LONGEST)
      );
    end
  endgenerate

endmodule

`default_nettype wire
