#!/usr/bin/env bash
# A search sharded by GNU parallel against the whole one, and a search that is told to stop.
set -euo pipefail
need parallel parallel
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
fail() {
  echo "shards: $1" >&2
  exit 1
}

search=(./widetrail search --field 0xb --order 3 --class mds --seconds 600)
"${search[@]}" --json >"$work/whole.json"
grep -q '"exhausted" : true' "$work/whole.json" || fail "the whole search was not exhausted"
parallel --halt now,fail=1 --quote \
  "${search[@]}" --threads 1 --shard {}/3 --output "$work/part-{}.json" ::: 1 2 3 >/dev/null
./widetrail search --json --merge "$work"/part-*.json >"$work/merged.json"
diff "$work/whole.json" "$work/merged.json" || fail "the merged shards differ from the whole search"

./widetrail search --json --merge "$work"/part-[13].json >"$work/merged.json" 2>"$work/log"
grep -q '"exhausted" : false' "$work/merged.json" || fail "two shards of three count as exhausted"
grep -q 'missing: 2/3' "$work/log" || fail "the missing shard is not named"

# A script's background job ignores SIGINT. SIGTERM, which Slurm sends, takes the same path.
./widetrail search --field 0x11b --order 4 --class mds --seconds 120 --json \
  >"$work/stopped.json" 2>"$work/progress" &
job=$!
until grep -qs 'best' "$work/progress" || ! kill -0 "$job" 2>/dev/null; do sleep 0.2; done
kill -TERM "$job"
wait "$job" || true
grep -q '"xors"' "$work/stopped.json" || fail "a stopped search did not print its best so far"
echo "shards: three shards equal the whole search, and a stopped search kept its results"
