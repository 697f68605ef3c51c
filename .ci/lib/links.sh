# shellcheck shell=bash

# check_links FOLDER: each link in the Markdown there and in its docs leads to a file, and to a heading.
check_links() {
  local page link file broken=0
  for page in "$1"/*.md "$1"/docs/*.md; do
    while read -r link; do
      file=${page%/*}/${link%%#*}
      [[ $link != \#* ]] || file=$page
      if [[ -e $file ]]; then
        [[ $link == *\#* ]] || continue
        sed -nE '/^#+ /{s/^#+ //; s/[^[:alnum:] _-]//g; s/ /-/g; s/.*/\L&/p}' "$file" |
          grep -xF -- "${link#*#}" >/dev/null && continue
      fi
      echo "$page: broken link: $link"
      broken=1
    done < <(grep -oE '\]\([^) ]+\)' "$page" | sed -E 's/^..(.*).$/\1/; /^https?:/d')
  done
  return "$broken"
}
