#!/usr/bin/env bash
# Builds and runs exported ciphers, and holds `hardware` against Yosys. It takes a sample; with the
# argument `all` it takes every named cipher and 66 random designs, and several minutes.
set -euo pipefail
need cc gcc
need clang clang
need iverilog iverilog
need yosys yosys
need valgrind valgrind
need jq jq

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
export XDG_CACHE_HOME=$work/cache

fail() {
  echo "whole-ciphers: $1" >&2
  exit 1
}

# Each builds the test in the folder $1, and runs it. For C, a compiler and its flags follow.
run_c() {
  "${@:2}" -Wall -Wextra -Werror -o "$1/c" "$1/cipher.c" "$1/test.c" || fail "${*:2} refuses $1"
  "$1/c" >"$1/log" && grep -qx PASS "$1/log"
}

run_verilog() {
  iverilog "${@:2}" -o "$1/v" "$1/cipher.v" "$1/test.v" || fail "iverilog refuses $1"
  vvp -n "$1/v" >"$1/log" && grep -qx PASS "$1/log"
}

passes() {
  "$@" || fail "$* failed: $(head -3 "$2/log")"
}

designs=(toy aes-128 mantis-5 examples/{klein-64,rectangle-80}.toml random-{1,3,4,6} opaque-{0,7})
if [ "${1:-}" = all ]; then
  mapfile -t designs < <(./widetrail list | awk 'NR > 1 { if (!NF) exit; print $1 }')
  designs+=(examples/*.toml random-{0..54} opaque-{0..10})
fi
java -cp cli/target/widetrail.jar:ciphers/target/test-classes dev.widetrail.ciphers.ExportMany \
  "$work" "${designs[@]}"
for design in "${designs[@]}"; do
  passes run_c "$work/${design##*/}" cc -O2
  passes run_verilog "$work/${design##*/}"
done
echo "whole-ciphers: ${#designs[@]} designs pass in C, in Verilog and on the native engine"

for design in mantis-5 random-3; do
  passes run_c "$work/$design" clang -O2 -std=c99 -pedantic
  passes run_c "$work/$design" cc -O2 -march=native
  passes run_c "$work/$design" cc -O2 -DCIPHER_VECTOR_BITS=256
  passes run_c "$work/$design" cc -O1 -fsanitize=address,undefined -fno-sanitize-recover=all
done
echo 'whole-ciphers: the C passes with Clang, at other widths and under the sanitizers'

# Valgrind reports a branch or an address that depends on memory that was never written.
cat >"$work/aes-128/secrets.c" <<'END'
#include <stdlib.h>
#include "cipher.h"
int main(int count, char **arguments) {
  static cipher_keys keys;
  uint8_t *secret = malloc(CIPHER_KEY_BYTES + 3 * CIPHER_BLOCK_BYTES);
  cipher_set_key(&keys, secret);
  cipher_encrypt(&keys, secret, secret, 3);
  cipher_decrypt(&keys, secret, secret, 3);
  if (count > 1) cipher_encrypt_block(&keys, secret, secret);
}
END
cc -O2 -w -o "$work/secrets" "$work"/aes-128/{cipher,secrets}.c
valgrind -q --error-exitcode=1 "$work/secrets" || fail 'the bitsliced C depends on a secret'
! valgrind -q --error-exitcode=1 "$work/secrets" tables 2>/dev/null || fail 'Valgrind missed tables'
echo 'whole-ciphers: no branch or address of the bitsliced C depends on a secret'

cat >"$work/hostile.toml" <<'END'
base = "toy"
name = "*/ #error `undefined \" $(touch x) %s%n endmodule ??/ \\"
END
for format in c verilog; do
  ./widetrail export "$work/hostile.toml" --format "$format" --output "$work/hostile" >/dev/null
done
passes run_c "$work/hostile" cc -O2 -trigraphs
passes run_verilog "$work/hostile" -g2012
sed -i -E '0,/"0000", "[0-9a-f]+"/s/"0000", ("[0-9a-f]+"\})/"0001", \1/' "$work/hostile/test.c"
sed -i "s/check(16'h0,/check(16'h1,/" "$work/hostile/test.v"
! run_c "$work/hostile" cc -O2 || fail 'test.c passed a wrong vector'
! run_verilog "$work/hostile" || fail 'test.v passed a wrong vector'
echo 'whole-ciphers: a hostile name stays text, and a wrong vector fails'

./widetrail export led-64 --rounds 4 --serial --shallow --format verilog --output "$work/serial" >/dev/null
passes run_verilog "$work/serial"
(cd "$work/toy" && yosys -q -p 'read_verilog cipher.v; synth; check -assert; write_verilog cipher.v')
passes run_verilog "$work/toy"
echo 'whole-ciphers: a serial layer passes, and so does what Yosys makes of the Verilog'

# Our count against Yosys's, which has only read the Verilog. A multiplexer is three gates.
ours=$(./widetrail hardware mantis-5 --unrolled --no-synthesis --json | jq .gates)
theirs=$(yosys -p "read_verilog -defer $work/mantis-5/cipher.v; hierarchy -top cipher_encrypt_unrolled_core
  proc; flatten; techmap; opt_expr -mux_bool; opt_clean; stat" | grep -E '^[ 0-9]+[$]_(AND|OR|XOR)_' | grep -oE '[0-9]+')
[ "$ours" = $((${theirs//$'\n'/+})) ] || fail "we count $ours gates, and Yosys ${theirs//$'\n'/ + }"

./widetrail compare led midori --design led-like --no-bench --hardware --json >"$work/compare.json"
./widetrail hardware led-like --layer led --json >"$work/led.json"
jq -e --slurpfile led "$work/led.json" '
  [.layers[].hardware] as [$mds, $nmds] | $mds == ($led[0] | del(.design, .rounds))
  and $nmds.gateEquivalents < $mds.gateEquivalents and $nmds.delay < $mds.delay
  and $mds.withDecryption.gateEquivalents > $mds.gateEquivalents and $mds.library == "generic"' \
  "$work/compare.json" >/dev/null || fail 'synthesis gave other figures than expected'

# Real cells, under a name that a shell would act on.
cells=/usr/share/qflow/tech/osu018/osu018_stdcells.lib
[ -f "$cells" ] || need "$cells" qflow-tech-osu018
cp "$cells" "$work/a; exit 1 'b.lib"
./widetrail hardware toy --liberty "$work/a; exit 1 'b.lib" --json |
  jq -e '.delayUnit == "ns" and .delay > 0.2 and .delay < 5 and .gateEquivalents > 150 and .gateEquivalents < 600' \
    >/dev/null || fail 'a Liberty file gave figures out of range'
echo 'whole-ciphers: hardware agrees with Yosys, and takes a Liberty file'
