package dev.widetrail.diffusion.search.internal;

import dev.widetrail.diffusion.circuit.internal.PaarEstimate;
import dev.widetrail.diffusion.construct.Parameter;
import dev.widetrail.diffusion.construct.internal.family.Recipe;
import dev.widetrail.diffusion.search.Query;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * Looks for the factors of rows and columns that make a matrix cheap. A line is what one factor
 * acts on: a row or a column or, to keep a matrix involutory, a row and inversely its column.
 */
final class Scalings {
  private static final int MAX_LISTED = 4096;
  private static final int CHEAP_ELEMENTS = 5;
  private static final int STARTS = 2;
  private static final int PROPOSALS_PER_ESTIMATE = 8;

  /** A scaled matrix, and the logarithm of the factor of each line. */
  static final class Scaled {
    private final int[] entries;
    private final int[] factors;

    private Scaled(int[] entries, int[] factors) {
      this.entries = entries;
      this.factors = factors;
    }

    int[] entries() {
      return entries;
    }

    Scaled copy() {
      return new Scaled(entries.clone(), factors.clone());
    }
  }

  private final Costs costs;
  private final int n;
  private final int period;
  private final boolean involutory;
  private final int[][] multiplied;
  private final int[][] divided;
  private final int[] cheapLogs;
  private final int estimates;

  Scalings(Query query, Costs costs) {
    this.costs = costs;
    n = query.order();
    period = costs.period();
    involutory = query.involutory();
    multiplied = new int[involutory ? n : 2 * n][];
    divided = new int[multiplied.length][];
    Arrays.setAll(multiplied, line -> line < n ? cells(line, n, 1) : cells(line - n, 1, n));
    Arrays.setAll(divided, line -> involutory ? cells(line, 1, n) : new int[0]);
    cheapLogs =
        IntStream.rangeClosed(1, Math.min(period, CHEAP_ELEMENTS))
            .map(rank -> costs.log(costs.cheapest(rank)))
            .toArray();
    // An estimate takes about the cube of the bits, and a matrix should take some milliseconds.
    double bits = n * query.field().degree();
    estimates = (int) Math.max(20, Math.min(1000, 4e6 / (bits * bits * bits)));
  }

  private int[] cells(int index, int start, int stride) {
    return IntStream.range(0, n)
        .filter(k -> !involutory || k != index)
        .map(k -> index * start + k * stride)
        .toArray();
  }

  Scaled unscaled(int[] entries) {
    return new Scaled(entries, new int[multiplied.length]);
  }

  /** Few ones in the binary matrix: a row and a column are made 1, then each line is improved. */
  Scaled lighten(int[] entries, Random random) {
    Scaled best = unscaled(entries);
    for (int start = 0; start < STARTS; start++) {
      Scaled scaled = best.copy();
      int row = random.nextInt(n);
      int column = random.nextInt(n);
      for (int k = 0; k < n && !involutory; k++) {
        makeOne(scaled, n + k, row * n + k);
      }
      for (int k = 0; k < n; k++) {
        if (!involutory || k != column) {
          makeOne(scaled, k, k * n + column);
        }
      }
      boolean improved = true;
      while (improved) {
        improved = false;
        for (int line = 0; line < multiplied.length; line++) {
          improved |= improve(scaled, line);
        }
      }
      best = costs.weight(scaled.entries) < costs.weight(best.entries) ? scaled : best;
    }
    return best;
  }

  private void makeOne(Scaled scaled, int line, int cell) {
    if (scaled.entries[cell] != Costs.ZERO) {
      scale(scaled, line, period - scaled.entries[cell]);
    }
  }

  private boolean improve(Scaled scaled, int line) {
    int best = 0;
    int least = weight(scaled, line, 0);
    for (int move = 0; move < moves(line); move++) {
      int factor = factor(scaled, line, move);
      int weight = weight(scaled, line, factor);
      if (weight < least) {
        least = weight;
        best = factor;
      }
    }
    scale(scaled, line, best);
    return best != 0;
  }

  /** Every factor in a small field; in a large one, those that make some entry cheap. */
  private int moves(int line) {
    return Math.min(period, (multiplied[line].length + divided[line].length) * cheapLogs.length);
  }

  private int factor(Scaled scaled, int line, int move) {
    if (moves(line) == period) {
      return move;
    }
    int cheap = cheapLogs[move % cheapLogs.length];
    int k = move / cheapLogs.length;
    int[] cells = multiplied[line];
    return Math.floorMod(
        k < cells.length
            ? cheap - scaled.entries[cells[k]]
            : scaled.entries[divided[line][k - cells.length]] - cheap,
        period);
  }

  private int weight(Scaled scaled, int line, int factor) {
    int sum = 0;
    for (int cell : multiplied[line]) {
      sum += costs.weight(scaled.entries[cell], factor);
    }
    for (int cell : divided[line]) {
      sum += costs.weight(scaled.entries[cell], period - factor);
    }
    return sum;
  }

  private void scale(Scaled scaled, int line, int factor) {
    add(scaled.entries, multiplied[line], factor);
    add(scaled.entries, divided[line], period - factor);
    scaled.factors[line] = (scaled.factors[line] + factor) % period;
  }

  private void add(int[] entries, int[] cells, int log) {
    for (int cell : cells) {
      if (entries[cell] != Costs.ZERO) {
        entries[cell] = (entries[cell] + log) % period;
      }
    }
  }

  /** The scaling of least estimate: of them all if they are few, or else that a descent meets. */
  Scaled refine(Scaled start, Random random, PaarEstimate paar) {
    // One factor is idle, since scaling all rows by c and all columns by 1/c does nothing.
    double count = Math.pow(period, multiplied.length - 1);
    return count <= MAX_LISTED ? bestOfAll(start, (int) count, paar) : descend(start, random, paar);
  }

  private Scaled bestOfAll(Scaled start, int count, PaarEstimate paar) {
    Scaled scaled = start.copy();
    Scaled best = start;
    int least = Integer.MAX_VALUE;
    for (int step = 1; step <= count; step++) {
      int estimate = costs.estimate(scaled.entries, n, paar);
      if (estimate < least) {
        least = estimate;
        best = scaled.copy();
      }
      // A Gray code: each step moves one line by one.
      int line = 0;
      for (int rest = step; step < count && rest % period == 0; rest /= period) {
        line++;
      }
      scale(scaled, line, 1);
    }
    return best;
  }

  private Scaled descend(Scaled start, Random random, PaarEstimate paar) {
    Scaled scaled = start.copy();
    Scaled best = start;
    int least = costs.estimate(start.entries, n, paar);
    int left = estimates;
    for (int proposal = 0; proposal < PROPOSALS_PER_ESTIMATE * estimates && left > 0; proposal++) {
      int line = random.nextInt(multiplied.length);
      int factor = factor(scaled, line, random.nextInt(moves(line)));
      if (factor == 0 || 2 * weight(scaled, line, factor) > 3 * weight(scaled, line, 0)) {
        continue;
      }
      left--;
      scale(scaled, line, factor);
      int estimate = costs.estimate(scaled.entries, n, paar);
      if (estimate < least) {
        least = estimate;
        best = scaled.copy();
      } else if (estimate > least + 2 + least / 50) { // The slack lets it cross low ridges.
        scale(scaled, line, period - factor);
      }
    }
    return best;
  }

  /** The construction of the scaled matrix, from that of the unscaled one. */
  Recipe apply(Recipe plain, Scaled scaled) {
    int first = scaled.factors[0];
    long[] rows = new long[n];
    long[] columns = new long[n];
    for (int k = 0; k < n; k++) {
      int column = involutory ? period - scaled.factors[k] : scaled.factors[n + k];
      rows[k] = costs.element(scaled.factors[k] + period - first);
      columns[k] = costs.element(column + first);
    }
    return with(with(plain, Parameter.ROW_SCALE, rows), Parameter.COLUMN_SCALE, columns);
  }

  private static Recipe with(Recipe construction, Parameter scale, long[] factors) {
    return Arrays.stream(factors).allMatch(factor -> factor == 1)
        ? construction
        : Recipe.of(construction.family(), construction.arguments().with(scale, factors));
  }
}
