#!/usr/bin/env bash
# CBC solves exported models to the figures that trails gives.
set -euo pipefail
need cbc coinor-cbc
need jq jq
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# check PROPAGATION BOUND ARGUMENTS...
check() {
  local propagation=$1 bound=$2 ours theirs
  shift 2
  ours=$(./widetrail trails "$@" --lp "$work/model.lp" --propagation "$propagation" --json |
    jq ".$propagation.${bound}[-1]")
  cbc "$work/model.lp" seconds 300 solve solution "$work/solution" >"$work/log"
  theirs=$(sed -n '1s/^Optimal - objective value \([0-9]*\)\.0*$/\1/p' "$work/solution")
  echo "$* ($propagation): widetrail $ours, CBC ${theirs:-no optimum}"
  [ "$ours" = "$theirs" ]
  rm "$work/solution"
}

check differential byMatrix aes-128 --rounds 4
check differential byMatrix skinny-64-64 --rounds 5
check linear byMatrix skinny-64-64 --rounds 5
check linear byBranch skinny-64-64 --rounds 5 --by-branch
check differential byMatrix led-like --rounds 3 --field 0x13 \
  --layer '[[11,10,10,1],[9,9,8,1],[7,6,6,0],[4,4,5,1]]'
