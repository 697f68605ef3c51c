# Judges Verilator's coverage files against the waivers, and prints a row for each part.
#
#   awk -f report.awk waivers.txt facts="THREE_WIRE=0 ..." PART.dat facts=... PART.dat

function complain(text) {
  print text
  failed = 1
}

function holds(conditions,    list, i, side) {
  for (i = split(conditions, list, " "); i > 0; i--) {
    split(list[i], side, /[=<]/)
    if (!(side[1] in fact)) complain("unknown condition in the waivers: " list[i])
    if (list[i] ~ /</ ? fact[side[1]] >= side[2] + 0 : fact[side[1]] != side[2] + 0) return 0
  }
  return 1
}

# Takes any "[bit]" off the end of `name`, and leaves it in `bit`.
function without_bit(name) {
  bit = ""
  if (!match(name, /\[[0-9a-z-]+\]$/)) return name
  bit = substr(name, RSTART + 1, RLENGTH - 2)
  return substr(name, 1, RSTART - 1)
}

function add_waiver(name,    pattern) {
  pattern = without_bit(name)
  gsub(/\./, "[.]", pattern)
  gsub(/\*/, "[^.]*", pattern)
  waivers++
  waiver_name[waivers] = name
  waiver_pattern[waivers] = "[.]" pattern "$"
  waiver_bit[waivers] = bit
  waiver_conditions[waivers] = conditions
}

function source_line(file, number,    line, count) {
  if (!((file, 1) in source)) while ((getline line <file) > 0) source[file, ++count] = line
  return source[file, number]
}

function names(waiver, path) {
  if (!applies[waiver]) return 0
  if (waiver in waiver_code) {
    return kind != "toggle" && index(source_line(point["f"], point["l"]), waiver_code[waiver])
  }
  if (kind != "toggle" || path !~ waiver_pattern[waiver]) return 0
  if (waiver_bit[waiver] == "no-seg") {
    return bit + 0 < fact["FIRST_SEG"] || bit + 0 >= fact["FIRST_SEG"] + fact["SEG_COUNT"]
  }
  if (waiver_bit[waiver] == "3n") return bit != "" && bit % 3 == 0
  return waiver_bit[waiver] == "" || waiver_bit[waiver] == bit
}

function share(part, kind) {
  return hits[part, kind] + 0 "/" points[part, kind] - waived[part, kind]
}

NR == FNR {
  if (/^\[/) {
    conditions = substr($0, 2, index($0, "]") - 2)
    if ($0 !~ /\] +[^ ]/) complain(FILENAME ":" FNR ": a waiver needs its reason")
  } else if (/^> /) {
    add_waiver($0)
    waiver_code[waivers] = substr($0, 3)
  } else if (!/^#/) {
    for (i = 1; i <= NF; i++) add_waiver($i)
  }
  next
}

FNR == 1 {
  part = FILENAME
  gsub(/^.*\/|\.dat$/, "", part)
  order[++parts] = part
  split("", fact)
  for (i = split(facts, list, "[ =]"); i > 0; i -= 2) fact[list[i - 1]] = list[i] + 0
  for (i = 1; i <= waivers; i++) applies[i] = holds(waiver_conditions[i])
}

# C '<1>key<2>value<1>key<2>value...' COUNT
/^C / {
  count = $NF
  sub(/' [0-9]+$/, "")
  for (i = split($0, list, "\001"); i > 1; i--) {
    split(list[i], side, "\002")
    point[side[1]] = side[2]
  }
  kind = point["page"]
  gsub(/^v_|\/.*$/, "", kind)
  name = point["h"] "." point["o"]
  sub(/^TOP\./, "", name)
  points[part, kind]++

  # Verilator counts changes, so it takes two for a bit to have gone both ways.
  hit = count >= (kind == "toggle" ? 2 : 1)
  excused = 0
  path = without_bit(name)
  for (i = 1; i <= waivers; i++) {
    if (!names(i, path)) continue
    excused = used[i] = 1
    if (hit) complain("stale waiver " waiver_name[i] ": " name " is covered")
  }
  if (hit) hits[part, kind]++
  else if (excused) waived[part, kind]++
  else complain(point["f"] ":" point["l"] ": " kind " not covered: " name)
}

END {
  for (i = 1; i <= waivers; i++) {
    if (!used[i]) complain("stale waiver " waiver_name[i] ": it names nothing")
  }
  format = "%-12s %9s %9s %11s %7s\n"
  printf format, "RTL", "lines", "branches", "toggles", "waived"
  for (i = 1; i <= parts; i++) {
    part = order[i]
    printf format, part, share(part, "line"), share(part, "branch"), share(part, "toggle"),
           waived[part, "line"] + waived[part, "branch"] + waived[part, "toggle"]
    if (!hits[part, "line"] || !hits[part, "branch"] || !hits[part, "toggle"]) {
      complain(part ": one kind of coverage was not measured")
    }
  }
  exit failed
}
