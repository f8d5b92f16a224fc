package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Field;
import dev.widetrail.diffusion.Matrix;
import java.util.HashSet;
import java.util.Set;

/** Recognises Cauchy matrices with scaled rows and columns, which are MDS at any order. */
final class CauchyShape {
  private CauchyShape() {}

  /**
   * Whether the entries' inverses form a matrix of rank 2 with no two rows or columns proportional,
   * as the entries (x_i - y_j) / (r_i·s_j) do. The order must be 2 or more.
   */
  static boolean matches(Matrix a) {
    Field field = a.field();
    int n = a.rows();
    for (int i = 0; i < n; i++) {
      for (int j = 0; j < n; j++) {
        if (a.get(i, j) == 0) {
          return false;
        }
      }
    }
    long[] firstRow = new long[n];
    long[] firstColumn = new long[n];
    Set<Long> rowPoints = new HashSet<>();
    Set<Long> columnPoints = new HashSet<>();
    for (int k = 0; k < n; k++) {
      firstRow[k] = reduced(a, 1, k);
      firstColumn[k] = reduced(a, k, 1);
      if (!rowPoints.add(firstColumn[k]) || !columnPoints.add(firstRow[k])) {
        return false;
      }
    }
    for (int i = 2; i < n; i++) {
      for (int j = 2; j < n; j++) {
        if (field.multiply(reduced(a, i, j), firstRow[1])
            != field.multiply(firstColumn[i], firstRow[j])) {
          return false;
        }
      }
    }
    return true;
  }

  /** The inverse entry, scaled so that row and column 0 hold ones, less 1: this has rank 1. */
  private static long reduced(Matrix a, int i, int j) {
    Field field = a.field();
    long border = field.multiply(a.get(i, 0), a.get(0, j));
    return field.subtract(field.divide(border, field.multiply(a.get(i, j), a.get(0, 0))), 1);
  }
}
