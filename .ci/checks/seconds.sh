#!/usr/bin/env bash
# --seconds covers a whole comparison, even of a layer that is too large to classify or optimise.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
RANDOM=1
{
  echo 'field: 0x11b'
  for _ in {1..96}; do
    for _ in {1..96}; do printf '%s ' $((RANDOM % 256)); done
    echo
  done
} >"$scratch/large.txt"

for option in --layer --; do
  SECONDS=0
  ./widetrail compare --design toy --no-bench --seconds 4 "$option" "$scratch/large.txt" >/dev/null
  echo "seconds: with $option, a limit of 4 s took $SECONDS"
  [ "$SECONDS" -le 10 ] # Room for a busy machine.
done
