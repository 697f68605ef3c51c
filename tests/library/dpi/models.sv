// segdrv_model on both buses, under modules of three timescales. +case=NAME chooses what happens.
// The bytes and their results are the datasheets'.

`timescale 1us / 1ns

module models;

  string name;
  initial if ($value$plusargs("case=%s", name) == 0) $fatal(1, "give +case=NAME");

  i2c_cases i2c ();
  three_wire_cases three_wire ();

endmodule

`timescale 1ms / 1us

module i2c_cases;
  /*verilator no_inline_module*/  // Or else Verilator 5.006 gives its delays the unit of its parent.

  bit clk = 0, oscin = 0, oscin_runs = 0, push_pull = 0;
  wire scl, released;
  tri1 sda;
  string seen;

  initial forever #0.001 clk = !clk;
  initial forever #0.02 oscin = oscin_runs && !oscin;
  assign sda = released && !push_pull ? 1'bz : released;

  master host (.clk_i(clk), .sda_i(sda), .scl_o(scl), .sda_o(released), .csb_o());

  // The pins that this part lacks are tied to their active levels.
  segdrv_model #(.PART("BU9797FUV-E2"), .GLASS("gdc04212"), .STRICT(1)) lcd (
      .scl_i(scl), .sda_io(sda), .csb_i(1'b0), .sd_i(1'b0), .oscin_i(oscin), .inhb_i(1'b0));

  task automatic require(input string found, input string wanted);
    if (found != wanted) $fatal(1, "found '%s', not '%s'", found, wanted);
  endtask

  initial begin
    #0.01;
    if (models.name != "early") #0.1;
    push_pull = models.name == "push_pull";
    if (models.name != "three_wire" && models.name != "idle") begin
      host.send("7c ea 00 00 00 06 6d", seen);
      host.send("7c c8", seen);
    end
    case (models.name)
      "three_wire": wait (models.name == "");
      "read": begin
        host.send("7c 84", seen);
        host.send("7d ff ff", seen);
        require(seen, "7d066d");
        require(lcd.ram(), {"0000066d", {28{"0"}}});
        lcd.read_text(seen);
        require(seen, "12");
        // Three frames of 12.5 ms, and no more.
        if ($realtime < 25 || $realtime > 40) $fatal(1, "the wait ended at %f ms", $realtime);
        lcd.expect_digits("  12");
        host.send("7c c0", seen);
        lcd.expect_text("");
        lcd.expect_warnings("");
      end
      "external_clock": begin
        oscin_runs = 1;
        host.send("7c e9 04 6d 06", seen);
        lcd.expect_text("21");
      end
      "no_clock": begin
        host.send("7c e9", seen);
        lcd.read_text(seen);
        lcd.expect_warnings("");
      end
      "wrong_place": lcd.expect_digits("12  ");
      "wrong_icon": lcd.expect_icon("battery", 0);
      "bare_fork": fork lcd.expect_text(""); join
      "early": lcd.expect_text("12");
      default: ;
    endcase
    $finish;
  end

endmodule

`timescale 1ns / 100fs

module three_wire_cases;
  /*verilator no_inline_module*/

  bit clk = 0;
  wire scl, sd, csb;
  string seen;

  master #(.THREE_WIRE(1)) host (.clk_i(clk), .sda_i(sd), .scl_o(scl), .sda_o(sd), .csb_o(csb));

  segdrv_model #(.PART("bu97941fv"), .POWER_UP_SEED(1)) lcd (
      .scl_i(scl), .sda_io(), .csb_i(csb), .sd_i(sd), .oscin_i(1'b0), .inhb_i(1'b0));

  initial begin
    #100us;
    if (models.name == "three_wire") repeat (2000) #50 clk = !clk;
  end

  initial begin
    host.send("92 83 00 a0 12 34 56 78 9a bc de f0 00 00 00 00 0f", seen);
    host.send("81 08 85 05", seen);
    lcd.read_lit(seen);
    if (seen != "123456789abcdef0000000000f") $fatal(1, "the glass has %s", seen);
    if (lcd.leds() != 4'h5) $fatal(1, "the LEDs are %h", lcd.leds());
    lcd.expect_warnings("");
    $finish;
  end

endmodule
