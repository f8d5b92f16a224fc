package dev.widetrail.analysis.internal.solver;

import static java.util.Comparator.comparingInt;

import com.google.common.collect.ImmutableList;
import dev.widetrail.analysis.internal.model.Transitions;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A column's transitions in a short form for solvers. An active column is one of a few listed light
 * pairs, or else it is heavy and lies in none of the forbidden cubes. Pairs are numbered as in
 * {@link Transitions}.
 *
 * @param heavy the least weight of a pair that is not listed
 */
record ColumnEncoding(int heavy, ImmutableList<Integer> lightPairs, ImmutableList<Cube> forbidden) {
  /** The pairs that agree with {@code pair} outside the {@code free} bits. */
  record Cube(int pair, int free) {}

  static ColumnEncoding of(Transitions transitions) {
    if (transitions.table().isEmpty()) {
      return new ColumnEncoding(transitions.branch(), ImmutableList.of(), ImmutableList.of());
    }
    BitSet allowed = transitions.table().get();
    int bits = 2 * transitions.order();
    BitSet covered = new BitSet();
    List<Cube> cubes = new ArrayList<>();
    List<ColumnEncoding> choices = new ArrayList<>();
    for (int heavy = bits; heavy >= transitions.branch(); heavy--) {
      for (int pair = 0; pair < 1 << bits; pair++) {
        if (Integer.bitCount(pair) == heavy && !allowed.get(pair) && !covered.get(pair)) {
          Cube cube = widen(pair, bits, allowed);
          members(cube).forEach(covered::set);
          cubes.add(cube);
        }
      }
      choices.add(
          new ColumnEncoding(heavy, lighterThan(heavy, allowed), ImmutableList.copyOf(cubes)));
    }
    return choices.stream().min(comparingInt(ColumnEncoding::size)).orElseThrow();
  }

  int size() {
    return lightPairs.size() + forbidden.size();
  }

  private static ImmutableList<Integer> lighterThan(int heavy, BitSet allowed) {
    return allowed.stream()
        .filter(pair -> pair != 0 && Integer.bitCount(pair) < heavy)
        .boxed()
        .collect(ImmutableList.toImmutableList());
  }

  /** Frees each bit in turn, if that takes in no allowed pair. */
  private static Cube widen(int pair, int bits, BitSet allowed) {
    int free = 0;
    for (int bit = 1; bit < 1 << bits; bit <<= 1) {
      if (members(new Cube(pair ^ bit, free)).noneMatch(allowed::get)) {
        free |= bit;
      }
    }
    return new Cube(pair, free);
  }

  private static IntStream members(Cube cube) {
    return IntStream.iterate(cube.free, flipped -> (flipped - 1) & cube.free)
        .limit(1L << Integer.bitCount(cube.free))
        .map(flipped -> cube.pair ^ flipped);
  }
}
