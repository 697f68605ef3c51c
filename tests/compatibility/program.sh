# shellcheck shell=bash disable=SC2154
# For .ci/checks/compatibility: the commands of $segdrv, and the files of $old that they read.

check_promises() {
  "$here/promises" "$segdrv" >"$work/promises"
  keeps "options, JSON fields, names and pictures" "$here/promises.txt" "$work/promises"
}

# From an answers file to a glass file, to a driver, to firmware that calls it.
check_mapping() {
  quietly "$segdrv" glass solve "$here/answers.txt" --chip bu9796afs -o "$work/solved.toml" ||
    fail "answers.txt is no longer solved"
  "$segdrv" glass export "$work/solved.toml" --chip bu9796afs >"$work/lcd.h"
  "$segdrv" glass export vim-878 --chip bu9795akv --prefix wide >"$work/wide.h"
  "$segdrv" glass patterns --chip bu9796afs --c >"$work/patterns.h"
  cc -x c -std=c99 -Wall -Werror -I"$work" -I"$prefix/include" -o "$work/firmware" "$here/firmware.c.in" \
    -L"$prefix/lib" -lsegdrv -Wl,-rpath,"$prefix/lib" || fail "firmware for the exported headers no longer builds"
  "$work/firmware" || fail "firmware for the exported headers no longer passes"
  echo "  an answers file is solved, and firmware for the exported headers passes"
}

# Each script runs on the glass file of its own day.
check_scripts() {
  local script name glass count=0
  while read -r script; do
    quietly "$segdrv" run "$script" || fail "$script no longer passes"
    name=$(sed -nE 's/^glass ([a-z0-9-]+)( .*)?$/\1/p' "$script")
    if [[ $name ]]; then
      glass=$(find "$old/sim" -name "$name.toml")
      quietly "$segdrv" run "$script" --glass "$glass" || fail "$script no longer passes on $glass"
    fi
    count=$((count + 1))
  done < <(find "$old"/{tests/traffic,sim/examples} -name '*.seg')
  ((count > 0)) || fail "no script was found"
  echo "  $count scripts pass"
}

# all_lit GLASS: what it shows with every pixel on.
all_lit() {
  echo "i2c 7c ea fe c8" | "$segdrv" run - --chip bu9797fuv --glass "$1" --json |
    jq -ce '[.glass.text, .glass.icons, .notes]'
}

check_glasses() {
  local file as_file as_name count=0
  while read -r file; do
    as_file=$(all_lit "$file") || fail "$file no longer opens"
    if [[ $file == "$old"/sim/*/glasses/* ]]; then
      as_name=$(all_lit "$(basename "$file" .toml)") || fail "$file is no longer built in"
      [[ $as_file == "$as_name" ]] || fail "$file shows $as_file, and the built-in one $as_name"
      count=$((count + 1))
    fi
  done < <(find "$old" -name '*.toml')
  ((count > 0)) || fail "no built-in glass was found"
  echo "  every glass file opens, and $count are still built in"
}
