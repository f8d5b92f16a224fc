package dev.widetrail.diffusion;

import static com.google.common.base.Preconditions.checkArgument;

import java.util.Arrays;
import java.util.Objects;

/** An immutable matrix over a finite field. It maps a column x to A·x. */
public final class Matrix {
  /** Gives the entry at a position. */
  @FunctionalInterface
  public interface Entries {
    long at(int row, int column);
  }

  private final Field field;
  private final long[][] entries;

  private Matrix(Field field, long[][] entries) {
    this.field = field;
    this.entries = entries;
  }

  /** The matrix with these rows. */
  public static Matrix of(Field field, long[]... rows) {
    checkArgument(rows.length > 0, "a matrix needs at least one row");
    for (int i = 0; i < rows.length; i++) {
      checkArgument(
          rows[i].length == rows[0].length,
          "row %s has %s entries, but row 1 has %s",
          i + 1,
          rows[i].length,
          rows[0].length);
    }
    return of(field, rows.length, rows[0].length, (i, j) -> rows[i][j]);
  }

  /** The matrix whose entries a function gives. */
  public static Matrix of(Field field, int rows, int columns, Entries entries) {
    checkArgument(rows > 0 && columns > 0, "a matrix cannot be %s by %s", rows, columns);
    long[][] copy = new long[rows][columns];
    for (int i = 0; i < rows; i++) {
      for (int j = 0; j < columns; j++) {
        copy[i][j] = entries.at(i, j);
        if (!field.contains(copy[i][j])) {
          throw new IllegalArgumentException(
              "the entry %s in row %s, column %s is not in %s"
                  .formatted(Long.toUnsignedString(copy[i][j]), i + 1, j + 1, field));
        }
      }
    }
    return new Matrix(field, copy);
  }

  public static Matrix identity(Field field, int order) {
    return of(field, order, order, (i, j) -> i == j ? 1 : 0);
  }

  /** The matrix in which each row is the one above, rotated right. */
  public static Matrix circulant(Field field, long... firstRow) {
    int n = firstRow.length;
    return of(field, n, n, (i, j) -> firstRow[(j - i + n) % n]);
  }

  /** The matrix with {@code firstRow[i ^ j]} in row i, column j. */
  public static Matrix hadamard(Field field, long... firstRow) {
    int n = firstRow.length;
    checkArgument(
        Integer.bitCount(n) == 1, "a Hadamard matrix needs 2, 4, 8, ... entries, not %s", n);
    return of(field, n, n, (i, j) -> firstRow[i ^ j]);
  }

  /**
   * The companion matrix of the monic polynomial with these lower coefficients, constant first:
   * ones above the diagonal, and the negated coefficients in the last row.
   */
  public static Matrix companion(Field field, long... coefficients) {
    long[] low = of(field, coefficients).entries[0];
    int n = low.length;
    return of(field, n, n, (i, j) -> i == n - 1 ? field.negate(low[j]) : j == i + 1 ? 1 : 0);
  }

  public Field field() {
    return field;
  }

  public int rows() {
    return entries.length;
  }

  public int columns() {
    return entries[0].length;
  }

  public long get(int row, int column) {
    return entries[row][column];
  }

  /** A copy of the entries, by rows. */
  public long[][] toArray() {
    return Arrays.stream(entries).map(long[]::clone).toArray(long[][]::new);
  }

  public Matrix transpose() {
    return of(field, columns(), rows(), (i, j) -> entries[j][i]);
  }

  /** A·x. */
  public long[] apply(long... x) {
    checkArgument(x.length == columns(), "expected %s elements, not %s", columns(), x.length);
    long[] y = new long[rows()];
    for (int i = 0; i < y.length; i++) {
      for (int j = 0; j < x.length; j++) {
        y[i] = field.add(y[i], field.multiply(entries[i][j], x[j]));
      }
    }
    return y;
  }

  public Matrix times(Matrix other) {
    checkArgument(field.equals(other.field), "the fields differ: %s and %s", field, other.field);
    checkArgument(
        columns() == other.rows(), "%s columns cannot meet %s rows", columns(), other.rows());
    if (field.equals(Field.GF2)) {
      return PackedRows.product(this, other);
    }
    long[][] product = new long[rows()][other.columns()];
    for (int i = 0; i < rows(); i++) {
      for (int k = 0; k < columns(); k++) {
        addMultiple(product[i], entries[i][k], other.entries[k]);
      }
    }
    return new Matrix(field, product);
  }

  public Matrix power(long exponent) {
    checkSquare();
    checkArgument(exponent >= 0, "the power must be 0 or more, not %s", exponent);
    if (exponent <= 1) {
      return exponent == 0 ? identity(field, rows()) : this;
    }
    Matrix half = power(exponent / 2);
    // This matrix goes on the left, where the zeros of a sparse one cost nothing.
    return exponent % 2 == 0 ? half.times(half) : times(half.times(half));
  }

  public int rank() {
    return field.equals(Field.GF2) ? PackedRows.rank(this) : reduce(toArray(), columns()).rank();
  }

  public long determinant() {
    checkSquare();
    Reduction reduction = reduce(toArray(), columns());
    return reduction.rank() == rows() ? reduction.pivotProduct() : 0;
  }

  public boolean isInvertible() {
    return rows() == columns() && rank() == rows();
  }

  /** Whether the matrix is its own inverse. */
  public boolean isInvolutory() {
    if (rows() != columns()) {
      return false;
    }
    // One column of the square rules out nearly every matrix, at a fraction of the cost.
    long[] unit = new long[rows()];
    unit[0] = 1;
    return Arrays.equals(apply(apply(unit)), unit) && times(this).equals(identity(field, rows()));
  }

  /**
   * The inverse.
   *
   * @throws IllegalArgumentException if the matrix is singular
   */
  public Matrix inverse() {
    checkSquare();
    if (field.equals(Field.GF2)) {
      return PackedRows.inverse(this);
    }
    int n = rows();
    long[][] augmented = new long[n][];
    for (int i = 0; i < n; i++) {
      augmented[i] = Arrays.copyOf(entries[i], 2 * n);
      augmented[i][n + i] = 1;
    }
    checkFullRank(reduce(augmented, n).rank());
    return of(field, n, n, (i, j) -> augmented[i][n + j]);
  }

  void checkFullRank(int rank) {
    checkArgument(rank == rows(), "the matrix is singular: its rank is %s, not %s", rank, rows());
  }

  private record Reduction(int rank, long pivotProduct) {}

  /** Gauss-Jordan elimination in place, with pivots among the first {@code columns} columns. */
  private Reduction reduce(long[][] rows, int columns) {
    int rank = 0;
    long pivotProduct = 1;
    for (int column = 0; column < columns && rank < rows.length; column++) {
      int pivot = rank;
      while (pivot < rows.length && rows[pivot][column] == 0) {
        pivot++;
      }
      if (pivot == rows.length) {
        continue;
      }
      long value = rows[pivot][column];
      pivotProduct = field.multiply(pivotProduct, pivot == rank ? value : field.negate(value));
      long[] unit = new long[rows[pivot].length];
      addMultiple(unit, field.inverse(value), rows[pivot]);
      rows[pivot] = rows[rank];
      rows[rank++] = unit;
      for (int i = 0; i < rows.length; i++) {
        if (i != rank - 1) {
          addMultiple(rows[i], field.negate(rows[i][column]), unit);
        }
      }
    }
    return new Reduction(rank, pivotProduct);
  }

  private void addMultiple(long[] target, long factor, long[] source) {
    if (factor != 0) {
      field.addMultiple(target, factor, source);
    }
  }

  private void checkSquare() {
    checkArgument(rows() == columns(), "the matrix is %s by %s, not square", rows(), columns());
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Matrix matrix
        && field.equals(matrix.field)
        && Arrays.deepEquals(entries, matrix.entries);
  }

  @Override
  public int hashCode() {
    return Objects.hash(field, Arrays.deepHashCode(entries));
  }

  @Override
  public String toString() {
    return Arrays.stream(entries)
            .map(row -> Arrays.stream(row).mapToObj(Long::toUnsignedString).toList())
            .toList()
        + " over "
        + field;
  }
}
