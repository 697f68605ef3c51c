// As segdrv_checker, for segdrv_holtek_core. segdrv_holtek_bind.sv puts one into every such core.

// It counts clocks, and so needs no timescale.
// verilator lint_save
// verilator lint_off TIMESCALEMOD
module segdrv_holtek_checker #(
    parameter integer FIRST_SEG = 0,
    parameter integer SEG_COUNT = 32,
    parameter integer HAS_READS = 1,
    parameter integer HAS_OSCI  = 1,
    parameter integer HAS_TIMER = 1
) (
    input wire                   clk_i,
    input wire                   rst_i,
    input wire                   tick_i,
    input wire                   cs_i,
    input wire                   wr_i,
    input wire                   rd_i,
    input wire                   data_i,
    input wire                   osci_i,
    // The core's outputs
    input wire                   data_o,
    input wire                   data_oe_o,
    input wire                   irq_pull_o,
    input wire [            1:0] bz_o,
    input wire [           11:0] com_o,
    input wire [3*SEG_COUNT-1:0] seg_o,
    input wire [  SEG_COUNT+3:0] select_o,
    input wire [           11:0] palette_o,
    input wire                   frame_o
);
  // verilator lint_restore

  import "DPI-C" function string segdrv_dpi_failure(chandle handle);
  import "DPI-C" function string segdrv_dpi_end(chandle handle);
  import "DPI-C" function chandle segdrv_dpi_holtek_checker_new(
    string path, int first_seg, int seg_count, int has_reads, int has_osci, int has_timer,
    bit may_idle);
  import "DPI-C" function bit segdrv_dpi_holtek_checker_clock(
    chandle handle, int inputs, bit tick, int flags, int com, int palette, bit [95:0] seg,
    bit [63:0] select);

  string path = $sformatf("%m");
  chandle handle = segdrv_dpi_holtek_checker_new(
      $sformatf("%m"), FIRST_SEG, SEG_COUNT, HAS_READS, HAS_OSCI, HAS_TIMER,
      $test$plusargs("segdrv_may_idle") != 0
  );
  bit was_reset = 0;

  function automatic void stop_on_failure();
    string failure = segdrv_dpi_failure(handle);
    if (failure != "") $fatal(1, "%s: %s", path, failure);
  endfunction

  initial stop_on_failure();

  wire [5:0] inputs = {rst_i, osci_i, data_i, rd_i, wr_i, cs_i};
  wire [5:0] flags = {bz_o, irq_pull_o, data_oe_o, data_o, frame_o};

  always @(posedge clk_i) begin
    was_reset <= was_reset || rst_i === 1'b1;
    // DPI would turn an X into a 0, which may be just what the model expects.
    if (was_reset && $isunknown({flags, com_o, seg_o, select_o, palette_o}))
      $fatal(1, "%s: an output is X or Z after reset", path);
    if (!segdrv_dpi_holtek_checker_clock(
            handle, int'(inputs), tick_i, int'(flags), int'(com_o), int'(palette_o), 96'(seg_o),
            64'(select_o)
        ))
      stop_on_failure();
  end

  final begin
    $write("%s", segdrv_dpi_end(handle));
    stop_on_failure();
  end

endmodule
