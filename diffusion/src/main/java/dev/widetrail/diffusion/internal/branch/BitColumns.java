package dev.widetrail.diffusion.internal.branch;

import dev.widetrail.diffusion.Matrix;

/** The columns of a square 0/1 matrix, one after another, each packed into {@code words} longs. */
final class BitColumns {
  final int count;
  final int words;
  final long[] bits;

  BitColumns(Matrix matrix) {
    count = matrix.rows();
    words = (count + 63) / 64;
    bits = new long[count * words];
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < count; j++) {
        bits[j * words + i / 64] |= matrix.get(i, j) << i;
      }
    }
  }
}
