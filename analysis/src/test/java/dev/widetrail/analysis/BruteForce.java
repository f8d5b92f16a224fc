package dev.widetrail.analysis;

import dev.widetrail.analysis.impossible.Impossibility;
import dev.widetrail.framework.Design;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The definitions, on every value of a column and every pair of patterns of a state. */
final class BruteForce {
  private BruteForce() {}

  /** Whether some real difference or mask takes each input pattern to each output pattern. */
  static boolean[][] columnSteps(Design design, Propagation propagation) {
    int bits = design.rows() * design.cellBits();
    int[] images = IntStream.range(0, bits).map(bit -> mixedBit(design, bit)).toArray();
    boolean[][] steps = new boolean[1 << design.rows()][1 << design.rows()];
    for (int value = 0; value < 1 << bits; value++) {
      int image = 0;
      int inputMask = 0;
      for (int bit = 0; bit < bits; bit++) {
        image ^= (value >> bit & 1) * images[bit];
        inputMask |= (Integer.bitCount(images[bit] & value) & 1) << bit;
      }
      if (propagation == Propagation.DIFFERENTIAL) {
        steps[pattern(design, value)][pattern(design, image)] = true;
      } else {
        steps[pattern(design, inputMask)][pattern(design, value)] = true;
      }
    }
    return steps;
  }

  private static int mixedBit(Design design, int bit) {
    int[] cells = new int[design.cells()];
    cells[bit / design.cellBits()] = 1 << (bit % design.cellBits());
    int[] mixed = design.mix(cells);
    return IntStream.range(0, design.rows()).map(i -> mixed[i] << (i * design.cellBits())).sum();
  }

  private static int pattern(Design design, int column) {
    int pattern = 0;
    for (int row = 0; row < design.rows(); row++) {
      pattern |=
          (column >> (row * design.cellBits())) % (1 << design.cellBits()) == 0 ? 0 : 1 << row;
    }
    return pattern;
  }

  /** The least weights of 1, 2, ... rounds. */
  static int[] leastWeights(Design design, BiPredicate<Integer, Integer> step, int rounds) {
    int states = 1 << design.cells();
    int[][] successors = new int[states][];
    Arrays.setAll(successors, state -> successors(design, step, state));
    int[] weights = IntStream.range(0, states).map(Integer::bitCount).toArray();
    int[] least = new int[rounds];
    for (int round = 0; round < rounds; round++) {
      least[round] = Arrays.stream(weights, 1, states).min().orElseThrow();
      int[] next = new int[states];
      Arrays.fill(next, Integer.MAX_VALUE);
      for (int from = 1; from < states; from++) {
        for (int to : successors[from]) {
          next[to] = Math.min(next[to], weights[from] + Integer.bitCount(to));
        }
      }
      weights = next;
    }
    return least;
  }

  /** For 1, 2, ... rounds, the pairs of single cells that no trail joins. */
  static List<List<Impossibility.Pair>> missedPairs(
      Design design, BiPredicate<Integer, Integer> step, int rounds) {
    int[][] successors = new int[1 << design.cells()][];
    Arrays.setAll(successors, state -> successors(design, step, state));
    List<List<Impossibility.Pair>> missed =
        Stream.<List<Impossibility.Pair>>generate(ArrayList::new).limit(rounds).toList();
    for (int input = 0; input < design.cells(); input++) {
      BitSet reached = new BitSet();
      reached.set(1 << input);
      for (List<Impossibility.Pair> pairs : missed) {
        for (int output = 0; output < design.cells(); output++) {
          if (!reached.get(1 << output)) {
            pairs.add(new Impossibility.Pair(input, output));
          }
        }
        BitSet next = new BitSet();
        reached.stream().flatMap(state -> IntStream.of(successors[state])).forEach(next::set);
        reached = next;
      }
    }
    return missed;
  }

  private static int[] successors(Design design, BiPredicate<Integer, Integer> step, int state) {
    int[] cells =
        design.permute(IntStream.range(0, design.cells()).map(i -> state >> i & 1).toArray());
    int[] found = {0};
    for (int column = 0; column < design.columns(); column++) {
      int top = column * design.rows();
      int input = IntStream.range(0, design.rows()).map(row -> cells[top + row] << row).sum();
      int[] before = found;
      found =
          IntStream.range(0, 1 << design.rows())
              .filter(output -> step.test(input, output))
              .flatMap(output -> IntStream.of(before).map(rest -> rest | output << top))
              .toArray();
    }
    return found;
  }
}
