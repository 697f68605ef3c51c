// For Icarus: the top `TOP, with a host at the datasheets' limits, at 16 phases of the clock. DATA is
// unknown outside its setup and hold times. With +scan it also times the outputs, for a frame.

`timescale 1ns / 1ps
`default_nettype none

module limits;

  parameter CLK_HZ = 24_000_000;

  // The hardest of each, in ns: Titan's 500 kHz and read delay, and the rest from Holtek.
  localparam PHASE = 1000, READ_DELAY = 1000, SETUP = 60, HOLD = 250;
  localparam CS_SETUP = 500, CS_HOLD = 250, CS_HIGH = 250;
  localparam real PERIOD = 1e9 / CLK_HZ;
  localparam [5:0] FIRST = `FIRST_SEG;

  reg clk_i = 0, cs_i = 1, wr_i = 1, rd_i = 1, osci_i = 0, host_data = 1'bx;
  wire data_o, data_oe_o, irq_pull_o;
  wire [1:0] bz_o;
  wire [11:0] com_o;
  wire [3*`SEG_COUNT-1:0] seg_o;
  wire driven = `HAS_READS != 0 ? data_oe_o : 1'b0;
  wire data_i = driven ? data_o : host_data;

  `TOP #(.CLK_HZ(CLK_HZ)) u_top (.*);

  initial forever #(PERIOD / 2) clk_i = !clk_i;

  task check(input holds, input string what);
    if (holds !== 1'b1) $fatal(1, "%s, at %0.0f ns", what, $realtime);
  endtask

  // The bus

  task select;
    cs_i = 0;
    #CS_SETUP;
  endtask

  // Sends the last `count` bits, and returns at the end of the last one's hold time.
  task send(input integer count, input [63:0] bits);
    for (int i = count - 1; i >= 0; i--) begin
      wr_i = 0;
      #(PHASE - SETUP) host_data = bits[i];
      #SETUP wr_i = 1;
      #HOLD host_data = 1'bx;
      if (i > 0) #(PHASE - HOLD);
    end
  endtask

  task deselect;
    #(CS_HOLD - HOLD) cs_i = 1;
    #CS_HIGH;
  endtask

  task window(input integer count, input [63:0] bits);
    select;
    send(count, bits);
    deselect;
  endtask

  task command(input [7:0] code);
    window(12, {3'b100, code, 1'b0});
  endtask

  task expect_read(input [3:0] nibble);
    #(PHASE - HOLD);
    for (int i = 3; i >= 0; i--) begin
      rd_i = 0;
      #READ_DELAY check(driven && data_i == nibble[i], "a read is wrong or late");
      rd_i = 1;
      #PHASE check(driven && data_i == nibble[i], "a read is not held");
    end
  endtask

  // The TM1621D shows its RAM only in the scan, which is too slow for every phase.
  function [3:0] stored(input integer line);
    stored = {u_top.u_core.u_ram.com0_q[line], u_top.u_core.u_ram.com1_q[line],
              u_top.u_core.u_ram.com2_q[line], u_top.u_core.u_ram.com3_q[line]};
  endfunction

  task write_and_read(input [3:0] nibble);
    window(17, {3'b101, FIRST, ~nibble, nibble});
    window(13, {3'b101, FIRST + 6'd2, nibble});
    #PHASE check({stored(0), stored(1), stored(2)} == {~nibble, nibble, nibble}, "a write is wrong");
    if (`HAS_READS != 0) begin
      select;
      send(9, {3'b101, FIRST});
      expect_read(~nibble);
      send(4, nibble ^ 4'h6);
      check(!driven, "DATA is driven during a write");
      deselect;
      select;
      send(9, {3'b110, FIRST});
      expect_read(nibble ^ 4'h6);
      expect_read(nibble);
      deselect;
      #READ_DELAY check(!driven, "DATA is driven with CS high");
    end
  endtask

  // The outputs

  task check_time(input real since, input real nominal, input string what);
    check($realtime - since > 0.99 * nominal && $realtime - since < 1.01 * nominal, what);
  endtask

  // Titan's figure: a hex digit for each half-slot. The first SEG line is lit on COM0, 2 and 3.
  localparam [159:0] WAVES = 160'h06424242_42064242_42420642_42424206_60246060;

  task check_frame;
    real start;
    start = $realtime;
    for (int half = 0; half < 8; half++) begin
      #(PERIOD / 2);
      for (int line = 0; line < 5; line++) begin
        check((line < 4 ? com_o[3*line+:3] : seg_o[2:0]) == WAVES[156-32*line-4*half+:4],
              "a level is not that of Titan's figure");
      end
      check(^seg_o !== 1'bx, "a SEG line is unknown");
      @(com_o);
      if (`HAS_TIMER != 0 && half[0] == 0)
        check(irq_pull_o == half[1], "the time base is not 128 Hz");
    end
    check_time(start, 1e9 / 64, "the frame rate is not 64 Hz");
  endtask

  task check_tone(input real hz);
    real start;
    repeat (2) @(posedge bz_o[0]) start = $realtime;
    #(PERIOD / 2) check(bz_o == 2'b01, "the BZ pins are not in antiphase");
    @(posedge bz_o[0]) check_time(start, 1e9 / hz, "the tone has the wrong pitch");
  endtask

  real osci_hz = 0;
  initial begin
    wait (osci_hz > 0);
    forever #(0.5e9 / osci_hz) osci_i = !osci_i;
  end

  initial begin
    #1000;
    for (int phase = 0; phase < 16; phase++) begin
      @(posedge clk_i) #(PERIOD * (phase + 0.5) / 16) write_and_read(phase);
    end

    if ($test$plusargs("scan")) begin
      window(13, {3'b101, FIRST, 4'b1011});
      // BIAS, IRQ EN, TIMER EN, TONE ON and LCD ON wait for SYS EN, so all start together.
      window(48, {3'b100, 9'h052, 9'h110, 9'h00c, 9'h012, 9'h006});
      command(8'h01);
      wait (com_o != 0) check_frame;
      if (`HAS_TIMER != 0) begin
        check_tone(4096);
        command(8'h60);
        check_tone(2048);
        // Rates that RC does not give, to show that the clock is OSCI's.
        osci_hz = 36_000;
        command(8'h14);
        check_tone(36_000 / 16.0);
        osci_hz = 320_000;
        command(8'h1c);
        check_tone(320_000 / 128.0);
      end
    end
    $display("kept up");
    $finish(0);
  end

  initial #40e6 $fatal(1, "an output never changed");

endmodule

`default_nettype wire
