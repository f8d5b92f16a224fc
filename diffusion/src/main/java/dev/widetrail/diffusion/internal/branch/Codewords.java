package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Layer;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import dev.widetrail.internal.Deadline;
import java.util.Optional;
import java.util.function.Function;

/** The words (x, A·x) of a layer, each given by its input x. */
final class Codewords {
  /** Up to this order a search is over before threads or other preparation could pay. */
  static final int SMALL_ORDER = 8;

  private Codewords() {}

  /**
   * Answers a query by exhaustive search.
   *
   * @throws Stopped if the deadline passes first
   */
  static Optional<long[]> find(Layer layer, BranchQuestion query, Deadline deadline) {
    if (Math.min(query.weight(), query.inputs()) < query.dimension()) {
      return Optional.empty();
    }
    BranchQuestion capped =
        new BranchQuestion(
            query.weight(),
            Math.min(query.inputs(), Math.min(query.weight(), layer.order())),
            query.dimension());
    boolean parallel = layer.order() > SMALL_ORDER && query.weight() > 3;
    return Tasks.first(layer.order(), parallel, deadline, workers(layer, capped));
  }

  private static Function<Meter, Tasks.Worker<long[]>> workers(Layer layer, BranchQuestion query) {
    Matrix matrix = layer.matrix();
    if (!layer.field().isBinary() || !isZeroOne(matrix)) {
      return meter -> new SchurWalk(matrix, query, meter);
    }
    // Ranks do not change in an extension field, so neither do least weights.
    BitColumns columns = new BitColumns(matrix);
    return layer.cellBits() == 1 && query.dimension() == 1
        ? meter -> new BitSums(columns, query, meter)
        : meter -> new CellWalk(layer, columns, query, meter);
  }

  private static boolean isZeroOne(Matrix matrix) {
    for (int i = 0; i < matrix.rows() && !matrix.field().equals(Field.GF2); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (matrix.get(i, j) > 1) {
          return false;
        }
      }
    }
    return true;
  }

  /** The input that is 1 in its first row alone. Its word weighs n + 1 at most. */
  static long[] first(Layer layer) {
    long[] input = new long[layer.matrix().rows()];
    input[0] = 1;
    return input;
  }

  /** wt(x) + wt(A·x), in cells. */
  static int weight(Layer layer, long[] input) {
    return cells(input, layer.cellBits()) + cells(layer.matrix().apply(input), layer.cellBits());
  }

  private static int cells(long[] column, int width) {
    int cells = 0;
    int last = -1;
    for (int i = 0; i < column.length; i++) {
      if (column[i] != 0 && i / width != last) {
        last = i / width;
        cells++;
      }
    }
    return cells;
  }
}
