// Takes a window apart: its ID, then commands, or an address and nibbles. Reset shows here as CS
// high.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_window #(
    parameter HAS_READS = 1
) (
    input  wire       clk_i,
    input  wire       cs_i,
    input  wire       bit_i,      // WR rises.
    input  wire       data_i,
    // Each is high for the clock of a field's last bit.
    output wire       command_o,
    output wire       address_o,
    output wire       nibble_o,
    output wire [8:0] bits_o,     // The latest bits, with this one in bit 0.
    // The address is complete, after that ID.
    output wire       in_write_o,
    output wire       in_read_o
);

  localparam [2:0] ID = 3'd0, IGNORED = 3'd1, WRITE = 3'd2, READ = 3'd3;
  localparam [2:0] COMMAND = 3'd4, WRITE_ADDRESS = 3'd5, READ_ADDRESS = 3'd6;

  reg [2:0] field_q;
  reg [3:0] left_q;  // The bits of this field that follow the next one.
  reg [7:0] shift_q;

  wire field_ends = bit_i && left_q == 4'd0;

  always @(posedge clk_i) begin
    if (bit_i) begin
      shift_q <= bits_o[7:0];
      left_q  <= left_q - 4'd1;

      if (field_ends) begin
        case (field_q)
          ID: begin
            case (bits_o[2:0])
              3'b100:  {field_q, left_q} <= {COMMAND, 4'd8};
              3'b101:  {field_q, left_q} <= {WRITE_ADDRESS, 4'd5};
              3'b110:  {field_q, left_q} <= {HAS_READS != 0 ? READ_ADDRESS : IGNORED, 4'd5};
              default: field_q <= IGNORED;
            endcase
          end
          COMMAND: left_q <= 4'd8;
          WRITE_ADDRESS, WRITE: {field_q, left_q} <= {WRITE, 4'd3};
          READ_ADDRESS: field_q <= READ;
          default: ;
        endcase
      end
    end

    // A bit that comes with the rise of CS still counts, since the outputs do not look at CS.
    if (cs_i) {field_q, left_q} <= {ID, 4'd2};
  end

  assign command_o = field_ends && field_q == COMMAND;
  assign address_o = field_ends && (field_q == WRITE_ADDRESS || field_q == READ_ADDRESS);
  assign nibble_o = field_ends && in_write_o;
  assign bits_o = {shift_q, data_i};
  assign in_write_o = field_q == WRITE;
  assign in_read_o = field_q == READ;

endmodule

`default_nettype wire
