// The top level for every board. scripts/bitstream takes its parameters from the part's top and the
// board's pin table, and removes the ports that have no pin.
//
//   header -> bench aids -> core -> pads -> RC filters -> glass
//                            |       ^
//                            +-> watchdog
`default_nettype none

module segdrv_fpga #(
    // The part
    parameter [127:0] PART           = "bu9796afs",
    parameter         THREE_WIRE     = 0,
    parameter         TWO_BYTE       = 0,
    parameter         ADDRESSES      = 20,
    parameter         FIRST_SEG      = 0,
    parameter         SEG_COUNT      = 20,
    parameter         HAS_INHB       = 0,
    parameter         HAS_READS      = 0,
    parameter         HAS_SLOW_BLINK = 0,
    // The board
    parameter [ 31:0] PLL            = "PAD",
    parameter         LAMP_ON        = 0,            // The level that lights the board's LEDs.
    parameter         SEG_PINS       = 36,
    // Choices
    parameter         CONTRAST       = 91,           // 3.0 V of 3.3 V.
    parameter         BENCH_AIDS     = 1,
    parameter         LED_PINS       = 1,            // 0 leaves led_io unused.

    // See segdrv_clock and segdrv_self_test.
    parameter [  16:0] PLL_SETTINGS = {4'd0, 7'd63, 3'd5, 3'd1},
    parameter          GLASS_LINES  = 0,
    parameter [2559:0] GLASS_COUNT  = 0,

    // For the HT1621 family, whose WR, DATA, CS and OSCI are on SCL, SDA, CSB and OSCIN.
    parameter [63:0] FAMILY    = "rohm",  // Or "holtek".
    parameter        HAS_OSCI  = 0,
    parameter        HAS_TIMER = 0,
    parameter        RD_PIN    = 0,       // 0 leaves rd_i unused.
    parameter        IRQ_PIN   = 0        // 0 leaves irq_io unused.
) (
    input  wire clock_i,
    input  wire button_i,  // Low resets.
    input  wire rx_i,
    output wire tx_o,
    output wire running_o,
    output wire parked_o,

    // With this macro the serial link can drive SCL, CSB and RD, to talk to a real chip.
`ifdef SEGDRV_HEADER_MASTER
    inout wire       scl_i,
    inout wire       sda_io,
    inout wire       csb_i,
`else
    input wire       scl_i,
    inout wire       sda_io,
    input wire       csb_i,
`endif
    input wire       inhb_i,
    input wire       oscin_i,
    inout wire [4:1] led_io,

    output wire [         3:0] com_o,
    output wire [SEG_PINS-1:0] s_o,    // From the part's first SEG pin.

`ifdef SEGDRV_HEADER_MASTER
    inout  wire rd_i,
`else
    input  wire rd_i,
`endif
    inout  wire irq_io,
    output wire bz_o,
    output wire bzn_o
);

  localparam HOLTEK = FAMILY == "holtek";
  localparam HAS_CSB = HOLTEK || THREE_WIRE != 0;

  generate
    if (!HOLTEK && FAMILY != "rohm") begin : g_bad_family
      segdrv_error_family_is_unknown u_error ();
    end
  endgenerate

  // Clock and reset

  wire clk, locked, tick, unused_reset;

  segdrv_clock #(
      .PLL     (PLL),
      .SETTINGS(PLL_SETTINGS)
  ) u_clock (
      .pin_i   (clock_i),
      .clk_o   (clk),
      .locked_o(locked)
  );

  segdrv_timebase #(
      .TICK_HZ(HOLTEK ? 32_768 : 40_960)
  ) u_timebase (
      .clk_i  (clk),
      .test2_i(1'b0),
      .rst_o  (unused_reset),
      .tick_o (tick)
  );

  reg [1:0] running_q = 2'b00;
  always @(posedge clk or negedge locked) begin
    if (!locked) running_q <= 2'b00;
    else running_q <= {running_q[0], button_i};
  end
  wire reset = !running_q[1];

  // Bus

  // The meter needs a pad for each of the part's lines, also where the board has no pin for it.
  localparam PADS = BENCH_AIDS != 0 && SEG_COUNT > SEG_PINS ? SEG_COUNT : SEG_PINS;

  wire sda_drive, sda_level, irq_pull, core_reset, bench_inhb, stalled, frame;
  wire [3:0] core_bus;  // {RD, CSB, SDA, SCL}
  wire [4:1] led_pull;
  wire [PADS+3:0] pads;

  generate
    if (BENCH_AIDS != 0) begin : g_bench
      wire host_has_bus, external, listening;
      wire [3:0] header_bus, master_bus;

`ifdef SEGDRV_HEADER_MASTER
      segdrv_header #(
          .THREE_WIRE(HAS_CSB),
          .RD_PIN    (RD_PIN)
      ) u_header (
          .scl_io     (scl_i),
          .sda_io     (sda_io),
          .csb_io     (csb_i),
          .rd_io      (rd_i),
          .answer_i   (sda_drive && host_has_bus && !reset),
          .sda_level_i(sda_level),
          .drive_i    (external && !reset),
          .listening_i(listening),
          .master_i   (master_bus),
          .bus_o      (header_bus)
      );
`else
      segdrv_tristate u_sda (
          .pin_io (sda_io),
          .drive_i(sda_drive && host_has_bus && !reset),
          .level_i(sda_level),
          .level_o(header_bus[1])
      );
      assign {header_bus[3:2], header_bus[0]} = {RD_PIN == 0 || rd_i, csb_i, scl_i};
      wire unused_master = ^{external, listening, master_bus};
`endif

      segdrv_bench #(
          .PART       (PART),
          .THREE_WIRE (HAS_CSB),
          .TWO_BYTE   (TWO_BYTE),
          .HOLTEK     (HOLTEK),
          .HAS_RD     (HOLTEK && HAS_READS != 0),
          .RD_PIN     (RD_PIN),
          .FIRST_SEG  (FIRST_SEG),
          .SEG_COUNT  (SEG_COUNT),
          .SEG_PINS   (SEG_PINS),
          .GLASS_LINES(GLASS_LINES),
          .GLASS_COUNT(GLASS_COUNT)
      ) u_bench (
          .clk_i          (clk),
          .reset_i        (reset),
          .tick_i         (tick),
          .stalled_i      (stalled),
          .rx_i           (rx_i),
          .tx_o           (tx_o),
          .header_bus_i   (header_bus),
          .host_o         (host_has_bus),
          .external_o     (external),
          .master_bus_o   (master_bus),
          .listening_o    (listening),
          .frame_i        (frame),
          .pads_i         (pads[SEG_COUNT+3:0]),
          .core_reset_o   (core_reset),
          .core_bus_o     (core_bus),
          .core_inhb_o    (bench_inhb),
          .core_sda_pull_i(sda_drive && !sda_level)
      );
    end else begin : g_bare
      wire sda;
      segdrv_tristate u_sda (
          .pin_io (sda_io),
          .drive_i(sda_drive && !reset),
          .level_i(sda_level),
          .level_o(sda)
      );
      assign {core_reset, core_bus} = {reset, RD_PIN == 0 || rd_i, csb_i, sda, scl_i};
      assign {bench_inhb, tx_o} = 2'b11;
      wire unused_by_aids = rx_i ^ frame;
    end

    if (TWO_BYTE != 0 && LED_PINS != 0) begin : g_leds
      wire [4:1] unused_levels;
      segdrv_open_drain u_led[4:1] (
          .pin_io (led_io),
          .pull_i (led_pull),
          .level_o(unused_levels)
      );
    end else begin : g_no_leds
      wire unused_leds = ^led_pull;
    end

    if (IRQ_PIN != 0) begin : g_irq
      wire unused_level;
      segdrv_open_drain u_irq (
          .pin_io (irq_io),
          .pull_i (irq_pull),
          .level_o(unused_level)
      );
    end else begin : g_no_irq
      wire unused_irq = irq_pull;
    end
  endgenerate

  // The part

  wire [SEG_COUNT+3:0] select;
  wire [3*SEG_COUNT-1:0] unused_seg;
  wire [11:0] palette, unused_com;
  wire scan_tick;

  generate
    if (HOLTEK) begin : g_part
      wire data;

      segdrv_holtek_core #(
          .FIRST_SEG(FIRST_SEG),
          .SEG_COUNT(SEG_COUNT),
          .HAS_READS(HAS_READS),
          .HAS_OSCI (HAS_OSCI),
          .HAS_TIMER(HAS_TIMER)
      ) u_core (
          .clk_i      (clk),
          .rst_i      (core_reset),
          .tick_i     (tick),
          .wr_i       (core_bus[0]),
          .data_i     (core_bus[1]),
          .cs_i       (core_bus[2]),
          .rd_i       (core_bus[3]),
          .osci_i     (oscin_i),
          .data_o     (data),
          .data_oe_o  (sda_drive),
          .irq_pull_o (irq_pull),
          .bz_o       ({bzn_o, bz_o}),
          .com_o      (unused_com),
          .seg_o      (unused_seg),
          .select_o   (select),
          .palette_o  (palette),
          .frame_o    (frame),
          .scan_tick_o(scan_tick)
      );
      assign {sda_level, led_pull} = {data, 4'd0};
      wire unused_inhb = inhb_i ^ bench_inhb;
    end else begin : g_part
      wire [1:0] unused_power;

      segdrv_core #(
          .THREE_WIRE    (THREE_WIRE),
          .TWO_BYTE      (TWO_BYTE),
          .ADDRESSES     (ADDRESSES),
          .FIRST_SEG     (FIRST_SEG),
          .SEG_COUNT     (SEG_COUNT),
          .HAS_INHB      (HAS_INHB),
          .HAS_READS     (HAS_READS),
          .HAS_SLOW_BLINK(HAS_SLOW_BLINK)
      ) u_core (
          .clk_i      (clk),
          .rst_i      (core_reset),
          .tick_i     (tick),
          .scl_i      (core_bus[0]),
          .sda_i      (core_bus[1]),
          .csb_i      (core_bus[2]),
          .oscin_i    (oscin_i),
          .inhb_i     (inhb_i && bench_inhb),
          .sda_pull_o (sda_drive),
          .led_pull_o (led_pull),
          .com_o      (unused_com),
          .seg_o      (unused_seg),
          .select_o   (select),
          .palette_o  (palette),
          .power_o    (unused_power),
          .frame_o    (frame),
          .scan_tick_o(scan_tick)
      );
      assign {sda_level, irq_pull, bz_o, bzn_o} = 4'd0;
      wire unused_rd = core_bus[3];
    end
  endgenerate

  // Glass

  segdrv_watchdog u_watchdog (
      .clk_i      (clk),
      .tick_i     (tick),
      .scan_tick_i(scan_tick),
      .stalled_o  (stalled)
  );

  // A pin beyond the part's lines is driven as a blank line: left alone, it would put DC on a
  // glass that is wired to it.
  wire [SEG_COUNT+PADS+3:0] widened = {{PADS{1'b0}}, select};
  wire unused_lines = ^widened[PADS+4+:SEG_COUNT];
  wire parked = reset || stalled;

  segdrv_pads #(
      .SEG_PINS(PADS),
      .CONTRAST(CONTRAST)
  ) u_pads (
      .clk_i    (clk),
      .locked_i (locked),
      .park_i   (parked),
      .select_i (widened[PADS+3:0]),
      .palette_i(palette),
      .pins_o   (pads)
  );
  assign {s_o, com_o} = pads[SEG_PINS+3:0];

  assign running_o = LAMP_ON != 0 ? !reset : reset;
  assign parked_o  = LAMP_ON != 0 ? parked : !parked;

endmodule

`default_nettype wire
