// The events on the bus are those that docs/timing.md derives from the pins, at the edge at which
// they take effect. On I2C the core's own events are proved equal to these and handed on, so that
// what follows can be proved for any events at all.

`default_nettype none

module formal_line (
    input  wire       clk_i,
    input  wire       enable_i,
    input  wire       rst_i,
    input  wire       scl_i,
    input  wire       sda_i,
    input  wire       csb_i,
    input  wire [2:0] i2c_events_i,  // The core's, in the order of the outputs.
    output wire       clock_o,       // SCL falls on I2C, and rises on 3-wire.
    output wire       break_o,       // START or STOP on I2C; CSB is high on 3-wire.
    output wire       value_o
);

  // Bit 0 is the newest sample.
  reg [5:0] scl_q, sda_q;
  reg [2:0] csb_q;

  always @(posedge clk_i) begin
    scl_q <= rst_i ? 6'h3f : {scl_q[4:0], scl_i};
    sda_q <= rst_i ? 6'h3f : {sda_q[4:0], sda_i};
    csb_q <= rst_i ? 3'h7 : {csb_q[1:0], csb_i};
  end

  reg was_scl_q, was_sda_q, held_q;
  reg [2:0] differed_q;

  wire scl = was_scl_q ^ (scl_q[5:3] == {3{!was_scl_q}});
  wire sda = was_sda_q ^ (sda_q[5:3] == {3{!was_sda_q}});
  wire fall = was_scl_q && !scl;
  wire differs = was_scl_q && scl && sda != held_q;
  wire condition = differs && differed_q == 3'd4;
  wire held = (scl && !was_scl_q) || condition ? sda : held_q;

  always @(posedge clk_i) begin
    {was_scl_q, was_sda_q, held_q} <= rst_i ? 3'b111 : {scl, sda, held};
    differed_q <= !rst_i && differs && !condition ? differed_q + 3'd1 : 3'd0;
  end

  wire [2:0] three_wire_events = {!csb_q[2] && scl_q[3:2] == 2'b01, csb_q[2], sda_q[2]};
  assign {clock_o, break_o, value_o} = `THREE_WIRE != 0 ? three_wire_events : i2c_events_i;

  generate
    if (`THREE_WIRE == 0) begin : g_i2c
      formal_property events_follow_pins (
          .clk_i   (clk_i),
          .enable_i(enable_i),
          .holds_i ({clock_o, break_o} == {fall, condition} &&
                    (value_o == held || !(fall || condition))),
          .cover_i (condition && held)
      );
    end else begin : g_three_wire
      wire unused_enable = enable_i || fall;
    end
  endgenerate

endmodule

`default_nettype wire
