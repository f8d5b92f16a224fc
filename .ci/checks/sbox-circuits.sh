#!/usr/bin/env bash
# The search named in a stored circuit's first line still gives that file. With no arguments only
# PRESENT's is repeated, since AES's take minutes.
set -euo pipefail

for name in "${@:-present}"; do
  file=ciphers/src/main/resources/dev/widetrail/ciphers/circuits/$name.txt
  read -r _ _ _ starts seed <"$file"
  java -cp cli/target/widetrail.jar:ciphers/target/test-classes \
    dev.widetrail.ciphers.search.CircuitSearch "$name" "$starts" "$seed" 2>/dev/null | diff - "$file"
  echo "sbox-circuits: $name is reproduced"
done
