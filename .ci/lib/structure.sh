# shellcheck shell=bash
# Which files of sim/ may know of which. docs/architecture.md has the reasons.
# Source it after common.sh, and call these from the top of a checkout.

# A folder includes only itself and those before it in layers.txt. A family's subfolder serves one
# layer, which may be a later one, and is built with it.
check_layers() {
  local layer allowed=
  while read -r layer; do
    allowed+=${allowed:+|}$layer
    if grep -rE '#include "(sim|tests)/' "sim/$layer" | grep -vE "#include \"sim/($allowed)/" |
      grep -vE '^sim/families/([^/]+/[^/:]+/|verifiers.cpp).*#include "sim/'; then
      fail "sim/$layer includes a later layer"
    fi
    [[ -d tests/$layer ]] || fail "sim/$layer has no folder in tests/"
  done <sim/layers.txt
  diff <(sort sim/layers.txt) <(basename -a sim/*/ | grep -vx examples) ||
    fail "the folders of sim/ are not those in sim/layers.txt"
}

# Only a family's folder may include its files or its golden model, or match its own_words.txt.
check_families() {
  local folder family elsewhere
  for folder in sim/families/*/; do
    family=$(basename "$folder")
    [[ -s $folder/own_words.txt ]] || fail "$folder has no own_words.txt"
    # The examples are users' files, and the installed headers are released as they are.
    elsewhere=(sim --exclude-dir={"$family",examples,include} --exclude=families.def)
    if grep -rnP "families/$family/|\b$family::|$(grep -v '^#' "$folder/own_words.txt" | paste -sd '|')" \
      "${elsewhere[@]}"; then
      fail "only $folder may know of these"
    fi
  done
  if grep -rnP 'segdrv/golden/(?!common.hpp)' sim --exclude-dir=families; then
    fail "only a family's folder may include its golden model"
  fi
}
