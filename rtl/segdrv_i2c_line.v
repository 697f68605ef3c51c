// Turns the two I2C lines into events: SCL has fallen, or there was a START or STOP.
//
// A change of SDA while SCL is high must last before it counts. A host with no data hold time may
// move SDA just before SCL falls, and that is data:
//
//   SCL          ___/~~~~~~~~~~~~\______/~~~~~~~~~\______
//   SDA          ~~~~~~~\______________________/~~~~~~~~~
//   condition_o  ____________/\__________________________
//   fall_o       _________________/\_______________/\____
//   sda_o        ~~~~~~~~~~~~\_______________________/~~~

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_i2c_line #(
    parameter CLK_HZ      = 24_000_000,
    parameter SDA_HOLD_NS = 0
) (
    input  wire clk_i,
    input  wire rst_i,
    input  wire scl_i,
    input  wire sda_i,
    output wire fall_o,
    output wire condition_o,
    output wire sda_o         // With fall_o the bit; with condition_o, 0 for START and 1 for STOP.
);

  // The most samples that a spike of 50 ns can cover.
  localparam SPIKE_SAMPLES = CLK_HZ / 20_000_000 + 1;

  // SDA may lead SCL's fall by the whole samples in 200 ns, or by the most that SDA_HOLD_NS can
  // cover if those are more. In kHz the product fits 32 bits.
  localparam LEAST_SAMPLES = CLK_HZ / 5_000_000;
  localparam HOLD_SAMPLES = ((CLK_HZ + 999) / 1000 * SDA_HOLD_NS + 999_999) / 1_000_000;
  localparam LEAD_SAMPLES = HOLD_SAMPLES > LEAST_SAMPLES ? HOLD_SAMPLES : LEAST_SAMPLES;
  localparam RUN_BITS = $clog2(LEAD_SAMPLES + 2);
  localparam [RUN_BITS-1:0] LAST_RUN = LEAD_SAMPLES[RUN_BITS-1:0];

  wire scl, sda;

  segdrv_filter #(
      .SAMPLES(SPIKE_SAMPLES + 1)
  ) u_scl (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .pin_i  (scl_i),
      .level_o(scl)
  );

  segdrv_filter #(
      .SAMPLES(SPIKE_SAMPLES + 1)
  ) u_sda (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .pin_i  (sda_i),
      .level_o(sda)
  );

  reg scl_q, held_q, fall_q, condition_q;
  reg [RUN_BITS-1:0] run_q;  // Earlier samples in a row in which SDA differed.

  wire differs = scl && scl_q && sda != held_q;
  wire condition = differs && &(run_q | ~LAST_RUN);

  always @(posedge clk_i) begin
    if (differs && !condition) run_q <= run_q + 1'b1;
    else run_q <= {RUN_BITS{1'b0}};

    if (rst_i) begin
      scl_q       <= 1'b1;
      held_q      <= 1'b1;
      fall_q      <= 1'b0;
      condition_q <= 1'b0;
    end else begin
      scl_q       <= scl;
      fall_q      <= scl_q && !scl;
      condition_q <= condition;
      if (!scl_q || condition) held_q <= sda;
    end
  end

  assign fall_o      = fall_q;
  assign condition_o = condition_q;
  assign sda_o       = held_q;

endmodule

`default_nettype wire
