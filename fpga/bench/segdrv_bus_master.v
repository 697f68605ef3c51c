// A master for both buses, at 375 kHz or half of that. It knows only bits: an I2C byte is two nibbles
// and a ninth bit, and reading is sending ones. Each step has four quarters:
//
//            BEGIN       BIT         END
//   quarter  0  1  2  3  0  1  2  3  0  1  2  3
//   SCL      \_____/-----\_____/-----\_____/-----
//   SDA      ===/-----\_____X===========\_____/--
//   CSB      ---------\_________________/--------
`default_nettype none

module segdrv_bus_master (
    input wire clk_i,
    input wire reset_i,
    input wire slow_i,   // Leaves time for a real line to rise.

    input  wire       valid_i,  // Taken while ready_o is high.
    input  wire [1:0] step_i,
    input  wire [3:0] bits_i,   // Sent from bit 3 down.
    output reg        ready_o,
    output reg  [3:0] seen_o,   // SDA during each bit, the last in bit 0.

    input  wire sda_i,
    output reg  scl_o,
    output reg  sda_o,
    output reg  csb_o
);

  `include "segdrv_bus_steps.vh"

  reg  [1:0] step_q;
  reg  [7:0] time_q;
  reg        paused_q;
  wire [1:0] bit_count = time_q[7:6];
  wire [1:0] quarter = time_q[5:4];

  wire       framing = step_q == BEGIN || step_q == END;

  always @(posedge clk_i) begin
    paused_q <= slow_i && !ready_o && !paused_q;
    if (ready_o) time_q <= 8'd0;
    else if (!paused_q) time_q <= time_q + 8'd1;

    if (reset_i) begin
      {ready_o, scl_o, sda_o, csb_o} <= 4'b1111;
    end else if (ready_o) begin
      if (valid_i) {ready_o, step_q, seen_o} <= {1'b0, step_i, bits_i};
    end else if (&time_q[3:0] && !paused_q) begin
      case (quarter)
        2'd0: scl_o <= 1'b0;
        2'd1: begin
          sda_o <= framing ? step_q == BEGIN : seen_o[3];
          if (step_q == END) csb_o <= 1'b1;
        end
        2'd2: scl_o <= 1'b1;
        2'd3: begin
          if (framing) {sda_o, csb_o} <= {2{step_q == END}};
          else seen_o <= {seen_o[2:0], sda_i};
          ready_o <= framing || step_q == BIT || step_q == NIBBLE && &bit_count;
        end
      endcase
    end
  end

endmodule

`default_nettype wire
