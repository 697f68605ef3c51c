// A master for every bus, at 375 kHz or slower. It knows only bits: an I2C byte is two nibbles and
// a ninth bit, and reading on I2C is sending ones. Each step has four quarters:
//
//            BEGIN       BIT         END
//   quarter  0  1  2  3  0  1  2  3  0  1  2  3
//   SCL      \_____/-----\_____/-----\_____/-----
//   SDA      ===/-----\_____X===========\_____/--
//   CSB      ---------\_________________/--------
//
// With HAS_RD, a BIT whose bits_i[2] is set pulses RD in place of SCL. The master then leaves SDA
// alone until a quarter after SCL's next fall, or until CSB has risen.
`default_nettype none

module segdrv_bus_master #(
    parameter HAS_RD  = 0,
    parameter SLOW_BY = 2
) (
    input wire clk_i,
    input wire reset_i,
    input wire slow_i,   // Leaves time for a real line and a real chip.

    input  wire       valid_i,  // Taken while ready_o is high.
    input  wire [1:0] step_i,
    input  wire [3:0] bits_i,   // Sent from bit 3 down.
    output reg        ready_o,
    output reg  [3:0] seen_o,   // SDA during each bit, the last in bit 0.

    input  wire sda_i,
    output reg  scl_o,
    output reg  sda_o,
    output reg  csb_o,
    output wire rd_o,
    output wire listening_o
);

  `include "segdrv_bus_steps.vh"

  localparam LAST_PAUSE = SLOW_BY - 1;
  localparam PAUSE_BITS = $clog2(SLOW_BY);

  reg [PAUSE_BITS-1:0] pause_q;
  wire paused = pause_q != 0;

  reg  [1:0] step_q;
  reg  [7:0] time_q;
  wire [1:0] bit_count = time_q[7:6];
  wire [1:0] quarter = time_q[5:4];

  wire       framing = step_q == BEGIN || step_q == END;

  reg reading_q, listening_q, rd_q;
  wire asks_read = HAS_RD != 0 && step_i == BIT && bits_i[2];
  wire reading = HAS_RD != 0 && reading_q;
  assign {rd_o, listening_o} = HAS_RD != 0 ? {rd_q, listening_q} : 2'b10;

  always @(posedge clk_i) begin
    if (!slow_i || ready_o || pause_q == LAST_PAUSE[PAUSE_BITS-1:0]) pause_q <= 0;
    else pause_q <= pause_q + 1'b1;
    if (ready_o) time_q <= 8'd0;
    else if (!paused) time_q <= time_q + 8'd1;

    if (reset_i) begin
      {ready_o, scl_o, sda_o, csb_o, rd_q, listening_q} <= 6'b111110;
    end else if (ready_o) begin
      if (valid_i) {ready_o, step_q, seen_o, reading_q} <= {1'b0, step_i, bits_i, asks_read};
      if (valid_i && asks_read) {sda_o, listening_q, seen_o} <= {2'b11, 4'b1000};
    end else if (&time_q[3:0] && !paused) begin
      case (quarter)
        2'd0: {rd_q, scl_o} <= reading ? 2'b01 : 2'b10;
        2'd1: begin
          sda_o <= framing ? step_q == BEGIN : seen_o[3];
          if (step_q == END) csb_o <= 1'b1;
          else listening_q <= reading;
        end
        2'd2: {rd_q, scl_o} <= 2'b11;
        2'd3: begin
          if (framing) {sda_o, csb_o, listening_q} <= {{2{step_q == END}}, 1'b0};
          else seen_o <= {seen_o[2:0], sda_i};
          ready_o <= framing || step_q == BIT || step_q == NIBBLE && &bit_count;
        end
      endcase
    end
  end

endmodule

`default_nettype wire
