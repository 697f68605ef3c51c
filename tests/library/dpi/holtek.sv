// segdrv_model and an HT1621B's core, with its checker, side by side under one host.
// +upset flips a bit of the core's RAM. +no_lcd_on leaves that command out.

`timescale 1ns / 1ns

module holtek;

  bit clk = 0, rst = 1, cs = 1, wr = 1, rd = 1, host_data = 1;
  tri1 data;
  wire core_data, irq_pull;

  initial forever #15259 clk = !clk;  // A tick on every clock, at 32.768 kHz.
  assign data = host_data ? 1'bz : 1'b0;

  segdrv_model #(.PART("ht1621b"), .GLASS("pdc-6x1"), .STRICT(1)) lcd (
      .scl_i(wr), .sda_io(data), .csb_i(cs), .sd_i(1'b1), .oscin_i(1'b0), .inhb_i(rd));

  segdrv_holtek_core #(.CLK_HZ(32_768)) core (
      .clk_i(clk), .rst_i(rst), .tick_i(1'b1), .cs_i(cs), .wr_i(wr), .rd_i(rd),
      .data_i(host_data && core_data), .osci_i(1'b0), .data_o(core_data), .data_oe_o(),
      .irq_pull_o(irq_pull), .bz_o(), .com_o(), .seg_o(), .select_o(), .palette_o(), .frame_o(),
      .scan_tick_o());

  // Each 0 or 1 is a bit on WR, and each r a pulse of RD.
  task automatic window(input string steps, output string read);
    read = "";
    @(negedge clk) cs = 0;
    for (int n = 0; n < steps.len(); n++) begin
      @(negedge clk) {wr, rd, host_data} = {steps[n] == "r", steps[n] != "r", steps[n] != "0"};
      repeat (3) @(negedge clk);
      {wr, rd} = 2'b11;
      if (steps[n] == "r" && data != core_data) $fatal(1, "the model and the core read otherwise");
      if (steps[n] == "r") read = {read, $sformatf("%b", data)};
    end
    @(negedge clk) {cs, host_data} = 2'b11;
  endtask

  initial begin
    string read;
    repeat (40) @(negedge clk);
    rst = 0;
    window({"101000000", "00111110", "01100011", {32{"0"}}}, read);
    window({"100", "001010010", "000000010", "100010000", "000001110"}, read);  // The watchdog too.
    if (!$test$plusargs("no_lcd_on")) window({"100", "000000110"}, read);
    window("110000001rrrrrrrr", read);
    if (read != "11100110") $fatal(1, "%s was read", read);
    if (lcd.irq()) $fatal(1, "IRQ is low too soon");
    if ($test$plusargs("upset")) core.u_ram.com1_q[7] = 1'b1;
    lcd.expect_text("42");
    if (!lcd.irq() || !irq_pull) $fatal(1, "the watchdog has not timed out");
    if (lcd.state("timer_mode") != "2") $fatal(1, "the timer is in another mode");
    $finish;
  end

endmodule
