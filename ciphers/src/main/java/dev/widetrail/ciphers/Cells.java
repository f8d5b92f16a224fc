package dev.widetrail.ciphers;

/** Cell arithmetic that the ciphers share. */
final class Cells {
  private Cells() {}

  /** The cells of a key from left to right, a byte's high nibble first. */
  static int[] split(byte[] key, int cellBits) {
    int[] cells = new int[key.length * 8 / cellBits];
    for (int i = 0; i < cells.length; i++) {
      cells[i] = cellBits == 8 ? key[i] & 0xff : (key[i / 2] >>> (i % 2 == 0 ? 4 : 0)) & 0xf;
    }
    return cells;
  }

  /** The permutation that rotates row r to the left by {@code shifts[r]} cells. */
  static int[] shiftRows(int columns, int... shifts) {
    int rows = shifts.length;
    int[] permutation = new int[rows * columns];
    for (int cell = 0; cell < permutation.length; cell++) {
      int row = cell % rows;
      permutation[cell] = Math.floorMod(cell / rows + shifts[row], columns) * rows + row;
    }
    return permutation;
  }

  /** The constant that follows {@code rc} in LED and SKINNY, whose six-bit register starts at 0. */
  static int nextConstant(int rc) {
    return ((rc << 1) & 0x3f) | (((rc >>> 5) ^ (rc >>> 4) ^ 1) & 1);
  }
}
