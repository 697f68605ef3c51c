# shellcheck shell=bash disable=SC2154
# Reads the boards' pin files, whose format is in docs/bench.md. Source common.sh first.
#
# A BOARD is a name in fpga/boards, or the path of what the package `bitstream` made of a user's file.

boards() { basename -s .pins "$root"/fpga/boards/*.pins; }

pin_file() { if [[ $1 == */* ]]; then echo "$1"; else echo "$root/fpga/boards/$1.pins"; fi; }

# board_setting BOARD NAME
board_setting() { sed -n "s/^$2  *//p" "$(pin_file "$1")"; }

# pin_table BOARD: the lines that are pins, as "PLACE PACKAGE_PIN SIGNAL...".
pin_table() {
  awk '!/^#/ && NF > 2 && $1 !~ /^(name|ground|supply|avoid|caution)$/ { $1 = $1; print }' \
    "$(pin_file "$1")"
}

# fpga_parts: those whose family's core is in fpga/segdrv_fpga.v.
fpga_parts() { parts rohm && parts holtek; }

# signals_lacking PART: the header signals for which that part has no pin.
signals_lacking() {
  local parameters
  parameters=$(core_parameters "$1") || exit
  if [[ $(family_of "$1") == holtek ]]; then
    printf '%s\n' inhb led{1..4}
    [[ $parameters == *HAS_READS=1* ]] || echo rd
    [[ $parameters == *HAS_OSCI=1* ]] || echo oscin
    [[ $parameters == *HAS_TIMER=1* ]] || printf '%s\n' irq bz bzn
    return 0
  fi
  printf '%s\n' rd irq bz bzn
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

# limit_outputs BOARD [SEGS]: of "SIGNAL PACKAGE_PIN" on standard input, drops the SEG pins beyond
# that number. A board's `segs` is the default, and holds back the LED, IRQ and BZ pins until
# it is exceeded.
limit_outputs() {
  awk -v usual="$(board_setting "$1" segs)" -v segs="${2-}" '
    BEGIN { if (segs == "") segs = usual }
    /^s[0-9]/ && segs != "" && substr($1, 2) + 0 >= segs + 0 { next }
    /^(led|irq|bz)/ && usual != "" && segs + 0 <= usual + 0 { next }
    { print }'
}

# port_of SIGNAL: its port of segdrv_fpga.
port_of() {
  case $1 in
    sda | irq) echo "$1_io" ;;
    led[0-9]) echo "led_io[${1#led}]" ;;
    com[0-9] | s[0-9]*) echo "${1%%[0-9]*}_o[${1##*[a-z]}]" ;;
    tx | running | parked | bz | bzn) echo "$1_o" ;;
    *) echo "$1_i" ;;
  esac
}

# The Verilog of the top level, for tools that run in $root.
fpga_sources() { (cd "$root" && printf '%s\n' rtl/*.v rtl/holtek/*.v fpga/*.v fpga/*/*.v); }
