// The design under test: a core of its own shape, on a 10 MHz clock, with its own tick.

`default_nettype none

module meter_display (
    input  wire        clk_i,
    input  wire        rst_i,
    input  wire        csb_i,
    input  wire        scl_i,
    input  wire        sd_i,
    output wire [11:0] com_o,
    output wire [23:0] seg_o   // SEG4 to SEG11
);

  reg [7:0] divider_q;
  always @(posedge clk_i) divider_q <= rst_i ? 8'd0 : divider_q + 8'd1;

  // verilator lint_off PINMISSING
  segdrv_core #(
      .CLK_HZ    (10_000_000),
      .THREE_WIRE(1),
      .ADDRESSES (35),
      .FIRST_SEG (4),
      .SEG_COUNT (8)
  ) u_core (
      .clk_i  (clk_i),
      .rst_i  (rst_i),
      .tick_i (&divider_q),
      .scl_i  (scl_i),
      .sda_i  (sd_i),
      .csb_i  (csb_i),
      .oscin_i(1'b0),
      .inhb_i (1'b1),
      .com_o  (com_o),
      .seg_o  (seg_o)
  );
  // verilator lint_on PINMISSING

endmodule

`default_nettype wire
