package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import dev.widetrail.internal.Deadline;
import java.util.Optional;

/**
 * Checks every minor of a matrix over a small field, at no more than one table lookup for each.
 *
 * <p>Up to scaling, the Schur complement of pivot (i, j) has the entry s_ab·s_ij / (s_aj·s_ib) - 1,
 * which in logarithms is three additions and a Zech logarithm. Most complements are tiny, so those
 * of one shape are gathered in a batch and the inner loop runs across the batch.
 */
final class MinorSieve implements Tasks.Worker<Integer> {
  private static final int LARGEST_FIELD = 1 << 16;
  private static final int ENTRIES_IN_A_BATCH = 1 << 14;
  private static final int LONGEST_BATCH = 512;

  /** Matrices of one shape: the logarithm of the entry (a, b) of each, at {@code logs[a][b]}. */
  private static final class Batch {
    final int rows;
    final int columns;
    final int capacity;
    final int[][][] logs;
    int count;

    Batch(int rows, int columns) {
      this.rows = rows;
      this.columns = columns;
      this.capacity = Math.min(LONGEST_BATCH, ENTRIES_IN_A_BATCH / (rows * columns));
      this.logs = new int[rows][columns][capacity];
    }
  }

  private final int order;
  private final Batch top;

  /** At d modulo its length, log(g^d - 1), or -1 where there is none. */
  private final int[] zech;

  /** The order of the multiplicative group, to which logarithms are taken. */
  private final int period;

  private final int[] ratios = new int[LONGEST_BATCH];
  private final Meter meter;
  private final Batch[][] batches;

  /** Turns negative when a minor vanishes. */
  private int flags;

  private MinorSieve(Batch top, int[] zech, int period, Meter meter) {
    this.order = top.rows;
    this.top = top;
    this.zech = zech;
    this.period = period;
    this.meter = meter;
    this.batches = new Batch[order][order];
  }

  static boolean handles(Field field) {
    return field.size() > 2 && field.size() <= LARGEST_FIELD;
  }

  /**
   * Whether a matrix of order 2 to 128 is MDS.
   *
   * @throws Stopped if the deadline passes first
   */
  static boolean isMds(Matrix matrix, Deadline deadline) {
    Field field = matrix.field();
    int n = matrix.rows();
    int[] logs = logarithms(field);
    Batch top = new Batch(n, n);
    top.count = 1;
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (matrix.get(i, j) == 0) {
          return false;
        }
        top.logs[i][j][0] = logs[(int) matrix.get(i, j)];
      }
    }
    int period = logs.length - 1;
    int[] zech = new int[8 * Integer.highestOneBit(period)];
    for (int x = 1; x <= period; x++) {
      for (int turns = -2; turns < 2; turns++) {
        zech[(logs[x] + turns * period) & (zech.length - 1)] = logs[(int) field.subtract(x, 1)];
      }
    }
    return Tasks.first(
            (n - 1) * (n - 1), true, deadline, meter -> new MinorSieve(top, zech, period, meter))
        .isEmpty();
  }

  /** Logarithms to the least primitive element, with -1 for 0. */
  private static int[] logarithms(Field field) {
    int[] logs = new int[(int) field.size()];
    logs[0] = -1;
    for (long base = 2; ; base++) {
      int exponent = 1;
      for (long x = base; x != 1; x = field.multiply(x, base)) {
        logs[(int) x] = exponent++;
      }
      if (exponent == logs.length - 1) {
        return logs;
      }
    }
  }

  /** Checks the minors whose first row and column are those of one entry. */
  @Override
  public Optional<Integer> run(int entry) {
    pivot(top, entry / (order - 1), entry % (order - 1));
    for (int rows = order - 1; rows > 1; rows--) {
      for (int columns = order - 1; columns > 1; columns--) {
        if (batches[rows][columns] != null) {
          drain(batches[rows][columns]);
        }
      }
    }
    return flags < 0 ? Optional.of(entry) : Optional.empty();
  }

  private void drain(Batch batch) {
    for (int i = 0; i + 1 < batch.rows && batch.count > 0 && flags >= 0; i++) {
      for (int j = 0; j + 1 < batch.columns; j++) {
        pivot(batch, i, j);
      }
    }
    batch.count = 0;
  }

  private void pivot(Batch batch, int i, int j) {
    int rows = batch.rows - 1 - i;
    int columns = batch.columns - 1 - j;
    int count = batch.count;
    int[][][] s = batch.logs;
    meter.spend(rows * columns * count);
    if (rows == 1 || columns == 1) {
      for (int a = i + 1; a < batch.rows; a++) {
        for (int b = j + 1; b < batch.columns; b++) {
          flags |= check(s[a][b], s[i][j], s[a][j], s[i][b], count, period);
        }
      }
      return;
    }
    if (batches[rows][columns] == null) {
      batches[rows][columns] = new Batch(rows, columns);
    }
    Batch child = batches[rows][columns];
    if (child.count + count > child.capacity) {
      drain(child);
    }
    for (int a = i + 1; a < batch.rows; a++) {
      for (int b = j + 1; b < batch.columns; b++) {
        crossRatios(s[a][b], s[i][j], s[a][j], s[i][b], count);
        flags |= subtractOne(ratios, count, zech);
        System.arraycopy(ratios, 0, child.logs[a - i - 1][b - j - 1], child.count, count);
      }
    }
    child.count += count;
  }

  /** Negative if some cross ratio is 1. It has no lookup, so that the JIT can vectorize it. */
  private static int check(int[] ab, int[] ij, int[] aj, int[] ib, int count, int period) {
    int flags = 0;
    for (int k = 0; k < count; k++) {
      int log = ab[k] + ij[k] - aj[k] - ib[k];
      int size = Math.abs(log);
      // Of numbers that are not negative, only 0 turns negative when 1 is taken away.
      flags |= (size - 1) | ((size ^ period) - 1);
    }
    return flags;
  }

  private void crossRatios(int[] ab, int[] ij, int[] aj, int[] ib, int count) {
    int[] logs = ratios;
    for (int k = 0; k < count; k++) {
      logs[k] = ab[k] + ij[k] - aj[k] - ib[k];
    }
  }

  private static int subtractOne(int[] logs, int count, int[] zech) {
    int flags = 0;
    for (int k = 0; k < count; k++) {
      logs[k] = zech[logs[k] & (zech.length - 1)];
      flags |= logs[k];
    }
    return flags;
  }
}
