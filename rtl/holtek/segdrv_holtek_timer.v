// The time base and the watchdog, and their way to IRQ.
//
//   tick -> divider, by 2^(7 - rate) -> base count, by 256 -> watchdog count, by 4 -> flag

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_holtek_timer (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       tick_i,            // Only while the system is on.
    input  wire       clear_i,
    input  wire       clear_watchdog_i,  // Counts only with clear_i.
    input  wire [1:0] mode_i,            // Bit 0 is the time base, and bit 1 the watchdog.
    input  wire [2:0] rate_i,
    output wire       irq_o
);

  reg [6:0] divider_q;
  reg [7:0] base_q;
  reg [1:0] watchdog_q;
  reg flag_q;

  always @(posedge clk_i) begin
    if (tick_i && mode_i != 2'b00) begin
      divider_q <= divider_q + 7'd1;
      if (&(divider_q | ~(7'h7f >> rate_i))) begin
        {watchdog_q, base_q} <= {watchdog_q, base_q} + 10'd1;
        if (&{watchdog_q, base_q}) flag_q <= 1'b1;
      end
    end

    if (rst_i || clear_i) begin
      {base_q, divider_q} <= 15'd0;
      if (rst_i || clear_watchdog_i) {flag_q, watchdog_q} <= 3'd0;
    end
  end

  assign irq_o = (mode_i & {flag_q, base_q[7]}) != 2'b00;

endmodule

`default_nettype wire
