// One run of formal_top, for Icarus, that reaches every cover. Several lie thousands of clocks
// deep, which is too far for a search.

`default_nettype none

module witness;

  localparam I2C = `THREE_WIRE == 0;

  reg clk = 1'b0, rst = 1'b1, tick = 1'b0, scl = 1'b1, sda = 1'b1, csb = 1'b1, recover = 1'b0;
  wire sda_pull;

  formal_top u_top (
      .clk_i     (clk),
      .rst_i     (rst),
      .tick_i    (tick),
      .scl_i     (scl),
      .sda_i     (sda && !sda_pull),
      .csb_i     (csb),
      .oscin_i   (1'b0),
      .inhb_i    (1'b1),
      .recover_i (recover),
      .watch_i   (1'b1),
      .line_i    (9'd0),
      .sda_pull_o(sda_pull)
  );

  task clocks(input integer count);
    repeat (2 * count) #1 clk = !clk;
  endtask

  task pins(input new_scl, input new_sda);
    begin
      {scl, sda} = {new_scl, new_sda};
      clocks(I2C ? 9 : 2);
    end
  endtask

  task send_bit(input value);
    begin
      pins(1'b0, value);
      pins(1'b1, value);
    end
  endtask

  task send_byte(input [7:0] data);
    integer i;
    begin
      for (i = 7; i >= 0; i = i - 1) send_bit(data[i]);
      if (I2C) send_bit(1'b1);
    end
  endtask

  // Leaves I2C in the acknowledge clock of the address byte.
  task start(input [7:0] address);
    begin
      csb = 1'b0;
      if (I2C) pins(1'b1, 1'b0);
      if (I2C) send_byte(address);
    end
  endtask

  task stop;
    begin
      send_bit(1'b0);
      {sda, csb} = 2'b11;
      clocks(20);
    end
  endtask

  // Sends the last `count` bytes of `data`.
  task write(input integer count, input [47:0] data);
    integer i;
    begin
      start(8'h7c);
      for (i = count - 1; i >= 0; i = i - 1) send_byte(data[8*i+:8]);
      stop;
    end
  endtask

  task reset;
    begin
      rst = 1'b1;
      clocks(1);
      rst = 1'b0;
    end
  endtask

  task scan(input integer ticks);
    begin
      tick = 1'b1;
      clocks(ticks);
      tick = 1'b0;
    end
  endtask

  localparam [7:0] FIRST = `FIRST_SEG, LAST = `ADDRESSES - 1;

  initial begin
    reset;
    if (`HAS_READS != 0) begin
      start(8'h7d);
      send_byte(8'hff);
      stop;
      write(3, 48'hec_85_04);  // ADSET to 25h with C = 1, then to 24h with C = 0.
    end

    // Write across the last address and to the first SEG line, and show it with frame inversion.
    if (`TWO_BYTE != 0) begin
      write(4, {16'd0, 8'h83, LAST, 16'ha0_ff});
      write(4, 48'h82_00_81_08);
      scan(700);
      write(2, 48'h82_08);
      scan(400);
    end else begin
      write(3, {24'd0, 5'b11101, LAST[5], 2'b00, 3'b000, LAST[4:0], 8'hff});
      write(5, {8'd0, 24'ha6_cc_e8, FIRST, 8'hff});
      scan(1100);
    end

    // Leave the part out of its reset state, and on I2C holding SDA low.
    reset;
    write(2, `TWO_BYTE != 0 ? 48'h81_08 : 48'hc8_c8);
    start(`HAS_READS != 0 ? 8'h7d : 8'h7c);
    recover = 1'b1;
    clocks(`RECOVERY_CLOCKS + 1);
  end

endmodule

`default_nettype wire
