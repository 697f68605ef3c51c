// An ordinary testbench. It does not mention the checker: segdrv_bind.sv puts that into the core.
// +upset plants a fault, a bit of RAM that flips.

module testbench;

  bit clk = 0, rst = 1, csb = 1, scl = 0, sd = 0;
  wire [11:0] unused_com;
  wire [23:0] unused_seg;

  initial forever #50ns clk = !clk;

  meter_display display (
      .clk_i(clk),
      .rst_i(rst),
      .csb_i(csb),
      .scl_i(scl),
      .sd_i (sd),
      .com_o(unused_com),
      .seg_o(unused_seg)
  );

  task automatic send(input int count, input bit [63:0] bytes);
    #500ns csb = 0;
    for (int n = 8 * count - 1; n >= 0; n--) begin
      sd = bytes[n];
      #500ns scl = 1;
      #500ns scl = 0;
    end
    #500ns csb = 1;
  endtask

  bit upset = 0;
  always @(posedge clk) if (upset) display.u_core.u_ram.com2_q[5] <= 1'b0;

  initial begin
    #1us rst = 0;
    send(6, 64'hea_04_06_7d_4f_c6);  // Software reset, address 4, eight nibbles.
    send(1, 64'hc8);  // Display on.
    upset = $test$plusargs("upset") != 0;
    repeat (30) #1ms;  // A single #30ms would overflow in Verilator 5.006.
    $finish;
  end

endmodule
