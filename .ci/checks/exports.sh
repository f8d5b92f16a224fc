#!/usr/bin/env bash
# Runs the exported Verilog and C on every unit vector and on random columns, and compares with the
# matrix product, which this script works out for itself.
set -euo pipefail
need iverilog iverilog
need cc gcc

work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
RANDOM=1

# Sets `product` to the layer in `entries`, `modulus`, `degree`, `order` and `width` times $1.
multiply() {
  local row column part factor value sum
  product=0
  for ((row = 0; row < order; row++)); do
    for ((part = 0; part < width; part += degree)); do
      sum=0
      for ((column = 0; column < order; column++)); do
        value=$(($1 >> (column * width + part) & (1 << degree) - 1))
        for ((factor = entries[row * order + column]; factor > 0; factor >>= 1)); do
          sum=$((sum ^ (factor & 1) * value))
          value=$((value << 1 ^ (value >> (degree - 1)) * modulus))
        done
      done
      product=$((product | sum << (row * width + part)))
    done
  done
}

# Each prints the circuit's output for every line of $work/inputs.
run_verilog() {
  cat >"$work/bench.v" <<END
module bench;
  reg [63:0] inputs [0:$((count - 1))];
  reg [$((bits - 1)):0] x;
  wire [$((bits - 1)):0] y;
  integer k;
  mix_check layer (.x(x), .y(y));
  initial begin
    \$readmemh("$work/inputs", inputs);
    for (k = 0; k < $count; k = k + 1) begin
      x = inputs[k];
      #1 \$display("%0h", y);
    end
  end
endmodule
END
  iverilog -g2001 -Wall -o "$work/bench" "$work/bench.v" "$work/circuit.verilog"
  vvp -n "$work/bench"
}

run_c() {
  cat >"$work/main.c" <<END
#include <inttypes.h>
#include <stdio.h>
#include "circuit.c"
int main(void) {
  uint64_t x, words[$bits];
  for (int lane = 0; scanf("%" SCNx64, &x) == 1; lane = (lane + 1) % 64) {
    uint64_t y = 0;
    for (int i = 0; i < $bits; i++) words[i] = (x >> i & 1) << lane;
    mix_check(words, words);
    for (int i = 0; i < $bits; i++) y |= (words[i] >> lane & 1) << i;
    printf("%" PRIx64 "\n", y);
  }
}
END
  cc -std=c99 -pedantic -Wall -Wextra -Werror -o "$work/main" "$work/main.c"
  "$work/main" <"$work/inputs"
}

fail() {
  echo "exports: $1" >&2
  exit 1
}

# check NAME MODULUS DEGREE ORDER WIDTH 'ENTRIES' [OPTION...]
check() {
  local name=$1 format k x
  modulus=$2 degree=$3 order=$4 width=$5
  read -ra entries <<<"$6"
  shift 6
  bits=$((order * width)) count=$((bits + 32))
  {
    [ "$degree" -eq 1 ] && echo 'field: GF(2)' || echo "field: $modulus"
    printf '0x%x\n' "${entries[@]}" | xargs -n "$order"
  } >"$work/layer.txt"
  for ((k = 0; k < count; k++)); do
    x=$((k < bits ? 1 << k : RANDOM << 52 ^ RANDOM << 39 ^ RANDOM << 26 ^ RANDOM << 13 ^ RANDOM))
    x=$((bits < 64 ? x & (1 << bits) - 1 : x))
    multiply "$x"
    printf '%x\n' "$x" >&3
    printf '%x\n' "$product"
  done >"$work/expected" 3>"$work/inputs"

  for format in verilog c; do
    ./widetrail circuit "$work/layer.txt" --width "$width" --name check --format "$format" \
      --seconds 1 "$@" >"$work/circuit.$format"
    "run_$format" >"$work/actual"
    cmp -s "$work/actual" "$work/expected" || fail "the $format of $name differs from its matrix"
    # The comparison must notice one wrong gate.
    sed -i.bak '/ t0 = /s/\^/|/' "$work/circuit.$format"
    "run_$format" >"$work/actual"
    ! cmp -s "$work/actual" "$work/expected" || fail "a wrong gate in the $format of $name passed"
  done
  echo "exports: $name agrees with its matrix in Verilog and C on $count columns"
}

check 'aes at depth 3' 0x11b 8 4 8 '2 3 1 1  1 2 3 1  1 1 2 3  3 1 1 2' --max-depth 3
check 'led in bytes' 0x13 4 4 8 '4 1 2 2  8 6 5 6  11 14 10 9  2 2 15 11'
check whirlpool 0x11d 8 8 8 '1 1 4 1 8 5 2 9  9 1 1 4 1 8 5 2  2 9 1 1 4 1 8 5  5 2 9 1 1 4 1 8 '\
'8 5 2 9 1 1 4 1  1 8 5 2 9 1 1 4  4 1 8 5 2 9 1 1  1 4 1 8 5 2 9 1'
check 'a singular layer' 0x3 1 4 4 '1 1 0 0  0 0 0 0  1 1 0 0  0 0 1 0'
