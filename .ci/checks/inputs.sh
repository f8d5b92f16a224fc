#!/usr/bin/env bash
# Matrices as people paste them, through `classify`, where the samples are at hand.
set -euo pipefail

folder=../shared/inputs
if [ ! -d "$folder" ]; then
  echo "inputs: skipped, $folder is not there"
  exit 0
fi

# reads_as FIELD MATRIX FILE...
reads_as() {
  local field=$1 expected file
  expected=$(./widetrail classify "$2" --field "$field")
  for file in "${@:3}"; do
    if [ "$(./widetrail classify "$folder/$file" --field "$field")" != "$expected" ]; then
      echo "inputs: $file does not read as $2" >&2
      exit 1
    fi
  done
}

reads_as 0x11b aes aes-standard.txt aes-spreadsheet.csv aes-python.txt aes-sage.txt
reads_as 0x11b 'circ(14,11,13,9)' aes-inverse-c.txt aes-inverse-bare-hex.txt
reads_as 0x13 '11 10 10 1; 9 9 8 1; 7 6 6 0; 4 4 5 1' nmds-latex.txt nmds-superscripts.txt
reads_as 'GF(2)' skinny skinny-slp.txt
echo "inputs: every sample reads as it should"
