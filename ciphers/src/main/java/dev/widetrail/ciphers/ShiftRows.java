package dev.widetrail.ciphers;

/** The permutation that AES, LED and SKINNY share. */
final class ShiftRows {
  private ShiftRows() {}

  /** The permutation that rotates row r to the left by {@code shifts[r]} cells. */
  static int[] of(int columns, int... shifts) {
    int rows = shifts.length;
    int[] permutation = new int[rows * columns];
    for (int cell = 0; cell < permutation.length; cell++) {
      int row = cell % rows;
      permutation[cell] = Math.floorMod(cell / rows + shifts[row], columns) * rows + row;
    }
    return permutation;
  }
}
