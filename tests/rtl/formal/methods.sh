# shellcheck shell=bash disable=SC2034 # scripts/prove reads these, and says what each is.

borrowed=()
unrolled_clocks=720 # 60 half periods of SCL at 1 MHz.
own_macros=("-DRECOVERY_CLOCKS=$unrolled_clocks")

# The prover may give these signals any value on any clock, which only makes a proof stronger.
free_bus='w:*.u_target.fall w:*.u_target.condition w:*.u_target.sda w:*.u_core.read_pixel'
free_scan='w:*.u_core.byte_received w:*.u_core.data w:*.u_core.blink_dark w:*.u_scan.done'
free_scan+=' w:line_nibble'

write_aigers="delete -input w:recover_i; design -save both
  connect -set recover_i 1'b1; write_aiger -zinit -map outputs.txt recovery.aig
  design -load both
  connect -set recover_i 1'b0; write_aiger -zinit whole.aig
  cutpoint $free_bus; write_aiger -zinit free_bus.aig
  cutpoint $free_scan; write_aiger -zinit free_scan.aig"

method() {
  case $1 in
    u_recovery.*) echo recovery unrolling ;;
    u_rest.* | u_any_line.* | *.ram_changes_only_by_writes) echo whole induction ;;
    u_memory.* | u_sda.*) echo free_bus pdr ;;
    u_balance.*) echo free_scan pdr ;;
    *) echo whole pdr ;;
  esac
}
