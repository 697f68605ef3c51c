// One property and its cover, both named by the instance. ABC proves that `fails` is never high.
// Icarus plays witness.v, and reports the first time that the cover is reached.

`default_nettype none

module formal_property (
    input wire clk_i,
    input wire enable_i,
    input wire holds_i,
    input wire cover_i
);

  (* keep *) wire fails;
  assign fails = enable_i && !holds_i;

`ifndef YOSYS
  reg reached_q = 1'b0;

  always @(posedge clk_i) begin
    if (fails) $display("failed %m");
    if (enable_i && cover_i && !reached_q) begin
      $display("reached %m");
      reached_q <= 1'b1;
    end
  end
`endif

endmodule

`default_nettype wire
