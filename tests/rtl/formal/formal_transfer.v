// Follows a transfer through its bits and bytes, by the datasheets. It proves nothing itself.

`default_nettype none

module formal_transfer (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       clock_i,
    input  wire       break_i,
    input  wire       value_i,
    output wire       bit_o,      // The clock counts as a bit.
    output wire       nibble_o,   // The bit ends a nibble of display data for this part.
    output wire       command_o,  // The bit ends a command for this part.
    output wire [7:0] data_o,     // The last eight bits.
    output wire       ack_due_o,  // The part must acknowledge now.
    output wire       sending_o   // The part is sending a data bit.
);

  localparam I2C = `THREE_WIRE == 0;
  localparam [2:0] IGNORING = 0, ADDRESS = 1, COMMAND = 2, PARAMETER = 3, DATA = 4;
  localparam [2:0] CALLED_TO_SEND = 5, SENDING = 6;

  reg [2:0] phase_q, after_byte;
  reg [3:0] bits_q;  // Of this byte, so far.
  reg [6:0] earlier_q;
  reg just_started_q;  // SCL has yet to fall after the START.

  wire [7:0] data = {earlier_q, value_i};
  wire has_parameter = data == 8'h81 || data == 8'h82 || data == 8'h83 || data == 8'h85;

  always @* begin
    after_byte = phase_q;
    if (phase_q == ADDRESS) begin
      if (data == 8'h7c) after_byte = COMMAND;
      else after_byte = data == 8'h7d && `HAS_READS != 0 ? CALLED_TO_SEND : IGNORING;
    end else if (phase_q == COMMAND) begin
      if (`TWO_BYTE == 0) after_byte = data[7] ? COMMAND : DATA;
      else after_byte = has_parameter ? PARAMETER : data == 8'ha0 ? DATA : COMMAND;
    end else if (phase_q == PARAMETER) begin
      after_byte = COMMAND;
    end
  end

  always @(posedge clk_i) begin
    if (clock_i) {earlier_q, just_started_q} <= {data[6:0], 1'b0};

    if (rst_i || break_i) begin
      phase_q        <= !I2C ? COMMAND : rst_i || value_i ? IGNORING : ADDRESS;
      bits_q         <= 4'd0;
      just_started_q <= I2C;
    end else if (bit_o) begin
      bits_q <= bits_q == (I2C ? 4'd8 : 4'd7) ? 4'd0 : bits_q + 4'd1;
      if (bits_q == 4'd7) phase_q <= after_byte;
      if (bits_q == 4'd8 && phase_q == CALLED_TO_SEND) phase_q <= SENDING;
      if (bits_q == 4'd8 && phase_q == SENDING && value_i) phase_q <= IGNORING;
    end
  end

  assign bit_o     = clock_i && !just_started_q;
  assign nibble_o  = bit_o && phase_q == DATA && (bits_q == 4'd3 || bits_q == 4'd7);
  assign command_o = bit_o && phase_q == COMMAND && bits_q == 4'd7;
  assign data_o    = data;
  assign ack_due_o = bits_q == 4'd8 && phase_q != IGNORING && phase_q != SENDING;
  assign sending_o = bits_q != 4'd8 && phase_q == SENDING;

endmodule

`default_nettype wire
