# shellcheck shell=bash disable=SC2154
# Reads the boards' pin tables, fpga/boards/BOARD.pins. Source common.sh first.
#
# A line of two words is a setting: the board's `name` in its diagram, nextpnr's `device` and
# `package`, the form of the `pll` (pad, core or none), and `lamp-on`, the level that lights an LED.
# A longer line is a pin: its place on a header (- for none), its package pin, and the signals that
# it may carry. A part gets the first of them that it has.

boards() { basename -s .pins "$root"/fpga/boards/*.pins; }

# board_setting BOARD NAME
board_setting() {
  awk -v name="$2" 'NF == 2 && $1 == name { print $2 }' "$root/fpga/boards/$1.pins"
}

# pin_table BOARD: the lines that are pins.
pin_table() { awk '!/^#/ && NF > 2 { $1 = $1; print }' "$root/fpga/boards/$1.pins"; }

# signals_lacking PART: the header signals for which that part has no pin.
signals_lacking() {
  local parameters
  parameters=$(core_parameters "$1") || exit
  [[ $parameters == *THREE_WIRE=1* ]] || echo csb
  [[ $parameters == *HAS_INHB=1* ]] || echo inhb
  if [[ $parameters == *TWO_BYTE=1* ]]; then echo oscin; else printf 'led%s\n' 1 2 3 4; fi
}

# choose_signals PART: turns a pin table on standard input into "SIGNAL PACKAGE_PIN" for that part.
choose_signals() {
  local lacking
  lacking=$(signals_lacking "$1") || exit
  awk -v lacking=" ${lacking//$'\n'/ } " '{
    for (i = 3; i <= NF; i++) if (!index(lacking, " " $i " ")) { print $i, $2; next }
  }'
}

# port_of SIGNAL: its port of segdrv_fpga.
port_of() {
  case $1 in
    sda) echo sda_io ;;
    led[0-9]) echo "led_io[${1#led}]" ;;
    com[0-9] | s[0-9]*) echo "${1%%[0-9]*}_o[${1##*[a-z]}]" ;;
    tx | running | parked) echo "$1_o" ;;
    *) echo "$1_i" ;;
  esac
}

# The Verilog of the top level, for tools that run in $root.
fpga_sources() { (cd "$root" && printf '%s\n' rtl/*.v fpga/*.v fpga/*/*.v); }
