package dev.widetrail.diffusion.circuit.internal;

import dev.widetrail.diffusion.Matrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/** A binary matrix of any shape, as packed rows. Nobody changes the rows once they are here. */
public record Bits(List<BitSet> rows, int columns) {
  /** The matrix with column j in bit j of each row. */
  public static Bits of(long[] rows, int columns) {
    return new Bits(
        Arrays.stream(rows).mapToObj(row -> BitSet.valueOf(new long[] {row})).toList(), columns);
  }

  /** The nonzero entries of a matrix. */
  public static Bits of(Matrix matrix) {
    List<BitSet> rows = zeros(matrix.rows());
    for (int i = 0; i < matrix.rows(); i++) {
      for (int j = 0; j < matrix.columns(); j++) {
        if (matrix.get(i, j) != 0) {
          rows.get(i).set(j);
        }
      }
    }
    return new Bits(rows, matrix.columns());
  }

  static List<BitSet> zeros(int count) {
    List<BitSet> rows = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      rows.add(new BitSet());
    }
    return rows;
  }

  static List<BitSet> units(int count) {
    List<BitSet> rows = zeros(count);
    for (int i = 0; i < count; i++) {
      rows.get(i).set(i);
    }
    return rows;
  }

  static int[] ones(BitSet row) {
    int[] ones = new int[row.cardinality()];
    for (int k = 0, j = -1; k < ones.length; k++) {
      j = row.nextSetBit(j + 1);
      ones[k] = j;
    }
    return ones;
  }

  int height() {
    return rows.size();
  }

  /** The gates needed when every row is summed alone. */
  public int naiveXors() {
    int xors = 0;
    for (BitSet row : rows) {
      xors += Math.max(0, row.cardinality() - 1);
    }
    return xors;
  }

  /** The least depth of any circuit: that of a balanced tree for the heaviest row. */
  public int leastDepth() {
    int heaviest = 1;
    for (BitSet row : rows) {
      heaviest = Math.max(heaviest, row.cardinality());
    }
    return Integer.SIZE - Integer.numberOfLeadingZeros(heaviest - 1);
  }

  Bits transpose() {
    List<BitSet> turned = zeros(columns);
    for (int i = 0; i < height(); i++) {
      for (int j : ones(rows.get(i))) {
        turned.get(j).set(i);
      }
    }
    return new Bits(turned, height());
  }

  /** The inverse, unless the matrix is singular or not square. */
  Optional<Bits> inverse() {
    if (height() != columns) {
      return Optional.empty();
    }
    List<BitSet> left = new ArrayList<>();
    for (BitSet row : rows) {
      left.add((BitSet) row.clone());
    }
    List<BitSet> right = units(columns);
    List<BitSet> inverse = zeros(columns);
    for (int i = 0; i < columns; i++) {
      int pivot = left.get(i).nextSetBit(0);
      if (pivot < 0) {
        return Optional.empty();
      }
      inverse.set(pivot, right.get(i));
      for (int k = 0; k < columns; k++) {
        if (k != i && left.get(k).get(pivot)) {
          left.get(k).xor(left.get(i));
          right.get(k).xor(right.get(i));
        }
      }
    }
    return Optional.of(new Bits(inverse, columns));
  }
}
