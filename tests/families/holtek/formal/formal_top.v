// Every property, on the core of the part that the macros describe. The prover chooses the core's
// power-up state and every input on every clock. There are no assumptions: a property that needs a
// reset is enabled by the first one.

`default_nettype none

module formal_top (
    input wire       clk_i,
    input wire       rst_i,
    input wire       tick_i,
    input wire       cs_i,
    input wire       wr_i,
    input wire       rd_i,
    input wire       data_i,
    input wire       osci_i,
    input wire [6:0] pixel_i  // The prover's choice.
);

  // Written by scripts/prove from the netlist, so that no register can be left out: defines
  // REGISTERS and REGISTER_BITS, and lets Yosys follow the names that begin with `u_core.`.
  `include "netlist.vh"

  wire [3*`SEG_COUNT+11:0] levels;  // {SEG, COM}
  wire [`SEG_COUNT+3:0] select;
  wire [11:0] palette;
  wire [1:0] bz;
  wire data, data_oe, irq_pull, frame, scan_tick;

  segdrv_holtek_core #(`PARAMETERS) u_core (
      .clk_i      (clk_i),
      .rst_i      (rst_i),
      .tick_i     (tick_i),
      .cs_i       (cs_i),
      .wr_i       (wr_i),
      .rd_i       (rd_i),
      .data_i     (data_i),
      .osci_i     (osci_i),
      .data_o     (data),
      .data_oe_o  (data_oe),
      .irq_pull_o (irq_pull),
      .bz_o       (bz),
      .com_o      (levels[11:0]),
      .seg_o      (levels[3*`SEG_COUNT+11:12]),
      .select_o   (select),
      .palette_o  (palette),
      .frame_o    (frame),
      .scan_tick_o(scan_tick)
  );

  wire settings_are_reset = u_core.clock_source == 2'd2 && u_core.timer_rate == 3'd7 &&
      {u_core.system_on, u_core.lcd_on, u_core.third_bias, u_core.commons_code} == 5'd0 &&
      {u_core.timer_mode, u_core.irq_on, u_core.tone_on, u_core.tone_2k, u_core.address} == 10'd0;
  wire ram_is_clear =
      {u_core.u_ram.com0_q, u_core.u_ram.com1_q, u_core.u_ram.com2_q, u_core.u_ram.com3_q} == 0;
  wire pins_are_idle = {levels, select, palette, frame, bz, irq_pull, data_oe, !data} == 0;

  reg was_reset_q = 1'b0, rst_q = 1'b0, was_in_use_q;
  reg [`REGISTER_BITS-1:0] registers_q;

  always @(posedge clk_i) begin
    was_reset_q  <= was_reset_q || rst_i;
    rst_q        <= rst_i;
    was_in_use_q <= !settings_are_reset && !ram_is_clear && !pins_are_idle;
    registers_q  <= `REGISTERS;
  end

  formal_property one_edge_resets (
      .clk_i   (clk_i),
      .enable_i(rst_q),
      .holds_i (settings_are_reset && ram_is_clear && pins_are_idle),
      .cover_i (was_in_use_q)
  );

  formal_bus u_bus (
      .clk_i        (clk_i),
      .rst_i        (rst_i),
      .pins_i       ({cs_i, wr_i, rd_i, data_i}),
      .command_i    (u_core.command),
      .set_address_i(u_core.set_address),
      .write_i      (u_core.write),
      .bits_i       (u_core.bits),
      .read_row_i   (u_core.read_row),
      .data_i       (data),
      .data_oe_i    (data_oe)
  );

  formal_levels #(
      .SEGS_ON_RAILS(1)
  ) u_levels (
      .clk_i    (clk_i),
      .enable_i (was_reset_q),
      .levels_i (levels),
      .select_i (select),
      .palette_i(palette)
  );

  formal_frame u_frame (
      .clk_i         (clk_i),
      .enable_i      (was_reset_q),
      .pixel_i       (pixel_i),
      .tick_i        (scan_tick),
      .display_on_i  (u_core.system_on && u_core.lcd_on),
      .commons_code_i(u_core.commons_code),
      .count_i       (u_core.u_scan.count_q),
      .frame_i       (frame),
      .levels_i      (levels)
  );

  formal_rest u_rest (
      .clk_i    (clk_i),
      .inputs_i ({rst_i, cs_i, wr_i, rd_i, data_i, osci_i}),
      .tick_i   (tick_i),
      .changed_i(registers_q != `REGISTERS)
  );

endmodule

`default_nettype wire
