// Compares a segdrv_core with the golden model on every clock, from its first reset on. It has the
// core's parameters and ports; segdrv_bind.sv puts one into every core of a design. It needs
// libsegdrv.so; docs/systemverilog.md has the rest.

// It counts clocks, and so needs no timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module segdrv_checker #(
    parameter integer CLK_HZ         = 24_000_000,
    parameter integer THREE_WIRE     = 0,
    parameter integer TWO_BYTE       = 0,
    parameter integer ADDRESSES      = 20,
    parameter integer FIRST_SEG      = 0,
    parameter integer SEG_COUNT      = 20,
    parameter integer HAS_INHB       = 0,
    parameter integer HAS_READS      = 0,
    parameter integer HAS_SLOW_BLINK = 0,
    parameter integer SDA_HOLD_NS    = 0
) (
    input wire                   clk_i,
    input wire                   rst_i,
    input wire                   tick_i,
    input wire                   scl_i,
    input wire                   sda_i,
    input wire                   csb_i,
    input wire                   oscin_i,
    input wire                   inhb_i,
    // The core's outputs
    input wire                   sda_pull_o,
    input wire [            3:0] led_pull_o,
    input wire [           11:0] com_o,
    input wire [3*SEG_COUNT-1:0] seg_o,
    input wire [  SEG_COUNT+3:0] select_o,
    input wire [           11:0] palette_o,
    input wire [            1:0] power_o,
    input wire                   frame_o
);
  // verilator lint_restore

  import "DPI-C" function string segdrv_dpi_failure(chandle handle);
  import "DPI-C" function string segdrv_dpi_end(chandle handle);
  import "DPI-C" function chandle segdrv_dpi_checker_new(
    string path, int clk_hz, int three_wire, int two_byte, int addresses, int first_seg,
    int seg_count, int has_inhb, int has_reads, int has_slow_blink, int sda_hold_ns, bit may_idle);
  import "DPI-C" function bit segdrv_dpi_checker_clock(
    chandle handle, bit rst, bit tick, bit scl, bit sda, bit csb, bit oscin, bit inhb, bit sda_pull,
    int led_pull, int com, bit [191:0] seg, bit [95:0] select, int palette, int power, bit frame);

  string path = $sformatf("%m");
  chandle handle = segdrv_dpi_checker_new(
      $sformatf("%m"), CLK_HZ, THREE_WIRE, TWO_BYTE, ADDRESSES, FIRST_SEG, SEG_COUNT, HAS_INHB,
      HAS_READS, HAS_SLOW_BLINK, SDA_HOLD_NS, $test$plusargs("segdrv_may_idle") != 0
  );
  bit was_reset = 0;

  function automatic void stop_on_failure();
    string failure = segdrv_dpi_failure(handle);
    if (failure != "") $fatal(1, "%s: %s", path, failure);
  endfunction

  initial stop_on_failure();

  // An edge sees the outputs that the edge before it made, so there is no race with the core.
  always @(posedge clk_i) begin
    was_reset <= was_reset || rst_i === 1'b1;
    // DPI would turn an X into a 0, which may be just what the model expects.
    if (was_reset && $isunknown(
            {sda_pull_o, led_pull_o, com_o, seg_o, select_o, palette_o, power_o, frame_o}
        ))
      $fatal(1, "%s: an output is X or Z after reset", path);
    if (!segdrv_dpi_checker_clock(
            handle, rst_i, tick_i, scl_i, sda_i, csb_i, oscin_i, inhb_i, sda_pull_o,
            int'(led_pull_o), int'(com_o), 192'(seg_o), 96'(select_o), int'(palette_o),
            int'(power_o), frame_o
        ))
      stop_on_failure();
  end

  final begin
    $write("%s", segdrv_dpi_end(handle));
    stop_on_failure();
  end

endmodule
