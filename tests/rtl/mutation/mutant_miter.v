// One mutant beside the core without a fault, for a proof that no input sequence tells them apart.
// As in simulation, both power up with zeros and the first edge is a reset.

`default_nettype none

module mutant_miter (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        tick_i,
    input  wire        scl_i,
    input  wire        sda_i,     // What the host drives.
    input  wire        csb_i,
    input  wire        oscin_i,
    input  wire        inhb_i,
    input  wire [15:0] mutant_i,
    output wire        differ_o
);

  localparam SDA_PULL = 1;  // Its place in segdrv_probe's pins_o.

  reg started_q = 1'b0;
  always @(posedge clk_i) started_q <= 1'b1;

  wire [211:0] pins[0:1];

  genvar side;
  generate
    for (side = 0; side < 2; side = side + 1) begin : g_side
      mutants u_core (
          .clk_i   (clk_i),
          .rst_i   (rst_i || !started_q),
          .tick_i  (tick_i),
          .scl_i   (scl_i),
          .sda_i   (sda_i && !pins[0][SDA_PULL]),
          .csb_i   (csb_i),
          .oscin_i (oscin_i),
          .inhb_i  (inhb_i),
          .mutant_i(side == 0 ? 16'd0 : mutant_i),
          .peek_i  (1'b0),
          .pins_o  (pins[side][19:0]),
          .seg0_o  (pins[side][83:20]),
          .seg1_o  (pins[side][147:84]),
          .seg2_o  (pins[side][211:148])
      );
    end
  endgenerate

  assign differ_o = started_q && pins[0] != pins[1];

endmodule

`default_nettype wire
