# shellcheck shell=bash disable=SC2154
# For .ci/checks/compatibility: the Verilog in $prefix and the boards, as users of $old know them.

# shellcheck source=scripts/lib/pins.sh
source "$root/scripts/lib/pins.sh"

# interfaces FOLDER MODULES OPTION: a line for each port and parameter of those modules.
interfaces() {
  (cd "$1" && yosys -q -p "read_verilog -lib $3 $(xargs <segdrv.f); write_json") | jq -r --arg modules "$2" --arg option "$3" '
    .modules | to_entries[] | select(.key | test("^segdrv_(\($modules))$")) | "\(.key)\($option)" as $name |
    (.value.ports | to_entries[] | "\($name) \(.value.direction) \(.key) \(.value.bits | length)"),
    (.value.parameter_default_values // {} | to_entries[] | "\($name) \(.key) = \(.value)")'
}

check_verilog() {
  local data=$prefix/share/segdrv example=$old/rtl/example/thermostat_display.v modules option bench
  local rtl=$data/rtl
  (cd "$old/rtl" && find . -type f) >"$work/before"
  (cd "$rtl" && find . -type f) >"$work/now"
  keeps "Verilog files" "$work/before" "$work/now"

  # Those that users instantiate, if the release had them: a new module breaks nothing.
  modules=$({ root=$old parts && printf '%s\n' core timebase pads watchdog; } |
    grep -xFf <(sed -nE 's|.*/segdrv_(.*)\.v$|\1|p' "$work/before") | paste -sd '|')
  for option in '' ' -DSEGDRV_RESET_PORT'; do
    [[ -z $option ]] || grep -rq "${option# -D}" "$old/rtl" || continue
    interfaces "$old/rtl" "$modules" "$option" >"$work/before"
    interfaces "$rtl" "$modules" "$option" >"$work/now"
    keeps "ports and parameters${option:+ with$option}" "$work/before" "$work/now"
    # Users connect ports by name, and a new input would be left floating.
    ! grep -vxFf "$work/before" "$work/now" | grep ' input ' >&2 || fail "those inputs are new"
  done

  verilator --lint-only -Wall -F "$rtl/segdrv.f" "$example" --top thermostat_display
  (cd "$rtl" && iverilog -g2005 -c segdrv.f -s thermostat_display -o "$work/example" "$example")
  for bench in "$old"/sim/examples/sv-*/; do
    [[ -d $bench ]] || continue
    verilator --lint-only --timing --timescale 1ns/1ps --top testbench -F "$rtl/segdrv.f" \
      "$data"/sv/segdrv_{model,checker,bind}.sv "$bench"*.*v
  done
  echo "  the Verilog examples elaborate"
}

# wiring BOARD: a line for each signal that a package pin may carry.
wiring() { pin_table "$1" | awk '{ for (i = 3; i <= NF; i++) print "pin", $2, "is", $i }'; }

# A board that was wired by the release's table still works, as does a user's copy of that table.
check_pin_files() {
  local file name
  for file in "$old"/fpga/boards/*.pins; do
    name=$(basename "$file" .pins)
    wiring "$file" >"$work/before"
    wiring "$name" >"$work/now"
    keeps "pins of $name" "$work/before" "$work/now"
    [[ -d $old/scripts/lib/bitstream ]] || continue # It did not read users' files.
    run_python bitstream "$file" >"$work/read.pins" || fail "$file is no longer read"
    wiring "$work/read.pins" >"$work/now"
    keeps "pins read from $name.pins" "$work/before" "$work/now"
  done
}
