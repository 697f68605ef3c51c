# shellcheck shell=bash disable=SC2154
# For .ci/checks/compatibility: the headers and libraries in $prefix, as users of $old know them.

# declarations FOLDER HEADER...: Debian's Python is the one that has libclang.
declarations() {
  printf '#include <%s>\n' "${@:2}" |
    /usr/bin/python3 -B "$here/declarations.py" "$1" -std=c++20 -w -I"$1"{,/segdrv/arduino} | sort -u
}

check_headers() {
  local folder library arduino
  mkdir -p "$old/include/segdrv"
  while read -r folder; do cp -r "$folder" "$old/include"; done \
    < <(find "$old"/{golden,sim} -path '*/include/segdrv')
  cp -rT "$(find "$old/sim" -path '*/arduino/core')" "$old/include/segdrv/arduino"
  find "$old/include" -type f -printf '%P\n' >"$work/before"
  find "$prefix/include" -type f -printf '%P\n' >"$work/now"
  keeps "header files" "$work/before" "$work/now"

  # Arduino.h has macros that would spoil the others.
  mapfile -t library < <(grep -v '^segdrv/arduino/' "$work/before")
  mapfile -t arduino < <(sed -n 's|^segdrv/arduino/||p' "$work/before" | grep -vE '^host/|time')
  { declarations "$old/include" "${library[@]}" && declarations "$old/include" Arduino.h "${arduino[@]}"; } >"$work/before"
  { declarations "$prefix/include" "${library[@]}" && declarations "$prefix/include" Arduino.h "${arduino[@]}"; } >"$work/now"
  keeps declarations "$work/before" "$work/now"
}

# A program that was built for the release finds today's library, and all that it calls in it.
check_shared_libraries() {
  local name library
  [[ -f $old/scripts/cmake/shared_library.cmake ]] || return 0
  {
    declarations "$old/include" segdrv/segdrv.hpp | sed -n 's/^symbol //p'
    grep -rhoP --include '*.sv' 'import "DPI-C" .*\Ksegdrv_\w+' "$old/sim/library"
  } | sort -u >"$work/before"
  for name in segdrv segdrv-lockstep; do
    library=$prefix/lib/lib$name.so.0
    nm -D --defined-only --format=just-symbols "$library" >"$work/now"
    keeps "symbols of lib$name.so.0" "$work/before" "$work/now"
    PKG_CONFIG_PATH=$prefix/lib/pkgconfig pkg-config --exists "$name" || fail "pkg-config does not know $name"
    cc -I"$old/include" -o "$work/clock" "$old"/sim/examples/c-driver/*.c "$library"
    LD_LIBRARY_PATH=$prefix/lib quietly "$work/clock" || fail "the C example, built on the release's header, fails"
    SEGDRV_LIBRARY=$library quietly python3 -B "$old/sim/examples/python/counter_test.py" ||
      fail "the Python example fails"
  done
}

check_projects() {
  local project
  for project in "$old"/sim/examples/*/CMakeLists.txt "$old/tests/package/installed/CMakeLists.txt"; do
    project=${project%/*}
    quietly cmake -S "$project" -B "$project/build" -G Ninja -DCMAKE_PREFIX_PATH="$prefix"
    quietly ninja -C "$project/build" -j "$jobs"
    quietly ctest --test-dir "$project/build" --no-tests=error --output-on-failure
    echo "  ${project#"$old/"} builds and passes"
  done
}
