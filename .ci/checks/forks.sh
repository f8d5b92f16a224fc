#!/usr/bin/env bash
# A timing runs under the user's heap options, says why it cannot, and waits only for a held lock.
set -euo pipefail
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
lock=$scratch/jmh.lock
bench() { JAVA_OPTS="-Djava.io.tmpdir=$scratch $1" timeout 120 ./widetrail bench toy --forks 1 --json; }

# fails OPTIONS MESSAGE
fails() {
  local status=0
  bench "$1" 2>"$scratch/err" || status=$?
  tail -n 1 "$scratch/err"
  [ "$status" = 70 ]
  grep -q "^widetrail: .*$2" "$scratch/err"
}

echo "Lock files that cannot be used"
mkdir "$lock"
fails '' "$lock"
rmdir "$lock"
ln -s "$scratch/missing/lock" "$lock"
fails '' "$lock"
rm "$lock"

echo "A fork that cannot start, since only its parent is given the larger heap"
JAVA_TOOL_OPTIONS='-Xms1g -Xmx64m' fails -Xmx2g 'Initial heap size'

echo "A lock that is held for a while, and then forks with a large initial heap"
cat >"$scratch/Holder.java" <<'JAVA'
class Holder {
  public static void main(String[] args) throws Exception {
    try (var file = new java.io.RandomAccessFile(args[0], "rw");
        var lock = file.getChannel().lock()) {
      System.out.println("held");
      while (!java.nio.file.Files.readString(java.nio.file.Path.of(args[1])).contains("Waiting")) {
        Thread.sleep(100);
      }
    }
  }
}
JAVA
: >"$scratch/err"
timeout 60 java "$scratch/Holder.java" "$lock" "$scratch/err" | {
  read -r _
  JAVA_TOOL_OPTIONS=-Xms1g bench '' >"$scratch/out" 2>"$scratch/err"
}
grep Waiting "$scratch/err"
grep -Eq '"mbPerSecond" : [1-9]' "$scratch/out"
