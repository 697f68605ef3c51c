// Spike filter: follows a pin once SAMPLES samples in a row agree.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_filter #(
    parameter SAMPLES = 3
) (
    input  wire clk_i,
    input  wire rst_i,
    input  wire pin_i,
    output wire level_o
);

  wire [SAMPLES-1:0] samples;
  reg level_q;

  segdrv_sync #(
      .SAMPLES(SAMPLES)
  ) u_sync (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (pin_i),
      .samples_o(samples)
  );

  always @(posedge clk_i) begin
    if (rst_i) level_q <= 1'b1;
    else level_q <= &samples || (level_q && |samples);
  end

  assign level_o = level_q;

endmodule

`default_nettype wire
