# shellcheck shell=bash disable=SC2154
# What .ci/checks/fpga-* share. Source common.sh first.

# shellcheck source=scripts/lib/pins.sh
source "$root/scripts/lib/pins.sh"

# documented_pins BOARD: the table under that board's heading in docs/bench.md, as a pin table.
documented_pins() {
  awk -F ' *[|] *' -v heading="(\`$1\`)" '
    /^#/ { here = index($0, heading) }
    here && /^[|]/ && ++row > 2 {
      for (i = 2; i + 2 < NF; i += 3) {
        if ($i == "") continue
        gsub(/ or /, " ", $i)
        print $(i + 1), $(i + 2), tolower($i)
      }
    }' "$root/docs/bench.md"
}

# bitstream_as_verilog BOARD PART: IceStorm's reading of the .asc, with two faults mended. It
# declares ports twice, which is legal only for the old style of port list, and it gives a PLL's
# own pin no port.
bitstream_as_verilog() {
  local clock
  clock=pin_$(documented_pins "$1" | awk '$3 == "clock" { print $2 }')
  icebox_vlog -s -l -d "$(board_setting "$1" package)" "$build/fpga/$1-$2.asc" |
    awk -v clock="$clock" -v pll="$(board_setting "$1" pll)" '
      /^module chip/ {
        gsub(/^module chip \(|\);$/, "")
        if (pll == "pad") $0 = $0 ", input " clock
        names = $0
        gsub(/(input|output|inout) /, "", names)
        gsub(/,/, ";")
        $0 = "module chip (" names "); " $0 ";"
      }
      { sub(/PACKAGEPIN\(.*\)/, "PACKAGEPIN(" clock ")"); print }'
}

# check_pins BOARD PART [LEFT_ALONE]: by the bits of the .asc, the outputs are those of docs/bench.md
# and no others, and each input is pulled up. LEFT_ALONE matches the signals that must not be driven.
check_pins() {
  local device modes signals pin switched='sda|led[0-9]|irq'
  device=$(board_setting "$1" device)
  modes=$(sed '/^\.net /q' "/usr/share/fpga-icestorm/chipdb/chipdb-${device:2}.txt" |
    awk -v package="$(board_setting "$1" package)" -f "$root/tests/fpga/pin_modes.awk" \
      - "$build/fpga/$1-$2.asc")
  # With the serial link, SCL, CSB and RD have an enable too, for `send --external`.
  [[ $device == lp384 ]] || switched+='|scl|csb|rd'
  signals=$(documented_pins "$1" | choose_signals "$2" | grep -vE "^(${3:-none}) ")

  diff <(awk '$2 != "input" { print $1, $2 }' <<<"$modes" | sort) <(awk -v switched="$switched" '
    /^(com[0-9]|s[0-9]+|tx|running|parked|bzn?) / { print $2, "driven" }
    $1 ~ "^(" switched ")$" { print $2, "open-drain" }' <<<"$signals" | sort) ||
    fail "the outputs of $1-$2 (<) are not those of docs/bench.md (>)"
  while read -r pin; do
    grep -q "^$pin .* pulled-up" <<<"$modes" || fail "pin $pin of $1-$2 has no pull-up"
  done < <(awk '/^(button|rx|scl|sda|csb|inhb|rd|oscin) / { print $2 }' <<<"$signals")
}

# simulate_bitstream BOARD PART [SEGS]: runs the board's cases of test_fpga on that bitstream.
simulate_bitstream() {
  local folder=$build/fpga/$1-$2.routed verilator signal pin
  need fpga-icestorm python3
  build_with_tests test_fpga
  verilator=$(verilator --getenv VERILATOR_ROOT)
  rm -rf "$folder"
  mkdir "$folder"

  bitstream_as_verilog "$1" "$2" >"$folder/chip.v"
  documented_pins "$1" | choose_signals "$2" | limit_outputs "$1" "${3-}" |
    while read -r signal pin; do
      echo ".pin_$pin($(port_of "$signal"))"
    done | sed -E 's/(scl|csb|rd)_i/\1_io/' | paste -sd, >"$folder/wiring.vh"

  quietly verilator --cc -O3 --x-assign fast --x-initial fast -Wno-fatal --Mdir "$folder" \
    -I"$folder" -DROUTED -DPLL_LOCKED=board.locked_i -GLAMP_ON="$(board_setting "$1" lamp-on)" \
    "$root/tests/fpga/board.v" "$folder/chip.v" -v "$root/tests/fpga/ice40_cells.v"
  cat "$folder"/Vboard*.cpp "$root/tests/fpga/routed_board.cpp.in" |
    "${CXX:-c++}" -std=c++20 -O1 -w -shared -fPIC -x c++ - -o "$folder/board.so" \
      -I"$folder" -I"$root" -I"$root/golden/include" -I"$verilator/include"{,/vltstd}
  "$build/tests/fpga/test_fpga" "[$1]"
}

# timed_parts: all but two siblings that are bu9795aguw with other SEG pins, and ht1621b's twin.
timed_parts() { fpga_parts | grep -vx -e bu9795akv -e bu9795afv -e tm1621; }
