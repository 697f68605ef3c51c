// For Icarus, which unlike Verilator has X: no output of the core `CORE is unknown once a single
// edge of reset has passed, nor later, while the display is turned on and scans. Icarus also
// shows glitches, of which frame_o must have none.

`default_nettype none

module no_unknowns;

  `include "host.svh"

  reg clk_i = 0, rst_i = 1;
  wire tick_i = 1;
  wire [3*`SEG_COUNT-1:0] seg_o;
  wire [`SEG_COUNT+3:0] select_o;
  wire [11:0] com_o, palette_o;
  wire frame_o, scan_tick_o;

  `CORE #(`PARAMETERS) u_core (.*);

  integer frame_rises = 0, frames = 0;
  reg was_frame = 0;

  initial forever @(posedge frame_o) frame_rises = frame_rises + 1;

  task clocks(input integer count);
    repeat (count) begin
      #1 clk_i = 1;
      #1 clk_i = 0;
      // At reset the palette is all 0, and select_o means nothing until the next edge.
      if (^{seg_o, com_o, palette_o, frame_o, scan_tick_o, `OWN_OUTPUTS(u_core)} === 1'bx ||
          (!rst_i && ^select_o === 1'bx))
        $display("an output is unknown at time %0t", $time);
      if (frame_o && !was_frame) frames = frames + 1;
      was_frame = frame_o;
    end
  endtask

  initial begin
    clocks(1);
    rst_i = 0;
    turn_on;
    clocks(1300);
    if (frames < 2 || frame_rises != frames)
      $display("frame_o rose %0d times in %0d frames", frame_rises, frames);
    if (com_o != 0) $display("scanning");
  end

endmodule

`default_nettype wire
