package dev.widetrail.diffusion.circuit.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Boyar and Peralta's heuristic, with random ties. Each step adds the gate that brings the rows
 * nearest to the signals at hand; among equals it prefers uneven distances, which finish rows
 * early. A table over all words gives the distances, so it is for narrow blocks.
 */
final class BoyarPeralta {
  static final int MAX_INPUTS = 16;

  private final int[] rows;
  private final XorProgram.Builder builder;

  /** The word that each signal computes. */
  private final List<Integer> signals = new ArrayList<>();

  /** For every word, the fewest signals whose sum it is. */
  private final byte[] terms;

  private BoyarPeralta(Bits bits) {
    rows = bits.rows().stream().mapToInt(row -> row.stream().map(bit -> 1 << bit).sum()).toArray();
    builder = new XorProgram.Builder(bits.columns());
    terms = new byte[1 << bits.columns()];
    for (int word = 0; word < terms.length; word++) {
      terms[word] = (byte) Integer.bitCount(word);
    }
    for (int bit = 0; bit < bits.columns(); bit++) {
      signals.add(1 << bit);
    }
  }

  /** A program for a matrix of up to {@link #MAX_INPUTS} columns that has no zero row. */
  static XorProgram solve(Bits bits, SplitMix dice) {
    BoyarPeralta search = new BoyarPeralta(bits);
    while (Arrays.stream(search.rows).anyMatch(row -> search.terms[row] > 1)) {
      search.addBestGate(dice);
    }
    return search.builder.build(Arrays.stream(search.rows).map(search.signals::indexOf).toArray());
  }

  private void addBestGate(SplitMix dice) {
    long best = Long.MAX_VALUE;
    int left = 0;
    int right = 0;
    int ties = 0;
    for (int i = 0; i < signals.size(); i++) {
      for (int j = 0; j < i; j++) {
        long score = score(signals.get(i) ^ signals.get(j));
        ties = score < best ? 0 : ties;
        if (score <= best && dice.below(++ties) == 0) {
          best = score;
          left = i;
          right = j;
        }
      }
    }
    builder.xor(left, right);
    int sum = signals.get(left) ^ signals.get(right);
    signals.add(sum);
    for (int word = 0; word < terms.length; word++) {
      terms[word] = (byte) Math.min(terms[word], terms[word ^ sum] + 1);
    }
  }

  /** Lower is better. A gate that finishes a row comes before all others. */
  private long score(int word) {
    long total = 0;
    long squares = 0;
    for (int row : rows) {
      if (row == word && terms[row] > 1) {
        return -1;
      }
      int distance = Math.min(terms[row] - 1, terms[row ^ word]);
      total += distance;
      squares += (long) distance * distance;
    }
    return (total << Integer.SIZE) - squares;
  }
}
