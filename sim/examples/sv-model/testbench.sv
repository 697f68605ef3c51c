// Verifies an I2C master against a simulated BU9796AFS on a four-digit glass.
// Two faults can be planted: +lsb_first, and +fast_clock.

`timescale 1ns / 1ps

module testbench;

  bit clk = 0;
  int half_period = $test$plusargs("fast_clock") ? 250 : 500;
  initial forever #(half_period) clk = !clk;

  bit start = 0;
  bit [63:0] bytes;
  bit [3:0] count;
  wire busy, nack, scl;
  tri1 sda;  // With its pull-up.

  i2c_writer master (
      .clk_i      (clk),
      .start_i    (start),
      .bytes_i    (bytes),
      .count_i    (count),
      .lsb_first_i($test$plusargs("lsb_first") != 0),
      .busy_o     (busy),
      .nack_o     (nack),
      .scl_o      (scl),
      .sda_io     (sda)
  );

  segdrv_model #(
      .PART  ("bu9796afs"),
      .GLASS ("gdc04212"),
      .STRICT(1),
      .TRACE (1)
  ) lcd (
      .scl_i  (scl),
      .sda_io (sda),
      .csb_i  (1'b1),
      .sd_i   (1'b1),
      .oscin_i(1'b0),
      .inhb_i (1'b1)
  );

  task automatic write(input bit [3:0] how_many, input bit [63:0] data);
    @(negedge clk);
    bytes = data << 8 * (8 - how_many);
    count = how_many;
    start = 1;
    @(negedge clk) start = 0;
    wait (!busy);
    if (nack) $fatal(1, "the part did not acknowledge");
  endtask

  initial begin
    #100us;  // The datasheet's wait after power-on.
    write(7, 64'h7c_ea_00_06_7d_4f_c6);  // Software reset, address 0, four digits.
    write(2, 64'h7c_c8);  // Display on.
    lcd.expect_text("12:34");
    $finish;
  end

endmodule
