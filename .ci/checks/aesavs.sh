#!/usr/bin/env bash
# NIST's AES validation files through `vectors --check`, where they are at hand.
set -euo pipefail

folder=../shared/data/aesavs
if [ ! -d "$folder" ]; then
  echo "aesavs: skipped, $folder is not there"
  exit 0
fi

total=0
for bits in 128 192 256; do
  counts=$(cat "$folder"/ECB*"$bits".rsp | ./widetrail vectors "aes-$bits" --check -)
  echo "$counts"
  total=$((total + ${counts%% passed*}))
done
if [ "$total" -ne 2138 ]; then
  echo "aesavs: $total vectors passed, not 2138" >&2
  exit 1
fi

# The first ciphertext of this file starts with 0.
status=0
counts=$(sed '1,/^CIPHERTEXT/s/^CIPHERTEXT = 0/CIPHERTEXT = 1/' "$folder/ECBGFSbox128.rsp" |
  ./widetrail vectors aes-128 --check - 2>&1) || status=$?
if [ "$status" -ne 1 ] || [[ $counts != *"13 passed, 1 failed"* ]]; then
  echo "aesavs: a changed vector gave exit $status and: $counts" >&2
  exit 1
fi
echo "aesavs: $total vectors passed, and a changed one was caught"
