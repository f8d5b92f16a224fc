package dev.widetrail.diffusion;

/** Matrix work over GF(2), on rows packed 64 entries to a word. */
final class PackedRows {
  private PackedRows() {}

  static Matrix product(Matrix left, Matrix right) {
    long[][] rows = pack(right, right.columns());
    long[][] product = new long[left.rows()][rows[0].length];
    for (int i = 0; i < left.rows(); i++) {
      for (int k = 0; k < left.columns(); k++) {
        if (left.get(i, k) != 0) {
          add(product[i], rows[k]);
        }
      }
    }
    return Matrix.of(Field.GF2, left.rows(), right.columns(), (i, j) -> bit(product[i], j));
  }

  static int rank(Matrix matrix) {
    return reduce(pack(matrix, matrix.columns()), matrix.columns());
  }

  static Matrix inverse(Matrix matrix) {
    int n = matrix.rows();
    long[][] rows = pack(matrix, 2 * n);
    for (int i = 0; i < n; i++) {
      rows[i][(n + i) / Long.SIZE] |= 1L << (n + i);
    }
    matrix.checkFullRank(reduce(rows, n));
    return Matrix.of(Field.GF2, n, n, (i, j) -> bit(rows[i], n + j));
  }

  /** Gauss-Jordan elimination in place on the first columns; returns their rank. */
  private static int reduce(long[][] rows, int columns) {
    int rank = 0;
    for (int column = 0; column < columns; column++) {
      int pivot = rank;
      while (pivot < rows.length && bit(rows[pivot], column) == 0) {
        pivot++;
      }
      if (pivot < rows.length) {
        long[] unit = rows[pivot];
        rows[pivot] = rows[rank];
        rows[rank] = unit;
        for (int i = 0; i < rows.length; i++) {
          if (i != rank && bit(rows[i], column) != 0) {
            add(rows[i], unit);
          }
        }
        rank++;
      }
    }
    return rank;
  }

  private static long[][] pack(Matrix matrix, int width) {
    long[][] rows = new long[matrix.rows()][(width + Long.SIZE - 1) / Long.SIZE];
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        rows[i][j / Long.SIZE] |= matrix.get(i, j) << j;
      }
    }
    return rows;
  }

  private static long bit(long[] row, int column) {
    return (row[column / Long.SIZE] >>> column) & 1;
  }

  private static void add(long[] target, long[] source) {
    for (int word = 0; word < target.length; word++) {
      target[word] ^= source[word];
    }
  }
}
