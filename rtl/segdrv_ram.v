// The display RAM, in flip-flops, because the scan reads a whole row at once. Only addresses with
// a SEG pin store anything; the others read as 0.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_ram #(
    parameter FIRST_SEG = 0,
    parameter SEG_COUNT = 20
) (
    input  wire                 clk_i,
    input  wire                 rst_i,
    // Bus side. COM0 is in bit 3 of a nibble.
    input  wire [          5:0] address_i,
    input  wire                 write_i,
    input  wire [          3:0] nibble_i,
    input  wire [          1:0] read_row_i,
    output wire                 read_pixel_o,
    // Scan side
    input  wire [          1:0] row_i,
    output wire [SEG_COUNT-1:0] pixels_o
);

  reg [SEG_COUNT-1:0] com0_q, com1_q, com2_q, com3_q;
  integer seg;

  always @(posedge clk_i) begin
    if (rst_i) begin
      {com0_q, com1_q, com2_q, com3_q} <= {(4 * SEG_COUNT) {1'b0}};
    end else if (write_i) begin
      for (seg = 0; seg < SEG_COUNT; seg = seg + 1) begin
        if ({26'd0, address_i} == FIRST_SEG + seg) begin
          {com0_q[seg], com1_q[seg], com2_q[seg], com3_q[seg]} <= nibble_i;
        end
      end
    end
  end

  wire [SEG_COUNT-1:0] read_pixels = read_row_i[1] ? (read_row_i[0] ? com3_q : com2_q) :
                                                     (read_row_i[0] ? com1_q : com0_q);
  wire [63:0] by_address = {{(64 - SEG_COUNT) {1'b0}}, read_pixels} << FIRST_SEG;

  assign read_pixel_o = by_address[address_i];
  assign pixels_o = row_i[1] ? (row_i[0] ? com3_q : com2_q) : (row_i[0] ? com1_q : com0_q);

endmodule

`default_nettype wire
