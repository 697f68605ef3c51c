// A part, its glass and the datasheet's warnings, on the bus of your own testbench. The supply
// comes on at time 0. It needs libsegdrv.so; docs/systemverilog.md has the rest.
//
//   segdrv_model #(.PART("bu9796afs"), .GLASS("gdc04212")) lcd (.scl_i(scl), .sda_io(sda), ...);
//   ...
//   lcd.expect_text("12:34");

`ifdef VERILATOR
`ifndef VERILATOR_TIMING
`define SEGDRV_MODEL_CANNOT_WAIT
`endif
`endif

module segdrv_model #(
    parameter string PART          = "bu9796afs",
    parameter string GLASS         = "",    // A built-in glass, or the path of a glass file.
    parameter real   VDD           = -1.0,  // Volts. A negative value leaves the usual one.
    parameter real   VLCD          = -1.0,
    parameter int    POWER_UP_SEED = -1,    // From 0 up, RAM starts random, as on silicon.
    parameter bit    STRICT        = 0,     // A warning fails the run at its end.
    parameter bit    TRACE         = 0      // Prints each transfer and picture.
) (
    // Pins that the part lacks are ignored. An HT1621 has WR on scl_i, CS on csb_i and RD on inhb_i.
    // Its DATA goes on sd_i, and on sda_io too if it is to be read.
    input wire scl_i,
    inout wire sda_io,   // I2C. Open drain, so the line needs a pull-up.
    input wire csb_i,    // 3-wire
    input wire sd_i,     // 3-wire
    input wire oscin_i,
    input wire inhb_i
);
  // No finer than it must be, since the finest precision becomes that of the whole simulation.
  timeunit 1ns; timeprecision 1ns;

  // When Verilator 5.006 inlines a module or a task, its delays take the unit of their new place.
  // So this module stays whole, and no task has a delay of its own.
  /*verilator no_inline_module*/

  import "DPI-C" function string segdrv_dpi_failure(chandle handle);
  import "DPI-C" function string segdrv_dpi_end(chandle handle);
  import "DPI-C" function chandle segdrv_dpi_model_new(
    string path, string part, string glass, real vdd, real vlcd, int power_up_seed, bit strict,
    bit trace, bit may_idle);
  import "DPI-C" function bit segdrv_dpi_model_drive(
    chandle handle, longint ps, bit scl, bit sda, bit csb, bit sd, bit oscin, bit inhb);
  import "DPI-C" function longint segdrv_dpi_model_next_answer(chandle handle);
  import "DPI-C" function void segdrv_dpi_model_advance(chandle handle, longint ps);
  import "DPI-C" function void segdrv_dpi_model_begin_look(chandle handle);
  import "DPI-C" function bit segdrv_dpi_model_can_look(chandle handle);
  import "DPI-C" function string segdrv_dpi_model_read(chandle handle, string kind);
  import "DPI-C" function void segdrv_dpi_model_expect(chandle handle, string kind, string value);
  import "DPI-C" function string segdrv_dpi_model_trace(chandle handle);

  // ---- The glass. These tasks wait until it has followed the last transfer ----

  task automatic expect_text(input string text);
    expect_on_glass("text", text);
  endtask

  // As expect_text, but blank digits count, so "12  " differs from "  12".
  task automatic expect_digits(input string text);
    expect_on_glass("digits", text);
  endtask

  task automatic expect_icon(input string name, input bit lit);
    if (lit) expect_on_glass("icon", {name, " on"});
    else expect_on_glass("icon", {name, " off"});
  endtask

  task automatic read_text(output string text);
    read_glass("text", text);
  endtask

  task automatic read_digits(output string text);
    read_glass("digits", text);
  endtask

  // The names of the lit icons, sorted and joined by ", ".
  task automatic read_icons(output string names);
    read_glass("icons", names);
  endtask

  // Every pixel, in the form of ram().
  task automatic read_lit(output string pixels);
    read_glass("lit", pixels);
  endtask

  task automatic read_drawing(output string lines);
    read_glass("drawing", lines);
  endtask

  // ---- Inside the part. These take no time ----

  // A hex digit for each address from 00h; 8 is COM0.
  function automatic string ram();
    return read("ram");
  endfunction

  // LED1 is bit 0, and 1 pulls the pin low.
  function automatic bit [3:0] leds();
    string number = read("leds");
    return 4'(number.atoi());
  endfunction

  // Whether the part pulls IRQ low.
  function automatic bit irq();
    return read("irq") == "1";
  endfunction

  // A field of the JSON report's state, as `expect state` spells it.
  function automatic string state(string field);
    return read({"state ", field});
  endfunction

  // The codes of the warnings so far, sorted and joined by ", ".
  function automatic string warnings();
    return read("warnings");
  endfunction

  // Exactly these codes; "" for none.
  task automatic expect_warnings(input string codes);
    expect_now("warnings", codes);
  endtask

  // ---- The workings ----

  string  path = $sformatf("%m");
  chandle handle = segdrv_dpi_model_new(
      $sformatf("%m"), PART, GLASS, VDD, VLCD, POWER_UP_SEED, STRICT, TRACE,
      $test$plusargs("segdrv_may_idle") != 0
  );
  bit sda_pull = 0;

  assign sda_io = sda_pull ? 1'b0 : 1'bz;

  // A pin that is X or Z counts as idle.
  wire [5:0] pins = {
    scl_i !== 1'b0, sda_io !== 1'b0, csb_i !== 1'b0, sd_i !== 1'b0, oscin_i === 1'b1, inhb_i !== 1'b0
  };

  function automatic longint now_ps();
    return longint'($realtime * 1000.0);
  endfunction

  function automatic void stop_on_failure();
    string failure = segdrv_dpi_failure(handle);
    if (failure != "") $fatal(1, "%s: %s", path, failure);
  endfunction

  function automatic void advance();
    segdrv_dpi_model_advance(handle, now_ps());
    if (TRACE) $write("%s", segdrv_dpi_model_trace(handle));
    stop_on_failure();
  endfunction

  // Returns whether the part pulls SDA low.
  function automatic bit exchange_pins();
    advance();
    return segdrv_dpi_model_drive(handle, now_ps(), pins[5], pins[4], pins[3], pins[2], pins[1],
                                  pins[0]);
  endfunction

  function automatic string read(string kind);
    string value;
    advance();
    value = segdrv_dpi_model_read(handle, kind);
    stop_on_failure();
    return value;
  endfunction

  function automatic void expect_now(string kind, string value);
    advance();
    segdrv_dpi_model_expect(handle, kind, value);
    stop_on_failure();
  endfunction

  task automatic read_glass(input string kind, output string value);
    wait_for_glass();
    value = read(kind);
  endtask

  task automatic expect_on_glass(input string kind, input string value);
    wait_for_glass();
    expect_now(kind, value);
  endtask

`ifdef SEGDRV_MODEL_CANNOT_WAIT
  `undef SEGDRV_MODEL_CANNOT_WAIT

  // Call this on every rising edge of the master's clock.
  task automatic poll();
    sda_pull <= exchange_pins();
  endtask

  task automatic wait_for_glass();
    advance();
    segdrv_dpi_model_begin_look(handle);
    if (!segdrv_dpi_model_can_look(handle))
      $fatal(1, "%s: the glass has not settled, and without --timing no task can wait for it", path);
  endtask

`else
  localparam longint LOOK_EVERY = 500_000;  // 0.5 ms

  bit answering = 0;
  int looks_asked = 0;
  int looks_ready = 0;

  task automatic wait_for_glass();
    int look = looks_asked + 1;
    looks_asked = look;
    while (looks_ready < look) @(looks_ready);
    // If a call is a whole branch of a fork, Verilator 5.006 runs its statements side by side.
    if (looks_ready < look) $fatal(1, "%s: inside a fork, put this call in begin ... end", path);
  endtask

  initial
    forever begin
      sda_pull = exchange_pins();
      answering = 1;
      @(pins);
    end

  // The part answers some clocks after an edge, so follow its clock until it rests.
  initial
    forever begin
      longint delay;
      delay = (segdrv_dpi_model_next_answer(handle) + 999) / 1000;
      if (delay == 0) begin
        answering = 0;
        wait (answering);
      end else begin
        #(delay);
        sda_pull = exchange_pins();
      end
    end

  initial
    forever begin
      int look;
      bit ready;
      wait (looks_asked != looks_ready);
      look = looks_asked;
      segdrv_dpi_model_begin_look(handle);
      do begin
        advance();
        ready = segdrv_dpi_model_can_look(handle);
        if (!ready) #(LOOK_EVERY);
      end while (!ready);
      looks_ready = look;
    end
`endif

  final begin
    advance();
    $write("%s", segdrv_dpi_end(handle));
    stop_on_failure();
  end

endmodule
