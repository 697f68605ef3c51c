# For Yosys, with a flattened design loaded: segdrv.sdc runs, and gives each input a clock or a
# delay. The commands below stand in for a timing analyser's, and only note the ports.

proc ports {selection} {
  close [file tempfile path]
  yosys select -write $path A:top $selection %i
  set file [open $path]
  set names [lmap port [read $file] {file tail $port}]
  close $file
  file delete $path
  return $names
}

set inputs [ports i:*]
set constrained {}

proc get_ports {args} {
  lmap name [lindex $args end] {
    if {$name ni $::inputs} {
      if {"-quiet" in $args} continue
      error "there is no input $name"
    }
    set name
  }
}
proc all_outputs {} { ports o:* }
proc create_clock {args} { lappend ::constrained {*}[lindex $args end] }
proc set_input_delay {args} { lappend ::constrained {*}[lindex $args end] }
foreach command {set_max_delay set_false_path set_output_delay} { proc $command {args} {} }

source segdrv.sdc

if {[lsort $constrained] ne [lsort $inputs]} {
  error "segdrv.sdc constrains {$constrained}, and the inputs are {$inputs}"
}
