package dev.widetrail.ciphers.search;

import dev.widetrail.framework.SboxCircuit;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * XOR gates that make given sums of at most eight bits, each sum written as a mask. Read backwards,
 * the same gates compute the transposed map, from many signals to few.
 */
final class SmallLinearMap {
  private static final int MASKS = 256;

  private record Step(int left, int right) {}

  private final int bits;
  private final int[] sums;
  private final List<Step> steps = new ArrayList<>();

  /** Makes every sum that is one gate away; when none is, adds the helper that leads to most. */
  SmallLinearMap(int bits, int[] sums) {
    this.bits = bits;
    this.sums = sums.clone();
    Known known = new Known();
    for (int bit = 0; bit < bits; bit++) {
      known.add(1 << bit);
    }
    while (known.addReachableSums() > 0) {
      known.add(bestHelper(known));
    }
    for (int i = bits; i < known.count; i++) {
      steps.add(
          new Step(known.operand[known.masks[i]], known.masks[i] ^ known.operand[known.masks[i]]));
    }
  }

  private int bestHelper(Known known) {
    int best = 0;
    int bestScore = Integer.MAX_VALUE;
    for (int mask = 1; mask < MASKS; mask++) {
      if (known.operand[mask] != 0 && !known.has[mask]) {
        Known trial = known.copy();
        trial.add(mask);
        int score = trial.addReachableSums() * MASKS - trial.reachable;
        if (score < bestScore) {
          bestScore = score;
          best = mask;
        }
      }
    }
    return best;
  }

  int gates() {
    return steps.size();
  }

  /** The signal of each sum of the inputs. */
  int[] spread(SboxCircuit.Builder circuit, int[] inputs) {
    int[] signals = new int[MASKS];
    for (int bit = 0; bit < bits; bit++) {
      signals[1 << bit] = inputs[bit];
    }
    for (Step step : steps) {
      signals[step.left ^ step.right] = circuit.xor(signals[step.left], signals[step.right]);
    }
    return Arrays.stream(sums).map(sum -> signals[sum]).toArray();
  }

  /** For each bit, the XOR of the terms whose masks have that bit. */
  int[] gather(SboxCircuit.Builder circuit, int[] terms) {
    int[] totals = new int[MASKS];
    Arrays.fill(totals, -1);
    for (int i = 0; i < sums.length; i++) {
      totals[sums[i]] = plus(circuit, totals[sums[i]], terms[i]);
    }
    for (int i = steps.size() - 1; i >= 0; i--) {
      Step step = steps.get(i);
      int total = totals[step.left ^ step.right];
      totals[step.left] = plus(circuit, totals[step.left], total);
      totals[step.right] = plus(circuit, totals[step.right], total);
    }
    int[] outputs = new int[bits];
    Arrays.setAll(outputs, bit -> totals[1 << bit]);
    return outputs;
  }

  private static int plus(SboxCircuit.Builder circuit, int total, int term) {
    return total < 0 ? term : term < 0 ? total : circuit.xor(total, term);
  }

  /** The masks made so far, and for each that one gate could make, an operand of that gate. */
  private final class Known {
    int[] masks = new int[64];
    int[] operand = new int[MASKS];
    boolean[] has = new boolean[MASKS];
    int count;
    int reachable;

    Known copy() {
      Known copy = new Known();
      copy.masks = masks.clone();
      copy.operand = operand.clone();
      copy.has = has.clone();
      copy.count = count;
      copy.reachable = reachable;
      return copy;
    }

    void add(int mask) {
      for (int i = 0; i < count; i++) {
        if (operand[mask ^ masks[i]] == 0) {
          operand[mask ^ masks[i]] = mask;
          reachable++;
        }
      }
      has[mask] = true;
      masks[count++] = mask;
    }

    /** Returns how many sums are still missing. */
    int addReachableSums() {
      while (true) {
        int before = count;
        int missing = 0;
        for (int sum : sums) {
          if (sum != 0 && !has[sum]) {
            if (operand[sum] == 0) {
              missing++;
            } else {
              add(sum);
            }
          }
        }
        if (count == before) {
          return missing;
        }
      }
    }
  }
}
