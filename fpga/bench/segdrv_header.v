// The header's bus pins. They listen to a host, or on request carry the bus master to a real chip:
// open-drain on I2C, and driven both ways on 3-wire, whose parts want fast edges.
`default_nettype none

module segdrv_header #(
    parameter THREE_WIRE = 0,
    parameter RD_PIN     = 0
) (
    inout wire scl_io,
    inout wire sda_io,
    inout wire csb_io,
    inout wire rd_io,

    input wire answer_i,     // The core drives SDA for a host,
    input wire sda_level_i,  // to this level.
    input wire drive_i,
    input wire listening_i,  // The master leaves SDA to the chip.

    // Each is {RD, CSB, SDA, SCL}.
    input  wire [3:0] master_i,
    output wire [3:0] bus_o
);

  localparam [0:0] PUSH_PULL = THREE_WIRE != 0;

  wire [1:0] drive = {2{drive_i}} & ({2{PUSH_PULL}} | ~master_i[1:0]);
  wire [1:0] level = {2{PUSH_PULL}} & master_i[1:0];

  segdrv_tristate u_scl (
      .pin_io (scl_io),
      .drive_i(drive[0]),
      .level_i(level[0]),
      .level_o(bus_o[0])
  );

  segdrv_tristate u_sda (
      .pin_io (sda_io),
      .drive_i(drive[1] && !listening_i || answer_i),
      .level_i(answer_i ? sda_level_i : level[1]),
      .level_o(bus_o[1])
  );

  generate
    if (THREE_WIRE != 0) begin : g_csb
      segdrv_tristate u_csb (
          .pin_io (csb_io),
          .drive_i(drive_i),
          .level_i(master_i[2]),
          .level_o(bus_o[2])
      );
    end else begin : g_no_csb
      assign bus_o[2] = 1'b1;
      wire unused_csb = csb_io ^ master_i[2];
    end

    if (RD_PIN != 0) begin : g_rd
      segdrv_tristate u_rd (
          .pin_io (rd_io),
          .drive_i(drive_i),
          .level_i(master_i[3]),
          .level_o(bus_o[3])
      );
    end else begin : g_no_rd
      assign bus_o[3] = 1'b1;
      wire unused_rd = rd_io ^ master_i[3];
    end
  endgenerate

endmodule

`default_nettype wire
