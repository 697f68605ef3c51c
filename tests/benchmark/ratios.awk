# Prints the benchmark's tables from lines of "NAME wall user system kilobytes cycles", and exits
# with 1 if a target is missed.

{
  if (!($1 in wall) || $2 < wall[$1]) wall[$1] = $2
  if (!($1 in cpu) || $3 + $4 < cpu[$1]) cpu[$1] = $3 + $4
  if ($5 / 1024 > megabytes[$1]) megabytes[$1] = $5 / 1024
  cycles[$1] = $6
}

function rate(name) {
  if (!cycles[name]) {
    print "no cycle count from " name > "/dev/stderr"
    exit 2
  }
  return cycles[name] / cpu[name]
}

function rounded(value) { return sprintf(value >= 100 ? "%.0f" : "%.3g", value) }

function judged(target, is_met) {
  if (!is_met) missed++
  return target (is_met ? "" : " (missed)")
}

function row(what, value, target) {
  printf "| %s | %s | %s |\n", what, rounded(value), judged(target, value >= target + 0)
}

function beside_release(what, name) { row(what, cpu[name "_released"] / cpu[name], 2) }

function real_time(what, name) { printf "| %s | %s |\n", what, rounded(rate(name) / 24e6) }

function memory(what, name, limit) {
  if (!limit) limit = 50
  printf "| %s | %.1f MB | %s |\n", what, megabytes[name], judged(limit " MB", megabytes[name] < limit)
}

END {
  print "| Work | Times real time |\n|---|---|"
  real_time("Lockstep, idle bus", "idle")
  real_time("Lockstep, busy 400 kHz bus", "busy")
  real_time("Model alone, idle bus", "golden")
  real_time("Model alone, busy 4 MHz 3-wire bus", "model_busy")

  print "\n| HT1621B in lockstep | Times real time | Target |\n|---|---|---|"
  row("Idle bus", rate("holtek_idle") / 24e6, 500)
  row("Busy 150 kHz bus", rate("holtek_busy") / 24e6, 4)

  print "\n| Speed, beside the first release | Measured | Target |\n|---|---|---|"
  beside_release("Lockstep, busy bus", "busy")
  beside_release("Lockstep, idle bus", "idle")
  beside_release("`verify --jobs 1`, BU9797FUV", "verify_i2c")
  beside_release("`verify --jobs 1`, BU9795AKV", "verify_three_wire")
  beside_release("Model alone, busy bus", "model_busy")
  beside_release("The same, with `--quiet`", "model_quiet")

  print "\n| Other ratios of speeds | Measured | Target |\n|---|---|---|"
  row("Lockstep replay of an `.sr`, to `sigrok-cli` decoding it", cpu["sigrok"] / cpu["replay"], 4)
  row("Lockstep on every cycle, to a bare Verilator loop", rate("every") / rate("bare"), 0.7)
  row("Lockstep with rest skipped, to every cycle", rate("idle") / rate("every"), 100)
  row("Golden model alone, to the bare loop", rate("golden") / rate("bare"), 2000)
  row("`verify --jobs 2`, to `--jobs 1`, in wall time", wall["verify_i2c"] / wall["two_jobs"], 1.8)
  row("Icarus, to the bare loop", rate("icarus") / rate("bare"), "")

  print "\n| Run | Peak memory | Limit |\n|---|---|---|"
  memory("Lockstep, busy bus", "busy")
  memory("The same, HT1621B", "holtek_busy", 20)
  memory("Lockstep replay", "replay")
  memory("`verify --jobs 2`", "two_jobs")
  memory("Golden model, one hour", "golden")
  memory("Golden model, ten hours", "longer")
  exit missed > 0
}
