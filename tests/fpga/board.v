// A board as the tests see it: the top level, or with ROUTED a bitstream turned back into Verilog,
// and the pull-up resistors around it.
`default_nettype none

module board #(
    parameter PART = "",
    parameter THREE_WIRE = 0, TWO_BYTE = 0, ADDRESSES = 0, FIRST_SEG = 0, SEG_COUNT = 0,
    parameter HAS_INHB = 0, HAS_READS = 0, HAS_SLOW_BLINK = 0,
    parameter [63:0] FAMILY = "rohm",
    parameter HAS_OSCI = 0, HAS_TIMER = 0,
    parameter LAMP_ON = 0
) (
    input  wire        clock_i,
    input  wire        locked_i,  // What the PLL's model reports.
    input  wire        hurry_i,   // Ends the self-test's wait for its next picture.
    input  wire        fault_i,   // Holds one bit of the RAM at 1: COM2 of the sixth SEG pin.
    input  wire        button_i,
    input  wire        rx_i,
    output wire        tx_o,
    output wire        running_lit_o,
    output wire        parked_lit_o,
    input  wire        scl_i,
    output wire        scl_o,
    input  wire        sda_i,
    output wire        sda_o,
    input  wire        csb_i,
    output wire        csb_o,
    input  wire        rd_i,
    output wire        rd_o,
    input  wire        inhb_i,
    input  wire        oscin_i,
    output wire [ 4:1] led_o,
    output wire        irq_o,
    output wire        bz_o,
    output wire        bzn_o,
    output wire [ 3:0] com_o,
    output wire [35:0] s_o
);

  wire running_o, parked_o;
  assign running_lit_o = running_o == LAMP_ON[0];
  assign parked_lit_o  = parked_o == LAMP_ON[0];

  wire scl_io, sda_io, csb_io, rd_io, irq_io;
  wire [4:1] led_io;
  pullup (scl_io);
  pullup (sda_io);
  pullup (csb_io);
  pullup (rd_io);
  pullup (irq_io);
  pullup led_resistors[4:1] (led_io);
  assign scl_io = scl_i ? 1'bz : 1'b0;
  assign csb_io = csb_i ? 1'bz : 1'b0;
  assign sda_io = sda_i ? 1'bz : 1'b0;
  assign rd_io  = rd_i ? 1'bz : 1'b0;
  assign scl_o  = scl_io;
  assign sda_o  = sda_io;
  assign csb_o  = csb_io;
  assign rd_o   = rd_io;
  assign irq_o  = irq_io;
  assign led_o  = led_io;

`ifdef ROUTED
  chip u_chip (
      `include "wiring.vh"
  );
`else
  segdrv_fpga #(
      .PART          (PART),
      .THREE_WIRE    (THREE_WIRE),
      .TWO_BYTE      (TWO_BYTE),
      .ADDRESSES     (ADDRESSES),
      .FIRST_SEG     (FIRST_SEG),
      .SEG_COUNT     (SEG_COUNT),
      .HAS_INHB      (HAS_INHB),
      .HAS_READS     (HAS_READS),
      .HAS_SLOW_BLINK(HAS_SLOW_BLINK),
      .LAMP_ON       (LAMP_ON),
      .FAMILY        (FAMILY),
      .HAS_OSCI      (HAS_OSCI),
      .HAS_TIMER     (HAS_TIMER),
      .RD_PIN        (FAMILY == "holtek" && HAS_READS != 0),
      .IRQ_PIN       (HAS_TIMER)
  ) u_fpga (
      .scl_i(scl_io),
      .csb_i(csb_io),
      .rd_i (rd_io),
      .*
  );

  always @(posedge clock_i) if (fault_i) u_fpga.g_part.u_core.u_ram.com2_q[5] <= 1'b1;

  always @(posedge clock_i) if (hurry_i) u_fpga.g_bench.u_bench.u_self_test.timer_q[13:1] <= '1;
`endif

endmodule

`default_nettype wire
