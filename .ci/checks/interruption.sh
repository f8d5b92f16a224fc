#!/usr/bin/env bash
# A stopped comparison, or one whose fork dies, keeps its analysis, names the cause and leaves no process.
# A stopped analysis gives what it has proved.
set -euo pipefail
need pgrep procps
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT

# stop parent|fork SIGNAL STATUS MESSAGE
stop() {
  local parent fork status=0
  echo old >"$scratch/table.csv"
  set -m # Without job control, a background job ignores Ctrl-C.
  ./widetrail compare aes midori --json --csv "$scratch/table.csv" >"$scratch/out" 2>"$scratch/err" &
  parent=$!
  set +m
  until fork=$(pgrep -P "$parent" -f ForkedMain); do
    kill -0 "$parent"
    sleep 0.2
  done
  sleep 2
  kill -s "$2" "${!1}"
  wait "$parent" || status=$?
  tail -n 1 "$scratch/err"
  [ "$status" = "$3" ]
  grep -q "$4" "$scratch/err"
  grep -q '"matchedRounds" : 15' "$scratch/out"
  [ "$(cat "$scratch/table.csv")" = old ]
  if kill -0 "$fork" 2>/dev/null; then exit 1; fi
}

stop parent INT 130 'was interrupted'
stop fork KILL 70 'ended by signal 9'

set -m
./widetrail analyse skinny-64-192 --seconds 600 --json >"$scratch/out" &
set +m
sleep 6
kill -s INT $!
SECONDS=0
wait $! || [ $? = 130 ]
[ "$SECONDS" -lt 30 ]
grep -q '"interrupted" : true' "$scratch/out"
grep -q '"attack" : "integral"' "$scratch/out"
