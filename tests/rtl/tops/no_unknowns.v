// For Icarus, which unlike Verilator has X: no output of the core is unknown once a single edge of
// reset has passed, nor later, while the display is turned on and scans. Icarus also
// shows glitches, of which frame_o must have none.

`default_nettype none

module no_unknowns;

  parameter THREE_WIRE = 0, TWO_BYTE = 0, ADDRESSES = 20, FIRST_SEG = 0, SEG_COUNT = 20;
  parameter HAS_INHB = 0, HAS_READS = 0, HAS_SLOW_BLINK = 0;

  // On I2C each byte has an acknowledge clock. The 3-wire parts ignore the loose bits at the end.
  localparam [17:0] DISPLAY_ON = THREE_WIRE == 0 ? {8'h7c, 1'b1, 8'hc8, 1'b1} :
                                 TWO_BYTE == 0 ? {8'hc8, 10'd0} : {16'h8108, 2'd0};

  reg clk = 1'b0, rst = 1'b1, scl = 1'b1, sda = 1'b1;
  wire [3*SEG_COUNT-1:0] seg;
  wire [SEG_COUNT+3:0] select;
  wire [11:0] com, palette;
  wire [3:0] led_pull;
  wire [1:0] power;
  wire sda_pull, frame, scan_tick;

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
      .rst_i      (rst),
      .tick_i     (1'b1),
      .scl_i      (scl),
      .sda_i      (sda),
      .csb_i      (1'b0),
      .oscin_i    (1'b0),
      .inhb_i     (1'b1),
      .sda_pull_o (sda_pull),
      .led_pull_o (led_pull),
      .com_o      (com),
      .seg_o      (seg),
      .select_o   (select),
      .palette_o  (palette),
      .power_o    (power),
      .frame_o    (frame),
      .scan_tick_o(scan_tick)
  );

  integer i, frame_rises = 0, frames = 0;
  reg was_frame = 1'b0;

  initial forever @(posedge frame) frame_rises = frame_rises + 1;

  task clocks(input integer count);
    repeat (count) begin
      #1 clk = 1'b1;
      #1 clk = 1'b0;
      // At reset the palette is all 0, and select_o means nothing until the next edge.
      if (^{seg, com, palette, led_pull, power, sda_pull, frame, scan_tick} === 1'bx ||
          (!rst && ^select === 1'bx))
        $display("an output is unknown at time %0t", $time);
      if (frame && !was_frame) frames = frames + 1;
      was_frame = frame;
    end
  endtask

  initial begin
    clocks(1);
    {rst, sda} = 2'b00;
    clocks(12);
    for (i = 17; i >= 0; i = i - 1) begin
      {scl, sda} = {1'b0, DISPLAY_ON[i]};
      clocks(6);
      scl = 1'b1;
      clocks(6);
    end
    clocks(1300);
    if (frames < 2 || frame_rises != frames)
      $display("frame_o rose %0d times in %0d frames", frame_rises, frames);
    if (com != 12'd0) $display("scanning");
  end

endmodule

`default_nettype wire
