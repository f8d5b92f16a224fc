package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.util.Optional;

/**
 * Finds light words over any field by walking Schur complements. Task j starts from input cell j.
 *
 * <p>Every input cell but a word's last is spent on cancelling an output: the first that is zero in
 * the word and depends on that cell. Outputs above it that depend on the cell are then nonzero, and
 * count towards the weight. So each minimal word is met exactly once, whatever minors vanish.
 */
final class SchurWalk implements Tasks.Worker<long[]> {
  private final Field field;
  private final int order;
  private final BranchQuestion query;
  private final Meter meter;

  /** By depth, the outputs that are still open, column after column. */
  private final long[][] complements;

  private final long[] word;

  SchurWalk(Matrix matrix, BranchQuestion query, Meter meter) {
    this.field = matrix.field();
    this.order = matrix.rows();
    this.query = query;
    this.meter = meter;
    this.complements = new long[order + 1][];
    this.word = new long[order];
    long[] top = complement(0);
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < order; i++) {
        top[j * order + i] = matrix.get(i, j);
      }
    }
  }

  @Override
  public Optional<long[]> run(int cell) {
    return use(cell, 0, order, query.weight(), query.dimension())
        ? Optional.of(word)
        : Optional.empty();
  }

  private long[] complement(int depth) {
    if (complements[depth] == null) {
      complements[depth] = new long[order * order];
    }
    return complements[depth];
  }

  private boolean useAnyAfter(int column, int depth, int rows, int budget, int needed) {
    for (int next = column + 1; next + needed <= order; next++) {
      if (use(next, depth, rows, budget, needed)) {
        return true;
      }
    }
    return false;
  }

  /** Adds an input cell to the set, which may take {@code budget} more cells, this one included. */
  private boolean use(int column, int depth, int rows, int budget, int needed) {
    long[] s = complements[depth];
    int at = column * rows;
    meter.spend(rows + 1);
    int nonzero = 0;
    for (int i = 0; i < rows; i++) {
      nonzero += s[at + i] != 0 ? 1 : 0;
    }
    if (nonzero + needed <= budget) {
      if (needed == 1) {
        word[column] = 1;
        return true;
      }
      keepZeroRows(column, depth, rows, nonzero);
      if (useAnyAfter(column, depth + 1, rows - nonzero, budget - 1 - nonzero, needed - 1)) {
        return true;
      }
    }
    if (column + needed >= order || depth + needed >= query.inputs()) {
      return false;
    }
    int left = budget - 1;
    for (int pivot = 0; pivot < rows && left >= needed; pivot++) {
      if (s[at + pivot] != 0) {
        if (cancel(pivot, column, depth, rows, left, needed)) {
          solve(s, pivot, column, rows);
          return true;
        }
        left--;
      }
    }
    return false;
  }

  private void keepZeroRows(int column, int depth, int rows, int nonzero) {
    long[] s = complements[depth];
    long[] child = complement(depth + 1);
    int out = (column + 1) * (rows - nonzero);
    meter.spend(rows * (order - column));
    for (int j = column + 1; j < order; j++) {
      for (int i = 0; i < rows; i++) {
        if (s[column * rows + i] == 0) {
          child[out++] = s[j * rows + i];
        }
      }
    }
  }

  /** Pivots without division, since scaling a row changes no weight, and goes on from there. */
  private boolean cancel(int pivot, int column, int depth, int rows, int budget, int needed) {
    meter.spend(rows * (order - column));
    if (needed == 1 && (budget == 1 || depth + 2 == query.inputs() || column + 2 == order)) {
      return finish(complements[depth], pivot, column, rows, budget - 1);
    }
    long[] s = complements[depth];
    long[] child = complement(depth + 1);
    int at = column * rows;
    int childRows = rows - pivot - 1;
    for (int i = 0; i < pivot; i++) {
      childRows += s[at + i] == 0 ? 1 : 0;
    }
    long p = s[at + pivot];
    int out = (column + 1) * childRows;
    for (int from = at + rows; from < order * rows; from += rows) {
      if (childRows > rows - pivot - 1) {
        for (int i = 0; i < pivot; i++) {
          if (s[at + i] == 0) {
            child[out++] = s[from + i];
          }
        }
      }
      long factor = field.negate(s[from + pivot]);
      for (int i = pivot + 1; i < rows; i++) {
        child[out++] = field.add(field.multiply(p, s[from + i]), field.multiply(factor, s[at + i]));
      }
    }
    return useAnyAfter(column, depth + 1, childRows, budget, needed);
  }

  /** The last level, where a column is given up as soon as it has too many nonzero outputs. */
  private boolean finish(long[] s, int pivot, int column, int rows, int outputs) {
    int at = column * rows;
    for (int j = column + 1; j < order; j++) {
      int from = j * rows;
      int left = outputs;
      for (int i = pivot + 1; i < rows && left >= 0; i++) {
        long kept = field.multiply(s[at + pivot], s[from + i]);
        left -= kept != field.multiply(s[from + pivot], s[at + i]) ? 1 : 0;
      }
      for (int i = 0; i < pivot && left >= 0; i++) {
        left -= s[at + i] == 0 && s[from + i] != 0 ? 1 : 0;
      }
      if (left >= 0) {
        word[j] = 1;
        return true;
      }
    }
    return false;
  }

  /** Sets a cell of the word so that it cancels the pivot's output. */
  private void solve(long[] s, int pivot, int column, int rows) {
    long sum = 0;
    for (int j = column + 1; j < order; j++) {
      sum = field.add(sum, field.multiply(s[j * rows + pivot], word[j]));
    }
    word[column] = field.negate(field.divide(sum, s[column * rows + pivot]));
  }
}
