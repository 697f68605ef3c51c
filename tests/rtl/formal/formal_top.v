// Every property, on one core. The prover chooses the core's power-up state and every input on
// every clock. There are no assumptions: a property that needs a reset is enabled by the first one.

`default_nettype none

module formal_top (
    input  wire       clk_i,
    input  wire       rst_i,
    input  wire       tick_i,
    input  wire       scl_i,
    input  wire       sda_i,
    input  wire       csb_i,
    input  wire       oscin_i,
    input  wire       inhb_i,
    input  wire       recover_i,
    input  wire       watch_i,
    input  wire [8:0] line_i,
    output wire       sda_pull_o
);

  wire recovery_scl, recovery_sda, recovery_csb;
  wire rst = rst_i && !recover_i;
  wire scl = recover_i ? recovery_scl : scl_i;
  wire sda = recover_i ? recovery_sda : sda_i;
  wire csb = recover_i ? recovery_csb : csb_i;

  reg was_reset_q = 1'b0, rst_q = 1'b0, was_in_use_q;
  wire frame, scan_tick, running, new_half, new_slot, write, inhibited, is_reset, changed;

  always @(posedge clk_i) begin
    was_reset_q  <= was_reset_q || rst;
    rst_q        <= rst;
    was_in_use_q <= !is_reset;
  end

  wire [3*`SEG_COUNT+11:0] levels;
  wire [4*`SEG_COUNT-1:0] ram;
  wire [`SEG_COUNT+3:0] select;
  wire [11:0] palette;
  wire [9:0] drive, count;
  wire [5:0] address;
  wire [3:0] timing, data;
  wire [2:0] i2c_events;
  wire [1:0] register, next_row;

  formal_core u_core (
      .clk_i       (clk_i),
      .rst_i       (rst),
      .tick_i      (tick_i),
      .scl_i       (scl),
      .sda_i       (sda),
      .csb_i       (csb),
      .oscin_i     (oscin_i),
      .inhb_i      (inhb_i),
      .sda_pull_o  (sda_pull_o),
      .levels_o    (levels),
      .select_o    (select),
      .palette_o   (palette),
      .frame_o     (frame),
      .scan_tick_o (scan_tick),
      .address_o   (address),
      .register_o  (register),
      .ram_o       (ram),
      .drive_o     (drive),
      .inhibited_o (inhibited),
      .i2c_events_o(i2c_events),
      .running_o   (running),
      .new_half_o  (new_half),
      .new_slot_o  (new_slot),
      .next_row_o  (next_row),
      .write_o     (write),
      .data_o      (data),
      .timing_o    (timing),
      .count_o     (count),
      .is_reset_o  (is_reset),
      .changed_o   (changed)
  );

  wire bus_clock, bus_break, bus_value, clocked, nibble, command, ack_due, sending;
  wire [7:0] value;

  formal_line u_line (
      .clk_i       (clk_i),
      .enable_i    (was_reset_q),
      .rst_i       (rst),
      .scl_i       (scl),
      .sda_i       (sda),
      .csb_i       (csb),
      .i2c_events_i(i2c_events),
      .clock_o     (bus_clock),
      .break_o     (bus_break),
      .value_o     (bus_value)
  );

  formal_transfer u_transfer (
      .clk_i    (clk_i),
      .rst_i    (rst),
      .clock_i  (bus_clock),
      .break_i  (bus_break),
      .value_i  (bus_value),
      .bit_o    (clocked),
      .nibble_o (nibble),
      .command_o(command),
      .data_o   (value),
      .ack_due_o(ack_due),
      .sending_o(sending)
  );

  formal_memory u_memory (
      .clk_i     (clk_i),
      .enable_i  (was_reset_q),
      .rst_i     (rst),
      .nibble_i  (nibble),
      .command_i (command),
      .bus_data_i(value),
      .write_i   (write),
      .data_i    (data),
      .address_i (address),
      .register_i(register),
      .ram_i     (ram)
  );

  formal_sda u_sda (
      .clk_i     (clk_i),
      .enable_i  (was_reset_q),
      .rst_i     (rst),
      .clocked_i (clocked),
      .ack_due_i (ack_due),
      .sending_i (sending),
      .sda_pull_i(sda_pull_o)
  );

  formal_levels #(
      .TWO_BYTE(`TWO_BYTE)
  ) u_levels (
      .clk_i    (clk_i),
      .enable_i (was_reset_q),
      .levels_i (levels),
      .select_i (select),
      .palette_i(palette)
  );

  formal_half_slot u_half_slot (
      .clk_i     (clk_i),
      .enable_i  (was_reset_q),
      .tick_i    (scan_tick),
      .running_i (running),
      .new_half_i(new_half),
      .duty_i    (timing[3:2]),
      .rate_i    (timing[1:0]),
      .count_i   (count)
  );

  reg first_half_q;
  always @(posedge clk_i) if (new_half) first_half_q <= new_slot && next_row == 2'd0;

  formal_property frame_marks_first_half (
      .clk_i   (clk_i),
      .enable_i(was_reset_q),
      .holds_i (frame == (running && first_half_q)),
      .cover_i (frame && new_half)
  );

  wire line_is_com;
  wire [1:0] line_com;
  wire [3:0] line_nibble;
  wire [2:0] line_level;

  formal_any_line u_any_line (
      .clk_i     (clk_i),
      .enable_i  (was_reset_q),
      .choice_i  (line_i),
      .ram_i     (ram),
      .running_i (running),
      .new_slot_i(new_slot),
      .next_row_i(next_row),
      .select_i  (select),
      .palette_i (palette),
      .is_com_o  (line_is_com),
      .com_o     (line_com),
      .nibble_o  (line_nibble),
      .level_o   (line_level)
  );

  formal_balance u_balance (
      .clk_i       (clk_i),
      .enable_i    (was_reset_q),
      .rst_i       (rst),
      .watch_i     (watch_i),
      .running_i   (running),
      .new_half_i  (new_half),
      .timing_i    (timing),
      .frame_i     (frame),
      .inhibited_i (inhibited),
      .drive_i     (drive),
      .polarity_b_i(palette[5]),
      .is_com_i    (line_is_com),
      .com_i       (line_com),
      .nibble_i    (line_nibble),
      .level_i     (line_level)
  );

  formal_rest u_rest (
      .clk_i       (clk_i),
      .rst_i       (rst),
      .scl_i       (scl),
      .sda_i       (sda),
      .other_pins_i({csb, oscin_i, inhb_i}),
      .tick_i      (tick_i),
      .driving_i   (levels[11:0] != 12'd0),
      .changed_i   (changed)
  );

  formal_recovery u_recovery (
      .clk_i     (clk_i),
      .enable_i  (recover_i),
      .scl_o     (recovery_scl),
      .sda_o     (recovery_sda),
      .csb_o     (recovery_csb),
      .sda_pull_i(sda_pull_o),
      .is_reset_i(is_reset)
  );

  formal_property one_edge_resets (
      .clk_i   (clk_i),
      .enable_i(rst_q),
      .holds_i (is_reset && !drive[9] && ram == 0 && levels == 0 && !frame && !sda_pull_o),
      .cover_i (was_in_use_q)
  );

endmodule

`default_nettype wire
