// The 3-wire target. It has no spike filter, because a legal pulse may be one sample long.

`ifdef SEGDRV_TIMESCALE
`timescale 1ns / 1ps
`endif
// verilator lint_off TIMESCALEMOD
`default_nettype none

module segdrv_three_wire_target (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       csb_i,
    input  wire       scl_i,
    input  wire       sd_i,
    output wire       selected_o,  // Low between transfers.
    output wire       nibble_o,    // data_o[3:0] is a whole nibble.
    output wire       byte_o,      // data_o is a whole byte.
    output wire [7:0] data_o
);

  wire csb, sd;
  wire [1:0] scl;

  segdrv_sync u_csb (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (csb_i),
      .samples_o(csb)
  );

  segdrv_sync u_sd (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (sd_i),
      .samples_o(sd)
  );

  segdrv_sync #(
      .SAMPLES(2)
  ) u_scl (
      .clk_i    (clk_i),
      .rst_i    (rst_i),
      .pin_i    (scl_i),
      .samples_o(scl)
  );

  wire       rise = !csb && scl == 2'b01;

  reg  [7:0] shift_q;
  reg  [2:0] index_q;
  reg nibble_q, byte_q;

  // Reset shows here as CSB high.
  always @(posedge clk_i) begin
    if (rise) shift_q <= {shift_q[6:0], sd};

    if (csb) index_q <= 3'd0;
    else if (rise) index_q <= index_q + 3'd1;

    nibble_q <= !rst_i && rise && &index_q[1:0];
    byte_q   <= !rst_i && rise && &index_q;
  end

  assign selected_o = !csb;
  assign nibble_o   = nibble_q;
  assign byte_o     = byte_q;
  assign data_o     = shift_q;

endmodule

`default_nettype wire
