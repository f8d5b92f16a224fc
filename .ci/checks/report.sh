#!/usr/bin/env bash
# Runs the whole main job from the jar alone, then opens reports in Chromium at desktop, tablet and
# phone widths, where report.js compares them with the JSON and looks for overlap and clipping.
set -euo pipefail
need chromium chromium
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root/cli/target/widetrail.jar" .

flags=(--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
  --disable-component-update --disable-sync --allow-file-access-from-files)
[ "$(id -u)" != 0 ] || flags+=(--no-sandbox)

# inspect NAME ARGUMENT...: the report of one compare.
inspect() {
  local name=$1 verdict
  shift
  java -jar widetrail.jar compare "$@" --json --html "$name.html" >"$name.json"
  cat >page.html <<HTML
<!DOCTYPE html><meta charset="utf-8">
<iframe src="$name.html" width="1280" height="800"></iframe>
<iframe src="$name.html" width="1090" height="800"></iframe>
<iframe src="$name.html" width="360" height="800"></iframe>
<script>const expected = $(cat "$name.json");</script>
<script src="$root/.ci/checks/report.js"></script>
HTML
  verdict=$(chromium "${flags[@]}" --user-data-dir="$scratch/$name-profile" --dump-dom "file://$scratch/page.html" \
    2>/dev/null | sed -n 's/.*<output>\(.*\)<\/output>.*/\1/p')
  echo "$name: $verdict"
  [[ $verdict == "ok, "* ]]
}

inspect default
grep -Eq '"vectorBits" : (128|256|512)' default.json
inspect one midori --no-bench
twenty=()
for entry in $(seq 3 22); do twenty+=("circ(2,$entry,1,1)"); done
inspect twenty "${twenty[@]}" --field 0x11b --radix 10 --no-bench
