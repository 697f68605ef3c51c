# Timing constraints for a part's top, or for a family's core, as the top level of a design. Times
# are in ns. docs/rtl.md says what to keep when it is part of a larger design.

# The same as the parameter CLK_HZ.
set segdrv_clk_hz 24000000

set segdrv_period [expr {1e9 / $segdrv_clk_hz}]
create_clock -name segdrv_clk -period $segdrv_period [get_ports clk_i]

# Each asynchronous pin goes to a synchronizer. These are no false paths: a clock pin and its data
# pin must arrive together, or their skew comes out of the bus's setup and hold times.
set segdrv_pins [get_ports -quiet {scl_i sda_i sd_i csb_i oscin_i inhb_i cs_i wr_i rd_i data_i osci_i}]
set_input_delay -clock segdrv_clk 0 $segdrv_pins
set_max_delay -from $segdrv_pins 5
set_false_path -hold -from $segdrv_pins

# The other ports leave a quarter of the period to the logic outside. A top may have no such input.
set segdrv_outside [expr {$segdrv_period / 4}]
foreach segdrv_name {rst_i tick_i test2_i} {
  set segdrv_port [get_ports -quiet $segdrv_name]
  if {[llength $segdrv_port] > 0} {
    set_input_delay -clock segdrv_clk $segdrv_outside $segdrv_port
  }
}
set_output_delay -clock segdrv_clk $segdrv_outside [all_outputs]
