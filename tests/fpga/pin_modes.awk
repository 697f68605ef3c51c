# Reads IceStorm's chip database, then an .asc, and prints a line for each pin of `package`:
#
#   PIN  input|driven|open-drain  pulled-up|plain

function bit(at, name,    place) {
  split(where[name], place, /[^0-9]+/)
  return substr(bits[".io_tile " at, place[2]], place[3] + 1, 1)
}

/^\./ { section = $0; row = 0; next }
section == ".pins " package && NF { tile[$1] = $2 " " $3; half[$1] = $4 }
section == ".ieren" { control_tile[$1 " " $2, $3] = $4 " " $5; control_half[$1 " " $2, $3] = $6 }
section ~ /^.io_tile_bits/ { where[$1] = $2 }
section ~ /^.io_tile / { bits[section, row++] = $0 }

END {
  # The top two bits of SB_IO's PIN_TYPE. Any output with an enable counts as open-drain.
  mode["00"] = "input"
  mode["01"] = "driven"
  mode["10"] = mode["11"] = "open-drain"
  for (pin in tile) {
    at = tile[pin]
    n = half[pin]
    no_pull_up = bit(control_tile[at, n], "IoCtrl.REN_" control_half[at, n])
    print pin, mode[bit(at, "IOB_" n ".PINTYPE_5") bit(at, "IOB_" n ".PINTYPE_4")],
          no_pull_up == "0" ? "pulled-up" : "plain"
  }
}
