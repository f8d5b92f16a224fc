package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The code {(x, A·x)} with half of its signals free, and the others as a table times those. Signals
 * are the rows of x, then those of A·x. At first x is free and the table is A.
 */
final class InformationSet {
  private final Field field;
  private final int size;
  private final int width;
  private final Meter meter;
  private final long[][] table;
  private final int[] free;
  private final int[] bound;

  /** By cell, when it was last asked to be free. */
  private final int[] asked;

  private int clock;

  InformationSet(Layer layer, Meter meter) {
    this.field = layer.field();
    this.size = layer.matrix().rows();
    this.width = layer.cellBits();
    this.meter = meter;
    this.table = layer.matrix().toArray();
    this.free = new int[size];
    this.bound = new int[size];
    this.asked = new int[2 * layer.order()];
    Arrays.setAll(free, i -> i);
    Arrays.setAll(bound, i -> size + i);
  }

  /** Makes a cell's signals free, as far as can be, in place of those asked for longest ago. */
  void release(int cell) {
    asked[cell] = ++clock;
    for (int row = 0; row < size; row++) {
      if (bound[row] / width != cell) {
        continue;
      }
      int oldest = clock;
      int pivot = -1;
      for (int column = 0; column < size; column++) {
        if (table[row][column] != 0 && asked[free[column] / width] < oldest) {
          oldest = asked[free[column] / width];
          pivot = column;
        }
      }
      if (pivot >= 0) {
        exchange(row, pivot);
      }
    }
  }

  private void exchange(int row, int column) {
    meter.spend(size * size);
    long[] solved = table[row];
    long scale = field.negate(field.inverse(solved[column]));
    solved[column] = field.negate(1);
    for (int j = 0; j < size; j++) {
      solved[j] = field.multiply(solved[j], scale);
    }
    for (int i = 0; i < size; i++) {
      long factor = table[i][column];
      if (i != row && factor != 0) {
        table[i][column] = 0;
        addMultiple(table[i], factor, solved);
      }
    }
    int signal = free[column];
    free[column] = bound[row];
    bound[row] = signal;
  }

  private void addMultiple(long[] target, long factor, long[] source) {
    if (factor == 1 && field.isBinary()) {
      for (int j = 0; j < target.length; j++) {
        target[j] ^= source[j];
      }
    } else {
      for (int j = 0; j < target.length; j++) {
        target[j] = field.add(target[j], field.multiply(factor, source[j]));
      }
    }
  }

  /** The input of a nonzero word that is zero outside these cells, if there is one. */
  Optional<long[]> wordWithin(BitSet cells) {
    for (int cell = 0; cell < asked.length; cell++) {
      if (!cells.get(cell)) {
        release(cell);
      }
    }
    for (int column = 0; column < size; column++) {
      if (cells.get(free[column] / width)) {
        return Optional.of(unitWord(column));
      }
    }
    return Optional.empty();
  }

  /** The input of the lightest word that has one nonzero free signal, if it is below a weight. */
  Optional<long[]> unitWordBelow(int weight) {
    meter.spend(size * size);
    int best = -1;
    int least = weight;
    int[] seenIn = new int[asked.length];
    for (int column = 0; column < size; column++) {
      int cells = 1;
      seenIn[free[column] / width] = column + 1;
      for (int row = 0; row < size && cells < least; row++) {
        if (table[row][column] != 0 && seenIn[bound[row] / width] != column + 1) {
          seenIn[bound[row] / width] = column + 1;
          cells++;
        }
      }
      if (cells < least) {
        least = cells;
        best = column;
      }
    }
    return best < 0 ? Optional.empty() : Optional.of(unitWord(best));
  }

  private long[] unitWord(int column) {
    long[] signals = new long[2 * size];
    signals[free[column]] = 1;
    for (int row = 0; row < size; row++) {
      signals[bound[row]] = table[row][column];
    }
    return Arrays.copyOf(signals, size);
  }

  /** How many of the free signals are inputs. */
  int freeInputs() {
    return (int) Arrays.stream(free).filter(signal -> signal < size).count();
  }

  /** The table with its signals in order: A^-1, when all outputs are free. */
  Matrix matrix() {
    int[] rows = inOrder(bound);
    int[] columns = inOrder(free);
    return Matrix.of(field, size, size, (i, j) -> table[rows[i]][columns[j]]);
  }

  /** The input x of the word with these values of the free signals, taken in order. */
  long[] input(long[] values) {
    int[] rows = inOrder(bound);
    int[] columns = inOrder(free);
    long[] images = matrix().apply(values);
    long[] signals = new long[2 * size];
    for (int i = 0; i < size; i++) {
      signals[free[columns[i]]] = values[i];
      signals[bound[rows[i]]] = images[i];
    }
    return Arrays.copyOf(signals, size);
  }

  private int[] inOrder(int[] signals) {
    return IntStream.range(0, size)
        .boxed()
        .sorted(Comparator.comparingInt(i -> signals[i]))
        .mapToInt(i -> i)
        .toArray();
  }
}
