# shellcheck shell=bash
# What the checks of captures share. Source it after common.sh.
# shellcheck disable=SC2034,SC2154
need sigrok-cli jq

work=$build/${0##*/}
rm -rf "$work"
mkdir -p "$work"
i2c=(--chip bu9797fuv)
three_wire=(--chip bu9795aguw)

# replay FILE OPTION...: the report that the functions below look at.
replay() {
  file=$1
  echo "${file##*/}"
  "$build/segdrv" run "$@" --json >"$work/report.json" || fail "$file did not replay"
}

# holds CONDITION: in jq's language.
holds() {
  jq -e "$1" "$work/report.json" >/dev/null || fail "$file: this does not hold: $1"
}

# same_bytes: as on standard input, where each transfer is a line of the bytes that the host sent.
same_bytes() {
  tr 'A-F' 'a-f' | sed '/^$/d' >"$work/expected"
  [[ -s $work/expected ]] || fail "$file: there are no bytes to compare with"
  jq -r '.transfers[].bytes | select(. != "")' "$work/report.json" | diff "$work/expected" - ||
    fail "$file: the bytes differ"
  echo "  the same $(wc -w <"$work/expected") bytes, in $(wc -l <"$work/expected") transfers"
}

# sigrok_i2c FILE [PINS]
sigrok_i2c() {
  sigrok-cli -i "$1" -P "i2c:${2:-scl=SCL:sda=SDA}:address_format=unshifted" \
    -A i2c=stop:address-read:address-write:data-write |
    awk '/: [0-9A-F][0-9A-F]$/ { line = line (line == "" ? "" : " ") $NF }
         /Stop/ { print line; line = "" }
         END { print line }'
}

# sigrok_spi PINS OPTION...
sigrok_spi() { sigrok-cli "${@:2}" -P "spi:$1" -A spi=mosi-transfer | cut -d ' ' -f 2-; }
