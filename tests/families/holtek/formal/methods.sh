# shellcheck shell=bash disable=SC2034 # scripts/prove reads these, and says what each is.

borrowed=(formal_property.v formal_levels.v)
own_macros=()

# The prover may give these signals any value on any clock, which only makes a proof stronger.
free_bus='w:u_core.command w:u_core.bits w:u_core.next_pixels w:u_core.read_pixel'

write_aigers="write_aiger -zinit -map outputs.txt whole.aig
  cutpoint $free_bus; write_aiger -zinit free_bus.aig"

method() {
  case $1 in
    u_rest.*) echo whole induction ;;
    *.frame_has_no_dc) echo free_bus induction ;;
    u_frame.* | u_levels.*) echo free_bus pdr ;;
    *) echo whole pdr ;;
  esac
}
