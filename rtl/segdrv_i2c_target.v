// The I2C target at 7Ch: takes in nibbles and bytes, acknowledges them, and sends after 7Dh.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_i2c_target #(
    parameter CLK_HZ      = 24_000_000,
    parameter HAS_READS   = 0,
    parameter SDA_HOLD_NS = 0
) (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       scl_i,
    input  wire       sda_i,
    output wire       sda_pull_o,
    // Writes
    output wire       selected_o,     // Low between transfers.
    output wire       nibble_o,       // data_o[3:0] is a whole nibble.
    output wire       byte_o,         // data_o is a whole byte.
    output wire [7:0] data_o,
    // Reads
    output wire [2:0] send_index_o,   // The bit of the byte that is due; 0 is the first.
    input  wire       send_bit_i,
    output wire       nibble_sent_o
);

  localparam [6:0] TARGET_ADDRESS = 7'h3e;

  wire fall, condition, sda;

  segdrv_i2c_line #(
      .CLK_HZ     (CLK_HZ),
      .SDA_HOLD_NS(SDA_HOLD_NS)
  ) u_line (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .scl_i      (scl_i),
      .sda_i      (sda_i),
      .fall_o     (fall),
      .condition_o(condition),
      .sda_o      (sda)
  );

  reg  [6:0] shift_q;
  reg  [2:0] index_q;
  reg        ninth_q;  // The acknowledge clock is due.

  wire       nibble_end = fall && &index_q[1:0];
  wire       byte_end = nibble_end && index_q[2];

  // SCL's fall after a START is no bit. Taking it for a ninth clock discards it.
  always @(posedge clk_i) begin
    if (fall) shift_q <= data_o[6:0];

    if (condition || ninth_q) index_q <= 3'd0;
    else if (fall) index_q <= index_q + 3'd1;

    if (condition) ninth_q <= 1'b1;
    else if (fall) ninth_q <= byte_end;
  end

  // One flag for each phase of a transfer. With none set, the target waits for a START.
  reg addressing_q, writing_q, read_ack_q, reading_q;
  reg  pull_q;

  wire called = addressing_q && shift_q == TARGET_ADDRESS;
  wire reading = HAS_READS != 0 && reading_q;
  wire read_ack = HAS_READS != 0 && read_ack_q;

  always @(posedge clk_i) begin
    if (rst_i || condition) begin
      addressing_q <= !rst_i && !sda;
      writing_q    <= 1'b0;
      read_ack_q   <= 1'b0;
      reading_q    <= 1'b0;
    end else if (byte_end) begin
      addressing_q <= 1'b0;
      writing_q    <= writing_q || (called && !sda);
      read_ack_q   <= called && sda;
    end else if (fall && ninth_q) begin
      read_ack_q <= 1'b0;
      // Only a power-up without reset can set both. The target would then acknowledge itself.
      reading_q  <= !writing_q && (read_ack_q || (reading_q && !sda));
    end
  end

  always @(posedge clk_i) begin
    pull_q <= 1'b0;
    if (!rst_i) begin
      if (ninth_q) pull_q <= writing_q || read_ack;
      else if (reading) pull_q <= !send_bit_i;
    end
  end

  assign sda_pull_o    = pull_q;
  assign selected_o    = writing_q;
  assign nibble_o      = writing_q && nibble_end;
  assign byte_o        = writing_q && byte_end;
  assign data_o        = {shift_q, sda};
  assign send_index_o  = index_q;
  assign nibble_sent_o = reading && nibble_end;

endmodule

`default_nettype wire
