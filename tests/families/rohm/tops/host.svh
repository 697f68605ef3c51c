// For the benches in tests/rtl/tops: the family's pins, named as its ports, and a host on them.

reg scl_i = 1, sda_i = 1, csb_i = 1;
wire oscin_i = 0, inhb_i = 1;
// verilator lint_off UNUSED
wire sd_i = sda_i;
wire sda_pull_o;
wire [3:0] led_pull_o;
wire [1:0] power_o;
// verilator lint_on UNUSED

`define OWN_OUTPUTS(core) {core.sda_pull_o, core.led_pull_o, core.power_o}

// On I2C each byte has an acknowledge clock. The 3-wire parts ignore the loose bits at the end.
localparam [17:0] DISPLAY_ON = `THREE_WIRE == 0 ? {8'h7c, 1'b1, 8'hc8, 1'b1} :
                               `TWO_BYTE == 0 ? {8'hc8, 10'd0} : {16'h8108, 2'd0};

task release_bus;
  {scl_i, sda_i, csb_i} = 3'b111;
endtask

task turn_on;
  {sda_i, csb_i} = 0;
  clocks(12);
  for (int i = 17; i >= 0; i--) begin
    {scl_i, sda_i} = {1'b0, DISPLAY_ON[i]};
    clocks(6);
    scl_i = 1;
    clocks(6);
  end
endtask
