package dev.widetrail.diffusion.circuit.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Decomposition into elementary matrices. Adding one row or column to another costs one gate; this
 * takes the addition that removes most ones, again and again, and leaves the rest to {@link Paar}.
 *
 * <p>If the ones of the inverse count as well, hidden structure shows sooner, and a matrix and its
 * inverse come apart in the same way: the additions are an in-place program that runs both ways.
 */
final class Elimination {
  /** Adds the row or column {@code source} to {@code target}. */
  record Addition(boolean ofRows, int target, int source) {}

  /** The rows of a matrix, or its columns. Word w of line i is {@code words[w][i]}. */
  private static final class Lines {
    final long[][] words;
    final int[] weights;

    Lines(Bits bits) {
      words = new long[(bits.columns() + 63) / 64][bits.height()];
      weights = new int[bits.height()];
      for (int i = 0; i < weights.length; i++) {
        long[] row = bits.rows().get(i).toLongArray();
        for (int w = 0; w < row.length; w++) {
          words[w][i] = row[w];
          weights[i] += Long.bitCount(row[w]);
        }
      }
    }

    /** Adds a line to another, here and in the same matrix as the crossing lines hold it. */
    void add(int target, int source, Lines crossing) {
      for (int w = 0; w < words.length; w++) {
        for (long rest = words[w][source]; rest != 0; rest &= rest - 1) {
          int position = 64 * w + Long.numberOfTrailingZeros(rest);
          flip(target, position);
          crossing.flip(position, target);
        }
      }
    }

    private void flip(int line, int position) {
      long word = words[position >> 6][line] ^= 1L << position;
      weights[line] += 2 * (int) (word >>> position & 1) - 1;
    }

    /** Counts where a line differs from each earlier one, on top of what is in the array. */
    void addDistances(int line, int[] distances) {
      for (long[] plane : words) {
        long word = plane[line];
        for (int other = 0; other < line; other++) {
          distances[other] += Long.bitCount(word ^ plane[other]);
        }
      }
    }
  }

  private final Lines rows;
  private final Lines columns;
  private final Lines inverseRows;
  private final Lines inverseColumns;
  private final List<Addition> additions = new ArrayList<>();

  private final List<Addition> ties = new ArrayList<>();
  private int bestGain;

  /** Starts on a matrix, with its inverse if that is to count. */
  Elimination(Bits bits, Optional<Bits> inverse) {
    rows = new Lines(bits);
    columns = new Lines(bits.transpose());
    inverseRows = new Lines(inverse.orElse(new Bits(Bits.zeros(bits.columns()), 0)));
    inverseColumns =
        new Lines(inverse.map(Bits::transpose).orElse(new Bits(Bits.zeros(bits.height()), 0)));
  }

  List<Addition> additions() {
    return additions;
  }

  void apply(Addition addition) {
    if (addition.ofRows()) {
      rows.add(addition.target(), addition.source(), columns);
      inverseColumns.add(addition.source(), addition.target(), inverseRows);
    } else {
      columns.add(addition.target(), addition.source(), rows);
      inverseRows.add(addition.source(), addition.target(), inverseColumns);
    }
    additions.add(addition);
  }

  /** Goes on for as long as an addition removes this many ones. */
  void reduce(int leastGain, SplitMix dice, Budget budget) {
    while (!budget.isOver()) {
      ties.clear();
      bestGain = leastGain;
      budget.spend(scan(true, rows, inverseColumns) + scan(false, columns, inverseRows));
      if (ties.isEmpty()) {
        return;
      }
      apply(ties.get(dice.below(ties.size())));
    }
  }

  /** Weighs each addition among these lines, and returns the work that took. */
  private long scan(boolean ofRows, Lines lines, Lines inverse) {
    int count = lines.weights.length;
    int[] distances = new int[count];
    for (int i = 1; i < count; i++) {
      lines.addDistances(i, distances);
      inverse.addDistances(i, distances);
      for (int j = 0; j < i; j++) {
        int forward = lines.weights[i] + inverse.weights[j] - distances[j];
        int backward = lines.weights[j] + inverse.weights[i] - distances[j];
        distances[j] = 0;
        if (forward >= bestGain) {
          offer(new Addition(ofRows, i, j), forward);
        }
        if (backward >= bestGain) {
          offer(new Addition(ofRows, j, i), backward);
        }
      }
    }
    return 1 + (long) count * count * (2 + lines.words.length + inverse.words.length) / 160;
  }

  private void offer(Addition addition, int gain) {
    if (gain > bestGain) {
      bestGain = gain;
      ties.clear();
    }
    ties.add(addition);
  }

  /** The column additions, then a circuit for what is left, then the row additions undone. */
  XorProgram toProgram(SplitMix dice, Budget budget) {
    List<BitSet> rest = new ArrayList<>();
    for (int i = 0; i < rows.weights.length; i++) {
      long[] row = new long[rows.words.length];
      for (int w = 0; w < row.length; w++) {
        row[w] = rows.words[w][i];
      }
      rest.add(BitSet.valueOf(row));
    }
    XorProgram.Builder builder = new XorProgram.Builder(columns.weights.length);
    int[] wires = builder.inputs();
    for (Addition addition : additions) {
      if (!addition.ofRows()) {
        wires[addition.source()] = builder.xor(wires[addition.source()], wires[addition.target()]);
      }
    }
    Bits middle = new Bits(rest, wires.length);
    wires = builder.apply(Paar.solve(middle, Optimiser.ANY_DEPTH, dice, budget), wires);
    for (int k = additions.size() - 1; k >= 0; k--) {
      Addition addition = additions.get(k);
      if (addition.ofRows()) {
        wires[addition.target()] = builder.xor(wires[addition.target()], wires[addition.source()]);
      }
    }
    return builder.build(wires);
  }
}
