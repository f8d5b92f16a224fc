#!/usr/bin/env bash
# The tables of compare --latex and analyse --latex fit the page of an article, with no package.
set -euo pipefail
need pdflatex texlive-latex-base
need cc gcc
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
printf '%s\n' '\documentclass{article}' '\begin{document}' '\input{table}' '\end{document}' >paper.tex

# fits NAME ARGUMENT...
fits() {
  "$root/widetrail" "${command:-compare}" "${@:2}" --json --latex table.tex >/dev/null 2>log || { cat log && exit 1; }
  if ! pdflatex -interaction=nonstopmode -no-shell-escape paper.tex >log 2>&1 ||
    grep -aqE 'Overfull|Missing character' paper.log; then
    grep -aE -A2 '^!|Overfull|Missing character' paper.log
    exit 1
  fi
  echo "latex: $1 fits"
}

fits 'the default line-up' --no-bench

names=("$(printf 'W%.0s' {1..90})" '[x] *a_b^c~d\e{f}$&#%<>|"' 'grøstl ß Łódź é' 'αβγθλπσ ²≈层😀')
for name in "${names[@]}"; do echo 'circ(2,3,1,1)' >"$name.txt"; done
fits 'long and odd names' "${names[@]/%/.txt}" --field 0x11b --no-bench

for first in 192 288; do
  name=$(LC_ALL=C.UTF-8 && printf '%b' "$(printf '\\u%04x' $(seq "$first" $((first + 95))))").txt
  echo 'circ(2,3,1,1)' >"$name"
  fits "a name of the 96 letters from number $first on" "$name" --field 0x11b --no-bench
done

fits 'a layer that never reaches the target' aes 'circ(1,0,0,0)' skinny --field 0x11b --no-bench --target 1000
XDG_CACHE_HOME=$scratch fits 'a timed comparison' --design toy --forks 3 --native --hardware --no-synthesis small-aes midori
command=analyse fits 'the analysis of a tweakable cipher' craft --seconds 5
command=analyse fits 'the analysis of a long cipher' skinny-128-384 --seconds 3
