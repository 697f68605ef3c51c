# Writes netlist.vh from two Yosys dumps of the flattened core: all its wires, and its registers.

$1 != "wire" { next }

{
  width = $2 == "width" ? $3 : 1
  name = "u_core." substr($NF, 2)
}

# Yosys has no hierarchical names, but flattening joins a wire so marked to its namesake.
FILENAME == ARGV[1] && $NF ~ /^\\[a-z_0-9.]*$/ {
  wires = wires "(* hierconn *) wire [" width - 1 ":0] \\" name " ;\n"
}

FILENAME == ARGV[2] {
  registers = registers (bits ? ", " : "") name
  bits += width
}

END {
  gsub(/=/, "(", parameters)
  gsub(/ /, "), .", parameters)
  print "`ifdef YOSYS\n" wires "`endif"
  print "`define PARAMETERS ." parameters ")"
  print "`define REGISTERS {" registers "}"
  print "`define REGISTER_BITS " bits
}
