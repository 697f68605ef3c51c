// The design under test: an I2C master that writes up to eight bytes in one transfer.
// A bit takes four clocks, and SCL is high for the middle two.

`timescale 1ns / 1ps

module i2c_writer (
    input  wire        clk_i,
    input  wire        start_i,
    input  wire [63:0] bytes_i,      // The first byte is the highest.
    input  wire [ 3:0] count_i,
    input  wire        lsb_first_i,  // A fault to plant.
    output wire        busy_o,
    output bit         nack_o,
    output wire        scl_o,
    inout  wire        sda_io
);

  typedef enum bit [1:0] {
    IDLE,
    START,
    DATA,
    STOP
  } state_t;

  state_t state = IDLE;
  bit [1:0] quarter = 0;
  bit [3:0] bit_index = 0;  // 8 is the acknowledge.
  bit [3:0] byte_index = 0;
  bit scl = 1;
  bit sda = 1;

  wire [7:0] data = bytes_i[63-8*byte_index-:8];
  wire [2:0] place = lsb_first_i && byte_index != 0 ? bit_index[2:0] : ~bit_index[2:0];

  assign busy_o = state != IDLE;
  assign scl_o  = scl;
  assign sda_io = sda ? 1'bz : 1'b0;

  always @(posedge clk_i) begin
    quarter <= busy_o ? quarter + 1 : 0;
    case (state)
      IDLE: if (start_i) state <= START;
      START: begin
        {scl, sda} <= {quarter < 3, quarter < 1};
        {bit_index, byte_index, nack_o} <= 0;
        if (quarter == 3) state <= DATA;
      end
      DATA: begin
        scl <= quarter == 1 || quarter == 2;
        sda <= bit_index == 8 || data[place];
        if (quarter == 2 && bit_index == 8) nack_o <= sda_io;
        if (quarter == 3) bit_index <= bit_index == 8 ? 0 : bit_index + 1;
        if (quarter == 3 && bit_index == 8) begin
          byte_index <= byte_index + 1;
          if (nack_o || byte_index + 1 == count_i) state <= STOP;
        end
      end
      STOP: begin
        {scl, sda} <= {quarter > 0, quarter > 2};
        if (quarter == 3) state <= IDLE;
      end
    endcase
  end

endmodule
