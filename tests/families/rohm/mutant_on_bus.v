// The mutants as a proof sees them. As in simulation, the registers power up with zeros, the first
// edge is a reset, and SDA is low while the part pulls it.

`default_nettype none

module mutant_on_bus (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         tick_i,
    input  wire         scl_i,
    input  wire         sda_i,     // What the host drives.
    input  wire         csb_i,
    input  wire         oscin_i,
    input  wire         inhb_i,
    input  wire [ 15:0] mutant_i,
    output wire [211:0] pins_o
);

  localparam SDA_PULL = 1;  // Its place in segdrv_probe's pins_o.

  reg started_q = 1'b0;
  always @(posedge clk_i) started_q <= 1'b1;

  wire [211:0] pins;

  mutants u_core (
      .clk_i   (clk_i),
      .rst_i   (rst_i || !started_q),
      .tick_i  (tick_i),
      .scl_i   (scl_i),
      .sda_i   (sda_i && !pins[SDA_PULL]),
      .csb_i   (csb_i),
      .oscin_i (oscin_i),
      .inhb_i  (inhb_i),
      .mutant_i(mutant_i),
      .peek_i  (1'b0),
      .pins_o  (pins[19:0]),
      .seg0_o  (pins[83:20]),
      .seg1_o  (pins[147:84]),
      .seg2_o  (pins[211:148])
  );

  assign pins_o = started_q ? pins : 212'd0;

endmodule

`default_nettype wire
