// segdrv_model without --timing, clocked by polled_main.cc, with the example's master.
// +hasty reads the glass too soon, and +no_poll forgets to poll.

`timescale 1ns / 1ps

module polled (
    input wire clk_i
);

  int  clocks = 0;
  wire scl;
  tri1 sda;
  wire nack;
  wire second = clocks >= 5_000;
  wire polls = $test$plusargs("no_poll") == 0;

  // A quarter of a bit is eight of the 8 MHz clocks.
  i2c_writer master (
      .clk_i      (clocks[2]),
      .start_i    (clocks / 8 == 200 || clocks / 8 == 700),
      .bytes_i    (second ? 64'h7c_c8_00_00_00_00_00_00 : 64'h7c_ea_00_06_7d_4f_c6_00),
      .count_i    (second ? 4'd2 : 4'd7),
      .lsb_first_i(1'b0),
      .busy_o     (),
      .nack_o     (nack),
      .scl_o      (scl),
      .sda_io     (sda)
  );

  segdrv_model #(.GLASS("gdc04212"), .STRICT(1)) lcd (
      .scl_i(scl), .sda_io(sda), .csb_i(1'b1), .sd_i(1'b1), .oscin_i(1'b0), .inhb_i(1'b1));

  always @(posedge clk_i) begin
    clocks <= clocks + 1;
    if (polls) lcd.poll();
    if (clocks == ($test$plusargs("hasty") || !polls ? 8_000 : 240_000)) begin
      if (polls) lcd.expect_text("12:34");
      $finish;
    end
  end

endmodule
