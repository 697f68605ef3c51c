# shellcheck shell=bash
# Sourced by every script: where things are, package set-up, and the build.
# All of it talks on standard error, because standard output may be a JSON report.

root=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
build=$root/build
jobs=$(getconf _NPROCESSORS_ONLN)

say() { printf '%s\n' "$*" >&2; }
fail() {
  say "${0##*/}: $*"
  exit 2
}

# skip REASON: ends a check that lacks files from outside the checkout. .ci/run reports it as skipped.
skipped_status=77
skip() {
  say "$*"
  exit "$skipped_status"
}

is_debian() { grep -qsE '^ID=debian$' /etc/os-release; }

# need PACKAGE...: installs those Debian packages that are missing. Elsewhere it only lists them,
# and the step that lacks one will fail.
need() {
  if ! is_debian; then
    say "Not Debian, so nothing is installed. This step needs your system's equivalents of: $*"
    return
  fi
  local package missing=() as_root=()
  for package; do
    [[ $(dpkg-query -W -f '${db:Status-Status}' "$package" 2>/dev/null) == installed* ]] ||
      missing+=("$package")
  done
  ((${#missing[@]})) || return 0

  say "Installing missing packages: ${missing[*]}"
  if ((EUID != 0)); then
    command -v sudo >/dev/null || fail "no sudo; as root, run: apt-get install ${missing[*]}"
    as_root=(sudo)
  fi
  {
    flock 8 # CI's checks run side by side, and apt does not.
    "${as_root[@]}" apt-get update -qq || say "Going on with the package lists as they are."
    quietly "${as_root[@]}" env DEBIAN_FRONTEND=noninteractive \
      apt-get install -y --no-install-recommends "${missing[@]}" || fail "the installation failed"
  } 8<"${BASH_SOURCE[0]}" </dev/null >&2
}

need_build_tools() {
  need g++ cmake ninja-build pkgconf verilator libcli11-dev libfmt-dev nlohmann-json3-dev \
    libpugixml-dev libtomlplusplus-dev libzip-dev "$@"
}

# quietly COMMAND...: shows the command's output only if it fails.
quietly() {
  local output status=0
  output=$("$@" 2>&1 </dev/null) || status=$?
  ((status == 0)) || say "$output"
  return "$status"
}

# build_targets TARGET...: builds them in build/, with the set-up that this needs.
build_targets() {
  need_build_tools
  mkdir -p "$build"
  (
    # Two scripts started together must not run Ninja in one folder.
    if command -v flock >/dev/null; then flock 9; fi
    if [[ ! -f $build/build.ninja ]]; then
      say "Building in $build; the first time takes a minute or two."
      quietly cmake -S "$root" --preset release || exit
    fi
    if [[ -t 2 ]]; then
      ninja -C "$build" -j "$jobs" "$@" </dev/null | sed -E '/^ninja: (Entering|no work)|Re-checking/d' >&2
    else
      quietly ninja -C "$build" -j "$jobs" "$@"
    fi
  ) 9>"$build/.lock" || fail "the build failed"
}

# build_with_tests TARGET...: the same for targets under tests/.
build_with_tests() {
  need_build_tools catch2
  grep -qsE '^SEGDRV_BUILD_TESTS:BOOL=(ON|TRUE)' "$build/CMakeCache.txt" ||
    quietly cmake -S "$root" --preset release -DSEGDRV_BUILD_TESTS=ON
  build_targets "$@"
}

# run_python PACKAGE ARGUMENT...: runs a package in scripts/lib.
run_python() { PYTHONPATH=$root/scripts/lib python3 -B -m "$@"; }

# ROHM's Verilog is in rtl/ itself, with the blocks that all families share. Any other family has
# the folder rtl/FAMILY, with its tops and segdrv_FAMILY_core.v.
rtl_folder() { if [[ $1 == rohm ]]; then echo rtl; else echo "rtl/$1"; fi; }
core_module() { if [[ $1 == rohm ]]; then echo segdrv_core; else echo "segdrv_$1_core"; fi; }

# rtl_sources FAMILY: the Verilog that its tops may need, for tools that run in $root.
rtl_sources() { (cd "$root" && printf '%s\n' rtl/*.v "$(rtl_folder "$1")"/*.v | awk '!seen[$0]++'); }

# parts [FAMILY]: the name of each part that has a top. Only a top is named by a part number alone:
# letters, then three digits or more.
# shellcheck disable=SC2120
parts() {
  local files=("$root"/rtl/*.v "$root"/rtl/*/*.v)
  (($# == 0)) || files=("$root/$(rtl_folder "$1")"/*.v)
  printf '%s\n' "${files[@]}" | sed -nE 's|.*/segdrv_([a-z]+[0-9]{3}[a-z0-9]*)\.v$|\1|p'
}

# family_of PART
family_of() {
  local tops=("$root"/rtl/*/"segdrv_$1.v")
  if [[ -f ${tops[0]} ]]; then basename "${tops[0]%/*}"; else echo rohm; fi
}

# top_of PART: the file of its top.
top_of() { echo "$root/$(rtl_folder "$(family_of "$1")")/segdrv_$1.v"; }

# part_named NAME: the part, whatever the case and ordering suffix, or the part that a relative
# runs as. It prints nothing for an unknown name. A test holds relatives.txt to the golden model's table.
part_named() {
  local name part
  while read -r name part; do
    [[ ${1,,} =~ ^$name(-.*|e2)?$ ]] || continue
    [[ -z $part ]] || say "note: $name is taken as $part; \`segdrv chips\` says what that rests on."
    echo "${part:-$name}"
  done < <(parts && cat "$root/scripts/lib/relatives.txt")
}

# read_top parameters|inputs PART: see scripts/cmake/read_top.cmake. It needs cmake and verilator.
# Assign what it prints to a variable: as an argument or in <(...), a failure would go unseen.
read_top() {
  local scratch status=0
  scratch=$(mktemp -d) || exit
  cmake -DPRINT="$1" -DTOP="$(top_of "$2")" -DSCRATCH="$scratch" \
    -P "$root/scripts/cmake/read_top.cmake" || status=$?
  rm -rf "$scratch"
  ((status == 0)) || fail "cannot read the $1 of $2"
}

# core_parameters PART: NAME=VALUE for each parameter of the part's core, but for CLK_HZ.
core_parameters() { read_top parameters "$1"; }

# ice40_area PART: the LUT4 and the flip-flops of its top alone. It needs yosys.
ice40_area() {
  local sources
  mapfile -t sources < <(rtl_sources "$(family_of "$1")")
  (cd "$root" && yosys -p "synth_ice40 -nobram -top segdrv_$1" "${sources[@]}") | awk '
    /Number of cells/ { luts = flops = 0 }
    $1 == "SB_LUT4" { luts = $2 }
    $1 ~ /^SB_DFF/ { flops += $2 }
    END { print luts, flops }'
}
