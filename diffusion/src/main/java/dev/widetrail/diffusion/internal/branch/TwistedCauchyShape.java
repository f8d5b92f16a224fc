package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import dev.widetrail.diffusion.internal.branch.Tasks.Meter;
import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Recognises the entries r_i·s_j·(1 + σ/(y_j - x_i)) on 2n distinct points: the matrices of the
 * skip sets {n-1} and {1}, however they are scaled and reordered.
 *
 * <p>Their code lies between Reed-Solomon codes of dimension n - 1 and n + 1, so both branch
 * numbers are at least n. The minor on rows R and columns K vanishes when Σ_R x - Σ_K y = σ. The
 * parameters are guessed from three rows, but only the check of every entry is relied on.
 */
final class TwistedCauchyShape {
  private static final int LARGEST_FIELD = 1 << 16;

  private final Matrix matrix;
  private final Field field;
  private final int order;
  private final Meter meter;

  /** The y_j and then the x_i, which is the order of the columns of [A | -I]. */
  private final long[] points;

  private final long[] columnScales;
  private long sigma;

  private TwistedCauchyShape(Matrix matrix, Meter meter) {
    this.matrix = matrix;
    this.field = matrix.field();
    this.order = matrix.rows();
    this.meter = meter;
    this.points = new long[2 * order];
    this.columnScales = new long[order];
  }

  /** The shape of a matrix of order 8 or more, if it has one and its field is small. */
  static Optional<TwistedCauchyShape> of(Matrix matrix, Meter meter) {
    long size = matrix.field().size();
    TwistedCauchyShape shape = new TwistedCauchyShape(matrix, meter);
    return size >= 2L * matrix.rows() && size <= LARGEST_FIELD && shape.findCusp()
        ? Optional.of(shape)
        : Optional.empty();
  }

  /** In three rows, the columns (u, v, w) lie on a cubic whose cusp is (r_0, r_1, r_2). */
  private boolean findCusp() {
    long[] k = cubic();
    int tries = 4;
    for (long w = 1; w < field.size() && tries > 0; w++) {
      // With v = 1 the cubic is a·u² + b·u + c, which has a double root at the cusp.
      long a = field.add(k[0], field.multiply(k[1], w));
      long b = field.add(k[2], field.multiply(w, field.add(k[3], field.multiply(k[4], w))));
      long c = field.multiply(w, field.add(k[5], field.multiply(k[6], w)));
      if (a != 0 && field.multiply(b, b) == field.multiply(field.add(a, a), field.add(c, c))) {
        long u =
            field.isBinary()
                ? field.power(field.divide(c, a), field.size() / 2)
                : field.negate(field.divide(b, field.add(a, a)));
        if (findPoints(u, w)) {
          return true;
        }
        tries--;
      }
    }
    return false;
  }

  /** The coefficients of u²v, u²w, uv², uvw, uw², v²w and vw², from six columns that fix them. */
  private long[] cubic() {
    int[][] monomials = {
      {0, 0, 1}, {0, 0, 2}, {0, 1, 1}, {0, 1, 2}, {0, 2, 2}, {1, 1, 2}, {1, 2, 2}
    };
    long[] coefficients = new long[monomials.length];
    for (int first = 0;
        first + 6 <= order && Arrays.stream(coefficients).allMatch(c -> c == 0);
        first++) {
      for (int m = 0; m < monomials.length; m++) {
        int start = first;
        int omitted = m;
        Matrix.Entries values =
            (i, j) ->
                Arrays.stream(monomials[j < omitted ? j : j + 1])
                    .mapToLong(row -> matrix.get(row, start + i))
                    .reduce(1, field::multiply);
        long minor = Matrix.of(field, 6, 6, values).determinant();
        coefficients[m] = m % 2 == 0 ? minor : field.negate(minor);
      }
    }
    return coefficients;
  }

  /** Takes x_0 = 0, x_1 = 1 and r_1 = 1, and tries each x_2 until the columns agree on σ. */
  private boolean findPoints(long r0, long r2) {
    for (long x2 = 2; x2 < field.size(); x2++) {
      meter.spend(16);
      sigma = fitColumn(0, r0, r2, x2);
      int column = 1;
      while (sigma != 0 && column < order && fitColumn(column, r0, r2, x2) == sigma) {
        column++;
      }
      if (column == order) {
        return IntStream.range(0, order).allMatch(this::fitRow)
            && Arrays.stream(points).distinct().count() == points.length;
      }
    }
    return false;
  }

  /** Sets y_j and s_j from the first three rows, and gives the σ that goes with them. */
  private long fitColumn(int j, long r0, long r2, long x2) {
    long top = ratio(matrix.get(0, j), r0);
    long gap = field.subtract(top, matrix.get(1, j));
    long rho = ratio(gap, field.subtract(top, ratio(matrix.get(2, j), r2)));
    long y =
        ratio(
            field.multiply(x2, field.subtract(rho, 1)), field.subtract(field.multiply(rho, x2), 1));
    long step = field.multiply(gap, field.subtract(y, 1));
    points[j] = y;
    columnScales[j] = field.add(top, step);
    return ratio(field.negate(field.multiply(step, y)), columnScales[j]);
  }

  /** Solves e_j·y_j = e_j·x + y_j·r + r·(σ - x), with e_j = a_ij / s_j, and checks the row. */
  private boolean fitRow(int i) {
    long[][] equations = new long[3][];
    long[] values = new long[3];
    for (int j = 0; j < 3; j++) {
      equations[j] = new long[] {ratio(matrix.get(i, j), columnScales[j]), points[j], 1};
      values[j] = field.multiply(equations[j][0], points[j]);
    }
    Matrix system = Matrix.of(field, equations);
    if (!system.isInvertible()) {
      return false;
    }
    long[] solution = system.inverse().apply(values);
    points[order + i] = solution[0];
    for (int j = 0; j < order; j++) {
      long scale = field.multiply(solution[1], columnScales[j]);
      long entry = field.add(1, ratio(sigma, field.subtract(points[j], solution[0])));
      if (scale == 0 || matrix.get(i, j) != field.multiply(scale, entry)) {
        return false;
      }
    }
    return true;
  }

  /** A wrong guess may divide by zero; the check of the entries then rejects it. */
  private long ratio(long x, long y) {
    return y == 0 ? 0 : field.divide(x, y);
  }

  /** n dependent columns of [A | -I], whose points sum to Σ x - σ; none if the matrix is MDS. */
  Optional<int[]> dependentColumns() {
    int target =
        (int) field.subtract(Arrays.stream(points, order, 2 * order).reduce(0, field::add), sigma);
    // At [k][sum], the fewest leading points among which k have that sum; 0 if there are none.
    short[][] reached = new short[order + 1][(int) field.size()];
    reached[0][0] = -1;
    for (int p = 0; p < points.length && reached[order][target] == 0; p++) {
      for (int k = Math.min(p, order - 1); k >= Math.max(0, p - order); k--) {
        meter.spend(reached[k].length);
        for (int sum = 0; sum < reached[k].length; sum++) {
          if (reached[k][sum] != 0 && reached[k + 1][(int) field.add(sum, points[p])] == 0) {
            reached[k + 1][(int) field.add(sum, points[p])] = (short) (p + 1);
          }
        }
      }
    }
    if (reached[order][target] == 0) {
      return Optional.empty();
    }
    int[] columns = new int[order];
    for (int k = order, sum = target; k > 0; k--) {
      columns[k - 1] = reached[k][sum] - 1;
      sum = (int) field.subtract(sum, points[columns[k - 1]]);
    }
    return Optional.of(columns);
  }
}
