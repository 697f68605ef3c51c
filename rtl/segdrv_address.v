// The address counter. An address beyond the RAM gives 00h. On a part with reads, the first two
// such addresses also choose a register, but only if ADSET has C = 1. That register is then read
// until the next write or ADSET.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_address #(
    parameter ADDRESSES = 20,
    parameter HAS_READS = 0
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       set_i,
    input  wire [5:0] new_address_i,
    input  wire       for_read_i,     // With set_i: ADSET has C = 1.
    input  wire       written_i,      // A nibble is written at this edge.
    input  wire       sent_i,         // A nibble has been read.
    output reg  [5:0] address_o,
    output reg  [1:0] register_o      // One bit for each register.
);

  localparam [5:0] END = ADDRESSES[5:0];
  localparam [5:0] LAST = END - 6'd1;
  localparam [5:0] USED_BITS = 6'h3f >> (6 - $clog2(ADDRESSES));

  // One bit for each address. The look-up is smaller than a comparator's carry chain.
  localparam [63:0] IN_RAM = (64'd1 << ADDRESSES) - 64'd1;

  wire advance = written_i || (sent_i && register_o == 2'b00);

  // Counting up, the first value that has all of the limit's ones is the limit.
  wire wrap = &(address_o | ~LAST);

  always @(posedge clk_i) begin
    if (rst_i || set_i || advance) begin
      if (rst_i || (set_i ? !IN_RAM[new_address_i] : wrap)) address_o <= 6'd0;
      else address_o <= (set_i ? new_address_i : address_o + 6'd1) & USED_BITS;
    end

    if (rst_i || written_i || (set_i && !for_read_i) || HAS_READS == 0) register_o <= 2'b00;
    else if (set_i) register_o <= {new_address_i == END + 6'd1, new_address_i == END};
  end

endmodule

`default_nettype wire
