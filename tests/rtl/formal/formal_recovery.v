// From any state, and without power-on reset, this sequence gives the reset state:
//
//   I2C     Let go of both lines. Nine times: pulse SCL if SDA reads low.
//           With SCL high, lower and raise SDA: STOP. Then START, 7Ch, EAh.
//   3-wire  CSB high, CSB low, then EAh, or 92h on a two-byte part.

`default_nettype none

module formal_recovery (
    input  wire clk_i,
    input  wire enable_i,
    // The bus
    output wire scl_o,
    output wire sda_o,
    output wire csb_o,
    // The core
    input  wire sda_pull_i,
    input  wire is_reset_i
);

  localparam I2C = `THREE_WIRE == 0;

  // The levels of each step, from the left. The pulses are the first nine zeros of SCL.
  localparam STEPS = 60, LAST_PULSE = 17;

  // A step is half a period of SCL. The sequence ends within the clocks that the prover unrolls.
  localparam STEP_CLOCKS = `RECOVERY_CLOCKS / STEPS;

  function [15:0] two_steps_a_bit(input [7:0] data);
    integer i;
    for (i = 0; i < 16; i = i + 1) two_steps_a_bit[i] = data[i/2];
  endfunction

  localparam [15:0] ADDRESS = two_steps_a_bit(8'h7c);
  localparam [15:0] RESET = two_steps_a_bit(`TWO_BYTE != 0 ? 8'h92 : 8'hea);
  localparam [STEPS-1:0] SCL = {1'b1, {9{2'b01}}, 3'b111, {18{2'b01}}, 2'b00};
  localparam [STEPS-1:0] SDA = {1'b1, {9{2'b11}}, 3'b010, ADDRESS, 2'b11, RESET, 2'b11, 2'b11};

  // The 3-wire sequence is the second byte alone.
  localparam [5:0] FIRST_STEP = I2C ? 0 : 39, LAST_STEP = I2C ? STEPS - 1 : 56;

  reg [5:0] step_q = FIRST_STEP;
  reg [3:0] clocks_q = 4'd1, pulses_q = 4'd0;
  reg pulse_q = 1'b0, was_reset_q, done_q = 1'b0;

  wire step_ends = enable_i && !done_q && clocks_q == STEP_CLOCKS[3:0];
  wire [5:0] bit_index = STEPS[5:0] - 6'd1 - step_q;

  always @(posedge clk_i) begin
    if (enable_i && !done_q) clocks_q <= step_ends ? 4'd1 : clocks_q + 4'd1;
    if (step_q == FIRST_STEP) was_reset_q <= is_reset_i;
    if (step_ends) begin
      if (step_q == LAST_STEP) done_q <= 1'b1;
      else step_q <= step_q + 6'd1;
      pulse_q <= sda_pull_i;
      if (step_q <= LAST_PULSE && !scl_o) pulses_q <= pulses_q + 4'd1;
    end
  end

  assign scl_o = SCL[bit_index] || (step_q <= LAST_PULSE && !pulse_q);
  assign sda_o = SDA[bit_index] && !sda_pull_i;
  assign csb_o = step_q == FIRST_STEP;

  formal_property gives_reset_state (
      .clk_i   (clk_i),
      .enable_i(step_ends && step_q == LAST_STEP),
      .holds_i (is_reset_i && !sda_pull_i),
      .cover_i (!was_reset_q && pulses_q == (!I2C ? 4'd0 : `HAS_READS != 0 ? 4'd9 : 4'd1))
  );

endmodule

`default_nettype wire
