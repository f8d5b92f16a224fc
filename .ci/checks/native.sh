#!/usr/bin/env bash
# The native engine from the command line: on each JDK, in a timing, and with no compiler.
set -euo pipefail
need cc gcc
need jq jq
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
export XDG_CACHE_HOME=$scratch/cache
head -c 1000003 /dev/urandom >"$scratch/plain"

sealed() {
  ./widetrail encrypt led-64 --key 0123456789abcdef --mode ctr --iv 00000000 --engine "$1" <"$scratch/plain" | cksum
}

expected=$(sealed table)
for jdk in "${JAVA_HOME:-}" /usr/lib/jvm/*25*; do
  [ -z "$jdk" ] || [ -x "$jdk/bin/java" ] || continue
  [ "$(JAVA_HOME=$jdk sealed native 2>"$scratch/err")" = "$expected" ]
  [ ! -s "$scratch/err" ]
  echo "native: it agrees with the table engine on ${jdk:-the default JDK}"
done
./widetrail vectors mantis-5 --check --engine native

./widetrail compare small-aes midori --design toy --native --forks 1 --json 2>/dev/null |
  jq -e '(.nativeFastest | length > 0) and all(.layers[]; .throughput.native.decrypt.mbPerSecond > 0)' >/dev/null

status=0
CC=no-such-cc ./widetrail bench toy --native >"$scratch/out" 2>"$scratch/err" || status=$?
[ "$status" = 2 ]
[ ! -s "$scratch/out" ]
[ "$(wc -l <"$scratch/err")" = 1 ]
grep 'needs a C compiler' "$scratch/err"
[ "$(CC=no-such-cc sealed bitsliced 2>/dev/null)" = "$expected" ]
