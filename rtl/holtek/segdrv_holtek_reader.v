// Puts a pixel of RAM on DATA at each read, and lets go of the line for the host.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_reader (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       cs_i,
    input  wire       wr_edge_i,
    input  wire       read_i,
    input  wire       written_i,  // A nibble is stored, so the next read is of a new one.
    // RAM
    output reg  [1:0] row_o,      // The read position.
    input  wire       pixel_i,
    // DATA
    output reg        data_o,
    output reg        data_oe_o
);

  always @(posedge clk_i) begin
    if (rst_i || cs_i) begin
      {data_oe_o, data_o} <= 2'b01;
      row_o <= 2'd0;
    end else if (read_i) begin
      {data_oe_o, data_o} <= {1'b1, pixel_i};
      row_o <= row_o + 2'd1;
    end else if (wr_edge_i) begin
      {data_oe_o, data_o} <= 2'b01;
      if (written_i) row_o <= 2'd0;
    end
  end

endmodule

`default_nettype wire
