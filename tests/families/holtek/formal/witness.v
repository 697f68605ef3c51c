// One run of formal_top, for Icarus, that reaches every cover.

`default_nettype none

module witness;

  reg clk = 1'b0, rst = 1'b0, tick = 1'b0, cs = 1'b1, wr = 1'b1, rd = 1'b1, data = 1'b1;

  formal_top u_top (
      .clk_i  (clk),
      .rst_i  (rst),
      .tick_i (tick),
      .cs_i   (cs),
      .wr_i   (wr),
      .rd_i   (rd),
      .data_i (data),
      .osci_i (1'b0),
      .pixel_i(7'd0)
  );

  task clocks(input integer count);
    repeat (2 * count) #1 clk = !clk;
  endtask

  // Sends the last `count` bits of `bits`.
  task send(input integer count, input [31:0] bits);
    integer i;
    for (i = count - 1; i >= 0; i = i - 1) begin
      {cs, wr, data} = {2'b00, bits[i]};
      clocks(1);
      wr = 1'b1;
      clocks(1);
    end
  endtask

  task end_window;
    begin
      cs = 1'b1;
      clocks(5);
    end
  endtask

  task window(input integer count, input [31:0] bits);
    begin
      send(count, bits);
      end_window;
    end
  endtask

  task reset;
    begin
      rst = 1'b1;
      clocks(1);
      rst = 1'b0;
      clocks(1);
    end
  endtask

  task scan(input integer ticks);
    begin
      tick = 1'b1;
      clocks(ticks);
      tick = 1'b0;
    end
  endtask

  localparam [5:0] FIRST = `FIRST_SEG;

  initial begin
    // With no reset: part of a command, then a write.
    end_window;
    window(7, 32'b100_0010);
    window(13, {22'b101, FIRST, 4'hf});

    // Read a nibble's first pixel, then light it.
    reset;
    send(9, {26'b101, FIRST});
    rd = 1'b0;
    clocks(1);
    rd = 1'b1;
    clocks(1);
    window(4, 32'b1000);

    // Three commons at 1/2 bias, then four at 1/3.
    window(30, 32'b100_00000001_0_00100100_0_00000011_0);
    scan(100);
    window(12, 32'b100_00101001_0);
    scan(900);
    reset;
  end

endmodule

`default_nettype wire
