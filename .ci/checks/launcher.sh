#!/usr/bin/env bash
# Whatever options Java is given, it starts, and the results hold nothing but the results.
set -euo pipefail
root=$PWD
scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
unset JAVA_OPTS JAVA_TOOL_OPTIONS JDK_JAVA_OPTIONS _JAVA_OPTIONS

launcher() { "$root/widetrail" "$@"; }
jar_alone() { java -jar "$root/cli/target/widetrail.jar" "$@"; }
fail() {
  echo "launcher: $1" >&2
  cat err >&2
  exit 1
}
# refused MESSAGE COMMAND...
refused() {
  local status=0
  "${@:2}" 2>err || status=$?
  if [ "$status" != 2 ] || ! grep -q "$1" err; then fail "status $status, not 2 and '$1'"; fi
}

encrypt=(encrypt aes-128 --key 00000000000000000000000000000000)
head -c 32 /dev/zero >plain
# AES-128 of a zero block under the zero key, twice.
printf '\x66\xe9\x4b\xd4\xef\x8a\x2c\x3b\x88\x4c\xfa\x59\xca\x34\x2b\x2e%.0s' 1 2 >expected
encrypts() { "$1" "${encrypt[@]}" <plain 2>err | cmp - expected || fail "$1 spoilt the ciphertext"; }

echo "Warnings and logs of the JVM"
JAVA_TOOL_OPTIONS=-XX:+UseLargePages encrypts launcher
_JAVA_OPTIONS='-verbose:gc -XX:+PrintCommandLineFlags' encrypts launcher
grep -q 'Using Serial' err || fail "the log did not reach standard error"
launcher show toy --json >toy.json
JAVA_OPTS=-Xlog:gc launcher show toy --json 2>err | cmp - toy.json

echo "The jar alone refuses what is spoilt at its start, and turns off a later log"
encrypts jar_alone
JAVA_TOOL_OPTIONS='-XX:+UseLargePages -Xlog:disable' encrypts jar_alone
JAVA_TOOL_OPTIONS=-verbose:gc refused 'messages of its own' jar_alone "${encrypt[@]}" <plain >out
_JAVA_OPTIONS=-Xlog:gc refused 'messages of its own' jar_alone show toy --json >out
if [ -n "$(java -XX:+UseLargePages -version 2>/dev/null)" ]; then
  JAVA_TOOL_OPTIONS=-XX:+UseLargePages refused 'messages of its own' jar_alone "${encrypt[@]}" <plain >out
fi
JAVA_TOOL_OPTIONS='-XX:+UseSerialGC -Xmn64m -Xlog:gc+cpu' \
  jar_alone compare aes --no-bench --json 2>err >out
if grep 'GC(' out; then fail "a collection was logged among the results"; fi

echo "The user's own collector"
echo -XX:+UseG1GC >options
echo +UseG1GC >flags
for setting in _JAVA_OPTIONS=-XX:+UseG1GC JAVA_OPTS=@options JDK_JAVA_OPTIONS=@options \
  JAVA_TOOL_OPTIONS=-XX:VMOptionsFile=options JAVA_OPTS=-XX:Flags=flags JAVA_OPTS=-XX:+AggressiveHeap; do
  env "$setting" "$root/widetrail" --version >out 2>err || fail "$setting"
done

echo "A runtime without the vector module"
encrypts launcher
grep -q incubator err || fail "the vector module was not added where it exists"
jlink --add-modules java.base,java.management --output runtime
JAVA_HOME=$scratch/runtime encrypts launcher

echo "Redirections"
{
  echo before
  launcher show toy --json
  echo after
} >out 2>&1
cmp out <(echo before && cat toy.json && echo after)
echo 'circ(1,1,1,0)' >layer
cp layer layer.old
launcher classify /dev/fd/3 --field 0x3 3<layer | grep NMDS >/dev/null
# shellcheck disable=SC2094 # That mistake is the one to be caught.
for run in launcher jar_alone; do
  refused 'as standard input' "$run" "${encrypt[@]}" <layer >>layer
  refused 'as standard input' "$run" trails toy --layer - --field 0x3 --lp layer <layer
  refused 'cannot write standard output' "$run" classify layer --field 0x3 >>layer
  refused 'as standard output' "$run" trails toy --lp out >out
  refused 'as standard error' "$run" trails toy --lp err
  cmp layer layer.old
  refused 'as standard input' "$run" "${encrypt[@]}" <out >out
done
