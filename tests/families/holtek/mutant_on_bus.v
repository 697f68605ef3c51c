// The mutants as a proof sees them. As in simulation, the registers power up with zeros, the first
// edge is a reset, and DATA is low while the part pulls it.

`default_nettype none

module mutant_on_bus (
    input  wire         clk_i,
    input  wire         rst_i,
    input  wire         tick_i,
    input  wire         cs_i,
    input  wire         data_i,    // What the host drives.
    input  wire         wr_i,
    input  wire         rd_i,
    input  wire         osci_i,
    input  wire [ 15:0] mutant_i,
    output wire [209:0] pins_o
);

  localparam DATA = 1;  // Its place in segdrv_holtek_probe's pins_o.

  reg started_q = 1'b0;
  always @(posedge clk_i) started_q <= 1'b1;

  wire [209:0] pins;

  mutants u_core (
      .clk_i   (clk_i),
      .rst_i   (rst_i || !started_q),
      .tick_i  (tick_i),
      .cs_i    (cs_i),
      .data_i  (data_i && pins[DATA]),
      .wr_i    (wr_i),
      .rd_i    (rd_i),
      .osci_i  (osci_i),
      .mutant_i(mutant_i),
      .peek_i  (1'b0),
      .pins_o  (pins[17:0]),
      .seg0_o  (pins[81:18]),
      .seg1_o  (pins[145:82]),
      .seg2_o  (pins[209:146])
  );

  assign pins_o = started_q ? pins : 210'd0;

endmodule

`default_nettype wire
