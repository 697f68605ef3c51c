// For Icarus, on RTL without initial values: one edge of rst_i resets the top `TOP, the pads and
// the watchdog, both from X and from a running scan. With +no_reset they must stay unknown.

`default_nettype none

module reset_port;

  `include "host.svh"

  reg clk_i = 0, rst_i = 0, test2_i;
  wire stalled;
  wire [11:0] com_o;
  wire [3*`SEG_COUNT-1:0] seg_o;
  wire [`SEG_COUNT+3:0] pins;

  `TOP #(.CLK_HZ(4 * 40_960)) u_top (.*);

  segdrv_watchdog u_watchdog (
      .clk_i,
      .rst_i,
      .tick_i     (u_top.tick),
      .scan_tick_i(u_top.u_core.scan_tick_o),
      .stalled_o  (stalled)
  );

  segdrv_pads #(
      .SEG_PINS(`SEG_COUNT)
  ) u_pads (
      .clk_i,
      .rst_i,
      .locked_i (1'b1),
      .park_i   (stalled),
      .select_i (u_top.u_core.select_o),
      .palette_i(u_top.u_core.palette_o),
      .pins_o   (pins)
  );

  reg unknown = 0, pins_differed;

  task clocks(input integer count);
    repeat (count) begin
      #1 clk_i = 1;
      #1 clk_i = 0;
      if (^{com_o, seg_o, `OWN_OUTPUTS(u_top.u_core), stalled, pins} === 1'bx) unknown = 1;
      if (pins[0] != pins[1]) pins_differed = 1;
    end
  endtask

  task reset_and_turn_on;
    release_bus;
    rst_i = !$test$plusargs("no_reset");
    clocks(1);
    if (pins != 0) $display("a pad is high in reset");
    {rst_i, pins_differed} = 0;
    clocks(100);
    if (com_o != 0 || pins_differed) $display("the scan runs after reset");

    turn_on;
    clocks(200);
    if (!unknown && !pins_differed) $display("the pads do not show the scan");
  endtask

  initial begin
    test2_i = $test$plusargs("test2");
    repeat (2) reset_and_turn_on;
    if (unknown) $display("an output is unknown");
    else $display("reset twice");
  end

endmodule

`default_nettype wire
