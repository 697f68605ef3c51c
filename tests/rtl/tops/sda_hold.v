// A host at 400 kHz whose SDA moves LEAD_NS before SCL falls, as it seems to when SCL falls slowly.
// It sets the power mode at 16 phases of the clock, with the shortest START and STOP of UM10204.

`timescale 1ns / 1ps
`default_nettype none

module sda_hold;

  parameter CLK_HZ = 24_000_000, SDA_HOLD_NS = 300, LEAD_NS = 300;

  localparam real PERIOD = 1e9 / CLK_HZ;
  localparam HIGH = 600, LOW = 1900, BUS_FREE = 1300;
  localparam [5:0] DISCTL = 6'b101000;

  reg clk = 1'b0, scl = 1'b1, sda = 1'b1;
  wire sda_pull;
  wire [1:0] power;
  wire [11:0] unused_com;
  wire [35:0] unused_seg;

  segdrv_bu9796amuv #(
      .CLK_HZ     (CLK_HZ),
      .SDA_HOLD_NS(SDA_HOLD_NS)
  ) u_lcd (
      .clk_i     (clk),
      .test2_i   (1'b0),
      .oscin_i   (1'b0),
      .scl_i     (scl),
      .sda_i     (sda && !sda_pull),
      .sda_pull_o(sda_pull),
      .com_o     (unused_com),
      .seg_o     (unused_seg),
      .power_o   (power)
  );

  initial forever #(PERIOD / 2) clk = !clk;

  // From one rise of SCL to the next.
  task send_bit(input value);
    begin
      #(HIGH - LEAD_NS) sda = value;
      #(LEAD_NS) scl = 1'b0;
      #(LOW) scl = 1'b1;
    end
  endtask

  integer phase, i, taken = 0;
  reg acknowledged;

  task send_byte(input [7:0] value);
    begin
      for (i = 7; i >= 0; i = i - 1) send_bit(value[i]);
      send_bit(1'b1);
      acknowledged = acknowledged && sda_pull;
    end
  endtask

  initial begin
    for (phase = 0; phase < 16; phase = phase + 1) begin
      #(BUS_FREE);
      @(posedge clk);
      #(PERIOD * (phase + 0.5) / 16) sda = 1'b0;
      acknowledged = 1'b1;
      send_byte(8'h7c);
      send_byte({DISCTL, phase[1:0]});
      send_bit(1'b0);
      #(HIGH) sda = 1'b1;
      if (acknowledged && power == phase[1:0]) taken = taken + 1;
    end
    $display("%0d of 16 commands taken", taken);
    $finish;
  end

endmodule

`default_nettype wire
