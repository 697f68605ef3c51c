// For the benches in tests/rtl/tops: the family's pins, named as its ports, and a host on them.

reg cs_i = 1, wr_i = 1, rd_i = 1, data_i = 1;
wire osci_i = 0;
// verilator lint_off UNUSED
wire data_o, data_oe_o, irq_pull_o;
wire [1:0] bz_o;
// verilator lint_on UNUSED

`define OWN_OUTPUTS(core) {core.data_o, core.data_oe_o, core.irq_pull_o, core.bz_o}

task release_bus;
  {cs_i, wr_i, rd_i, data_i} = 4'b1111;
endtask

// Sends the last `count` bits of `bits`.
task send(input integer count, input [63:0] bits);
  for (int i = count - 1; i >= 0; i--) begin
    {cs_i, wr_i, data_i} = {2'b00, bits[i]};
    clocks(1);
    wr_i = 1;
    clocks(1);
  end
endtask

// On the way it brings the RAM, the timer and the tone to the pins.
task turn_on;
  send(9, 64'b110_000000);
  rd_i = 0;
  clocks(4);
  release_bus;
  clocks(1);
  // SYS EN, TONE ON, IRQ EN, WDT EN, TIMER EN, LCD ON
  send(57, {10'b100, 9'h002, 9'h012, 9'h110, 9'h00e, 9'h00c, 9'h006});
endtask
